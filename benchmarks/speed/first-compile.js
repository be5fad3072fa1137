// Prints the seconds from a microgrid to its first gradient, in a process that has compiled nothing yet.
import { loadYear } from "@mg/example-ushant";
import { designs, microgridIn, modelOf, RELAXATION } from "./scenario.js";
import { secondsOnce } from "./timing.js";

const model = modelOf(microgridIn(loadYear({ data: process.argv[2] })), { relaxation: RELAXATION });
// What reading the year left behind is no cost of compiling.
globalThis.gc();
console.log(secondsOnce(() => model.derivatives(designs[0])));
