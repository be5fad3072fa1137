// One year of operation, and the indicators of a year or of the mean of many.
import { abs, add, branch, div, gt, lt, mul, type Scalar, select, stopGradient, sub, sum } from "@mg/autodiff";
import { lineFlowsOf } from "../network/lines.js";
import type { YearIndicators } from "../results.js";
import { scaled } from "./numerics.js";
import { type Observer, operate } from "./operate.js";
import { type PlantInYear, withRole } from "./plant.js";
import { equip } from "./step/equipment.js";
import { dutiesOf, type Duty, hoursPerStep, NO_USE, type Use } from "./usage.js";

/** What is averaged over the years. Energies are kWh a year. */
export interface Totals extends Readonly<Record<(typeof TOTALS)[number], Scalar>> {
  /** Of each unit. */
  readonly uses: readonly Use[];
}

/** That of which the largest over the years counts. */
export interface Peaks extends Readonly<Record<(typeof PEAKS)[number], Scalar>> {
  /** Of each unit, kW. */
  readonly units: readonly Scalar[];
}

const TOTALS = ["demand", "shed", "shortage", "curtailed", "lineLosses", "batteryCycles"] as const;

/** Voltages are counted from 1 per unit, at which the main bus is held. */
const PEAKS = ["shed", "outage", "curtailed", "voltageDrop", "voltageRise", "loading"] as const;

/** How a microgrid serves its customers. */
export interface Service {
  readonly totals: Totals;
  readonly peaks: Peaks;
}

/** The service of no year at all, for `count` units. */
export function noService(count: number): Service {
  const zeros = <Key extends string>(keys: readonly Key[]): Record<Key, number> =>
    Object.fromEntries(keys.map((key) => [key, 0])) as Record<Key, number>;
  return {
    totals: { ...zeros(TOTALS), uses: Array.from({ length: count }, () => NO_USE) },
    peaks: { ...zeros(PEAKS), units: Array.from({ length: count }, () => 0) },
  };
}

const ONE_NODE = { losses: undefined, minVoltage: 1, maxVoltage: 1, maxLoading: 0 };

export function runYear(plant: PlantInYear, observe?: Observer): { service: Service; duties: Duty[] } {
  const lines = lineFlowsOf(plant) ?? ONE_NODE;
  const equipment = equip(plant, lines.losses);
  const tally = operate(equipment, observe);
  const duties = dutiesOf(plant, tally);

  const yearly = (powers: Scalar): Scalar => mul(powers, hoursPerStep(plant));
  const capacity = sum(withRole(plant, "storage").map(({ size }) => size));
  const cycled = sum(duties.filter((_, i) => plant.units[i].role === "storage").map(({ use }) => use.energy));
  const totals: Totals = {
    demand: yearly(scaled(plant.totalLoad, plant.demandFactor)),
    shed: yearly(tally.shed.total),
    shortage: yearly(tally.shortage),
    curtailed: yearly(tally.curtailed.total),
    lineLosses: yearly(tally.lineLosses),
    batteryCycles: ratio(cycled, capacity, 0),
    uses: duties.map(({ use }) => use),
  };
  const peaks: Peaks = {
    shed: tally.shed.peak,
    outage: mul(tally.longestOutage, plant.timestep),
    curtailed: tally.curtailed.peak,
    voltageDrop: sub(1, lines.minVoltage),
    voltageRise: sub(lines.maxVoltage, 1),
    loading: lines.maxLoading,
    units: duties.map(({ peak }) => peak),
  };
  return { service: { totals, peaks }, duties };
}

/** `part / whole`, or `otherwise` where there is no whole. */
export function ratio(part: Scalar, whole: Scalar, otherwise: number): Scalar {
  return branch(
    gt(whole, 0),
    () => div(part, whole),
    () => otherwise,
  );
}

/** A difference that is 0 but for rounding must read as 0, yet keep the slope that leads away from it. */
function remainder(whole: Scalar, part: Scalar): Scalar {
  const rest = sub(whole, part);
  return select(lt(abs(rest), mul(1e-11, whole)), sub(rest, stopGradient(rest)), select(gt(rest, 0), rest, 0));
}

export const servedIn = ({ demand, shed }: Totals): Scalar => remainder(demand, shed);

export function indicatorsOf({ totals, peaks }: Service): YearIndicators<Scalar> {
  const total = (part: keyof Use): Scalar => sum(totals.uses.map((use) => use[part]));
  const servedEnergy = servedIn(totals);
  return {
    servedEnergy,
    sheddingEnergy: totals.shed,
    sheddingFraction: div(totals.shed, totals.demand),
    maxShedding: peaks.shed,
    maxSheddingDuration: peaks.outage,
    curtailedEnergy: totals.curtailed,
    maxCurtailment: peaks.curtailed,
    renewableFraction: ratio(remainder(servedEnergy, total("fossilEnergy")), servedEnergy, 0),
    generatorHours: total("hours"),
    fuel: total("fuel"),
    co2: total("co2"),
    batteryCycles: totals.batteryCycles,
    shortageFraction: div(totals.shortage, totals.demand),
    generatorStarts: total("starts"),
    converterLosses: total("losses"),
    lineLosses: totals.lineLosses,
    minVoltage: sub(1, peaks.voltageDrop),
    maxVoltage: add(1, peaks.voltageRise),
    maxLoading: peaks.loading,
  };
}
