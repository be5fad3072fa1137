// npm run bench -- [model] [scaling] [reverse] [feeder] [--yardstick COMMAND] [--data FILE]
import { readOptions } from "../options.js";
import { feeder } from "./feeder.js";
import { model } from "./model.js";
import { reverse } from "./reverse.js";
import { scaling } from "./scaling.js";

const options = readOptions({ model, scaling, reverse, feeder });
console.log(options.year.description);
for (const section of options.chosen) section(options);
