// What deserves a look in a simulation, though its result stands.
import { isTraced, toNumber } from "@mg/autodiff";
import { show } from "./input/check.js";
import type { Outcome } from "./model/run.js";
import { networkWarnings } from "./network/outcome.js";
import type { Prepared } from "./prepare.js";
import type { Warning } from "./results.js";

/** The share of the demand above which energy from a starting charge is worth a warning. */
const NOTABLE_SHARE = 0.001;

/** A source that averages more kW for each kW installed was most likely given in W or in percent. */
const IMPLAUSIBLE_OUTPUT = 2;

function onOutputs({ plant, names }: Prepared): Warning[] {
  return plant.units.flatMap((unit, i) => {
    const mean = unit.role === "source" ? toNumber(unit.totalOutput) / plant.load.length : 0;
    // A size of exactly 1 is the usual way to give the output of a whole plant.
    if (unit.purchases[0].size === 1 || mean <= IMPLAUSIBLE_OUTPUT) return [];
    const message =
      `${show(names[i])} gives ${Number(mean.toPrecision(4))} kW on average for each kW installed. ` +
      "Its output must be in kW per kW, not in W per kW or in percent.";
    return [{ code: "implausible-output", message }];
  });
}

function onStartingCharge({ plant, names }: Prepared, { service }: Outcome): Warning[] {
  const demand = toNumber(plant.totalLoad) * toNumber(plant.timestep);
  return service.totals.uses.flatMap(({ depletion }, i) => {
    const energy = toNumber(depletion);
    if (energy <= NOTABLE_SHARE * demand) return [];
    const message =
      `${Number(energy.toPrecision(4))} kWh came from the starting charge of ${show(names[i])}, which nothing puts back or pays for. ` +
      "Lower its initialCharge.";
    return [{ code: "initial-charge", message }];
  });
}

export function warningsOf(prepared: Prepared, outcome: Outcome): Warning[] {
  const figures = [
    ...Object.values(outcome.indicators),
    ...outcome.service.totals.uses.map(({ depletion }) => depletion),
  ];
  return figures.some(isTraced)
    ? []
    : [...onOutputs(prepared), ...onStartingCharge(prepared, outcome), ...networkWarnings(prepared)];
}
