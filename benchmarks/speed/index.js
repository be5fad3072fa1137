// npm run bench -- [model] [scaling] [reverse] [--yardstick COMMAND] [--data FILE]
import { readOptions } from "../options.js";
import { model } from "./model.js";
import { reverse } from "./reverse.js";
import { scaling } from "./scaling.js";

const options = readOptions({ model, scaling, reverse });
console.log(options.year.description);
for (const section of options.chosen) section(options);
