// npm run bench -- [model] [scaling] [reverse] [feeder] [checkpoints] [network] [cables] [--yardstick COMMAND] [--data FILE]
import { readOptions } from "../options.js";
import { checkpoints } from "./checkpoints.js";
import { feeder } from "./feeder.js";
import { model } from "./model.js";
import { cables, network } from "./network.js";
import { reverse } from "./reverse.js";
import { scaling } from "./scaling.js";

const options = readOptions({ model, scaling, reverse, feeder, checkpoints, network, cables }, [
  "model",
  "scaling",
  "reverse",
  "feeder",
  "checkpoints",
  "network",
]);
console.log(options.year.description);
for (const section of options.chosen) await section(options);
