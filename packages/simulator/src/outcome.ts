// Runs the model the quickest way, and makes sure that its figures are numbers.
import { compile, isTraced, toNumber } from "@mg/autodiff";
import { InputError } from "./input/error.js";
import type { Observer } from "./model/operate.js";
import type { Plant } from "./model/plant.js";
import { type Outcome, run } from "./model/run.js";

/** A shorter series is over before its module would be compiled. Both ways give the same bits. */
const STEPS_WORTH_COMPILING = 1000;

/** Compiling grows faster than the count of units. Past this many, it takes several times as long as a direct run. */
const unitsWorthCompiling = (steps: number): number => Math.max(100, steps / 100);

/** The tests hold the compiled model to the direct one, so no user need wait for `compile` to check it. */
export const UNCHECKED = { check: false };

/** One module is kept for each structure of microgrid. Inside a transform this is `run` itself. */
const compiledRun = /* @__PURE__ */ compile((plant: Plant) => run(plant), UNCHECKED);

/** Throws if the inputs, each within its range, were together too large or small for floating point. */
function checkFinite(outcome: Outcome): Outcome {
  for (const [name, value] of Object.entries(outcome.indicators)) {
    if (isTraced(value) || name === "coe" || Number.isFinite(toNumber(value))) continue;
    const message = `The indicator ${name} overflowed to ${toNumber(value)}. Check the sizes, prices, lives and series for extreme values.`;
    throw new InputError([{ path: [], message }]);
  }
  return outcome;
}

/** @param observe - As for `run`, which then runs directly. */
export function outcomeOf(plant: Plant, observe?: Observer): Outcome {
  const steps = plant.load.length * (plant.eachYear ? toNumber(plant.years) : 1);
  const isDirect = observe || steps < STEPS_WORTH_COMPILING || plant.units.length > unitsWorthCompiling(steps);
  return checkFinite(isDirect ? run(plant, observe) : (compiledRun(plant) as Outcome));
}
