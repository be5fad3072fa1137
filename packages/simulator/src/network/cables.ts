// What cables cost. Each type is a unit whose size is its km, which wears with time and is priced like any other.
import { div, mul, type Scalar } from "@mg/autodiff";
import { assetOf } from "../components/kind.js";
import { costsIn, costsOf } from "../model/economics.js";
import type { Conversion, Plant } from "../model/plant.js";
import type { Costs } from "../results.js";
import type { Cable } from "./types.js";

export const NO_COSTS: Costs = { investment: 0, replacement: 0, om: 0, fuel: 0, salvage: 0, total: 0 };

/** A converter with nothing behind it takes no part in the dispatch, and so can stand for a cable. */
function cableUnit(
  { years }: Plant,
  { cost = { investment: 0 }, lifetime }: Cable<Scalar>,
  length: number,
): Conversion {
  return { role: "converter", ...assetOf({ size: length, cost }), lifetime: lifetime ?? years, efficiency: 1 };
}

/** A project that buys this much of a cable and nothing else. */
export function cableAlone(plant: Plant, cable: Cable<Scalar>, length: number): Plant {
  const nothingElse = {
    growth: undefined,
    network: undefined,
    cableCosts: undefined,
    fixedCost: 0,
    yearlyCost: 0,
    tanks: [],
  };
  return {
    ...plant,
    ...nothingElse,
    eachYear: false,
    load: Float64Array.of(1),
    totalLoad: 1,
    units: [cableUnit(plant, cable, length)],
  };
}

export function cableCosts(plant: Plant, cable: Cable<Scalar>, length: number): Costs<Scalar> {
  if (!cable.cost) return NO_COSTS;
  const unit = cableUnit(plant, cable, length);
  const wear = div(plant.years, unit.lifetime);
  const running = { om: mul(unit.prices.om, length), fuel: 0 };
  return costsOf(
    plant,
    unit,
    costsIn(
      { ...plant, units: [unit] },
      { start: 0, length: plant.years },
      [running],
      [[{ before: 0, added: wear }]],
    )[0],
    [wear],
  );
}
