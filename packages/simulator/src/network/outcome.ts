// What a network adds to the result of a simulation.
import { assert, gt, isTraced, toNumber } from "@mg/autodiff";
import { zip } from "../model/numerics.js";
import type { Outcome } from "../model/run.js";
import { hoursPerStep } from "../model/usage.js";
import type { Prepared } from "../prepare.js";
import type { Costs, Warning } from "../results.js";
import { networkResult } from "./account.js";
import { gridIn, type Solved } from "./ahead.js";
import { collapseOf } from "./failure.js";
import { surveysOf } from "./memory.js";
import type { NetworkResult } from "./results.js";

/** Throws unless every step has a solution. */
export function checkSolved(prepared: Prepared, { indicators }: Outcome): void {
  if (!prepared.plant.network) return;
  assert(gt(indicators.minVoltage, 0), () => {
    const grid = gridIn(prepared);
    return collapseOf(grid, surveysOf(grid.feeder, grid.years, grid.loads))!;
  });
}

export function accountOf(
  { plant, connection, solved }: Prepared & { readonly solved?: Solved },
  { indicators }: Outcome,
): NetworkResult | undefined {
  if (
    !connection ||
    !solved ||
    isTraced(indicators.minVoltage) ||
    isTraced(indicators.npc) ||
    !toNumber(indicators.minVoltage)
  )
    return undefined;
  const cables = connection.hung.map(({ cable, length, costs }) => ({
    name: cable.name,
    length,
    costs: zip(costs, costs, toNumber) as Costs,
  }));
  return networkResult(connection.description, solved.grid, solved.surveys, cables, toNumber(hoursPerStep(plant)));
}

/** A line longer than this many km for each kV was most likely given in metres. */
const IMPLAUSIBLE_LENGTH = 25;

export function networkWarnings({ connection }: Prepared): Warning[] {
  if (!connection?.cables.length) return [];
  const { topology, loads } = connection;
  const warnings: Warning[] = [];
  if (!topology.buses.some(({ share }) => share) && loads.shared.some((load) => load > 0))
    warnings.push({
      code: "no-shares",
      message: "No bus has a share, so load is all at the main bus and no line carries it.",
    });
  const long = topology.lines.find(({ length }) => length > IMPLAUSIBLE_LENGTH * topology.voltage);
  if (long) {
    const message = `network.lines[${long.index}] is ${Number(long.length.toPrecision(4))} km long, at ${topology.voltage} kV. Lengths, x and y must be in km.`;
    warnings.push({ code: "implausible-length", message });
  }
  return warnings;
}
