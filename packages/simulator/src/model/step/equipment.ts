// What stays the same from step to step of a year, and what one step hands to the next.
import { type Condition, mul, type Scalar, type Vector } from "@mg/autodiff";
import { justAbove } from "../numerics.js";
import { type PlantInYear, withRole } from "../plant.js";
import { type BatteryLimits, batteryLimits } from "./batteries.js";
import type { ConverterLimits } from "./converters.js";
import { type GeneratorLimits, generatorLimits } from "./generators.js";
import { type Smoothing, smoothingOf } from "./relaxation.js";
import { type Sets, setsOf } from "./sets.js";

export interface SourceLimits {
  /** The kW that its series is multiplied by. */
  readonly rating: Scalar;
  readonly output: Float64Array;
  /** The share of its output that may vanish. */
  readonly reserve: Scalar | undefined;
}

/** What dispatch draws on after the sources: a converter with its DC side, or batteries on the AC side. */
export interface Store {
  readonly converter?: ConverterLimits;
  readonly sources: readonly SourceLimits[];
  readonly batteries: readonly BatteryLimits[];
}

export interface Equipment {
  readonly plant: PlantInYear;
  /** kW lost in the lines in each step, if there is a network. */
  readonly lineLosses: ArrayLike<Scalar> | Vector | undefined;
  /** Those on the AC side. */
  readonly sources: readonly SourceLimits[];
  /** In the order listed. */
  readonly stores: readonly Store[];
  /** On either side, in the order listed. */
  readonly batteries: readonly BatteryLimits[];
  readonly generators: readonly GeneratorLimits[];
  /** Present where the cheapest set of generators runs. */
  readonly sets: Sets | undefined;
  /** Whether anything must be ready beyond the load. */
  readonly hasReserve: boolean;
  /** Absent in the exact model, and where starting a generator never changes what is stored. */
  readonly smoothing: Smoothing | undefined;
}

export interface Memory {
  /** kWh in each battery. */
  readonly energies: readonly Scalar[];
  /** kWh in each tank. */
  readonly levels: readonly Scalar[];
  /** Whether any generator ran. */
  readonly ran: Condition;
}

/** The sources behind the converter at this place, or with none those on the AC side. */
function sourcesOf(plant: PlantInYear, converter?: string): SourceLimits[] {
  return withRole(plant, "source")
    .filter((unit) => unit.converter === converter)
    .map(({ working, derating, output, reserve }) => ({ rating: mul(working, derating), output, reserve }));
}

function storesOf(plant: PlantInYear, batteries: readonly BatteryLimits[]): Store[] {
  const [storage, converters] = [withRole(plant, "storage"), withRole(plant, "converter")];
  const stores: Store[] = [];
  for (const unit of plant.units) {
    if (unit.role === "converter") {
      const index = converters.indexOf(unit);
      stores.push({
        converter: { index, rated: justAbove(unit.size), efficiency: unit.efficiency },
        sources: sourcesOf(plant, `${index}`),
        batteries: batteries.filter((_, i) => storage[i].converter === `${index}`),
      });
    } else if (unit.role === "storage" && unit.converter === undefined) {
      // Batteries that follow each other on the AC side are one store.
      const before = stores.length && !stores.at(-1)!.converter ? stores.pop()!.batteries : [];
      stores.push({ sources: [], batteries: [...before, batteries[storage.indexOf(unit)]] });
    }
  }
  return stores;
}

export function equip(plant: PlantInYear, lineLosses?: Equipment["lineLosses"]): Equipment {
  const batteries = withRole(plant, "storage").map((unit, i) => batteryLimits(unit, i, plant.timestep));
  const generators = generatorLimits(plant);
  return {
    plant,
    lineLosses,
    sources: sourcesOf(plant),
    stores: storesOf(plant, batteries),
    batteries,
    generators,
    sets: plant.commitment === "cheapest" && generators.length > 1 ? setsOf(generators) : undefined,
    hasReserve: plant.reserve !== undefined || withRole(plant, "source").some(({ reserve }) => reserve !== undefined),
    smoothing: plant.hasWideRamps ? smoothingOf(plant, batteries, generators) : undefined,
  };
}
