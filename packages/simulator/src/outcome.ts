// Runs the model the quickest way, and makes sure that its figures are numbers.
import { compile, isTraced, toNumber } from "@mg/autodiff";
import { InputError } from "./input/error.js";
import type { Plant } from "./model/plant.js";
import { type Outcome, run } from "./model/run.js";

/** A shorter series is over before its module would be compiled. Both ways give the same bits. */
const STEPS_WORTH_COMPILING = 1000;

/** One module is kept for each structure of microgrid. Inside a transform this is `run` itself. */
const compiledRun = /* @__PURE__ */ compile((plant: Plant) => run(plant));

/** Throws if the inputs, each within its range, were together too large or small for floating point. */
export function checkFinite(outcome: Outcome): Outcome {
  for (const [name, value] of Object.entries(outcome.indicators)) {
    if (isTraced(value) || name === "coe" || Number.isFinite(toNumber(value))) continue;
    const message = `The indicator ${name} overflowed to ${toNumber(value)}. Check the sizes, prices, lives and series for extreme values.`;
    throw new InputError([{ path: [], message }]);
  }
  return outcome;
}

export function outcomeOf(plant: Plant): Outcome {
  return checkFinite(plant.load.length < STEPS_WORTH_COMPILING ? run(plant) : compiledRun(plant));
}
