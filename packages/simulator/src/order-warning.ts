import { InputError } from "./input/error.js";
import { kindOf } from "./kinds.js";
import type { Microgrid } from "./microgrid.js";
import { purchasesOf } from "./purchases.js";
import type { Simulation, Warning } from "./results.js";
import { simulate } from "./simulate.js";

/** The share of the net present cost above which a saving is worth a warning. */
const NOTABLE_SAVING = 0.01;

/**
 * A warning where generators run in their listed order only by default, and the cheapest set would save much.
 * It takes a second simulation, so `simulate` does not give it.
 */
export function onListedOrder(microgrid: Microgrid, { indicators }: Simulation): Warning[] {
  const { components, dispatch } = microgrid;
  const generators = components.filter(
    (each) => kindOf(each).role === "dispatchable" && purchasesOf(each).some(({ size }) => size > 0),
  );
  if (dispatch?.generators || generators.length < 2) return [];
  let cheapest;
  try {
    cheapest = simulate({ ...microgrid, dispatch: { ...dispatch, generators: "cheapest" } });
  } catch (error) {
    // There are more generators than "cheapest" takes.
    if (error instanceof InputError) return [];
    throw error;
  }
  const saving = 1 - cheapest.indicators.npc / indicators.npc;
  if (!(saving > NOTABLE_SAVING)) return [];
  const message =
    `The generators start in the order listed. Running the cheapest set would lower the net present cost by ${(100 * saving).toFixed(1)}%. ` +
    'Set dispatch.generators to "cheapest", or to "in-order" if the order is meant.';
  return [{ code: "listed-order", message }];
}
