// npm run bench -- [SECTION...] [--yardstick COMMAND] [--data FILE]
import { readOptions } from "../options.js";
import { checkpoints } from "./checkpoints.js";
import { feeder } from "./feeder.js";
import { life } from "./life.js";
import { model } from "./model.js";
import { cables, network } from "./network.js";
import { relaxation } from "./relaxation.js";
import { reverse } from "./reverse.js";
import { scaling } from "./scaling.js";

const usual = { model, life, relaxation, scaling, reverse, feeder, checkpoints, network };
const options = readOptions({ ...usual, cables }, Object.keys(usual));
console.log(options.year.description);
for (const section of options.chosen) await section(options);
