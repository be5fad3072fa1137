// What a design is compared with, unless it is told.
import type { Component } from "./components/index.js";
import type { Generator } from "./components/generator.js";
import { MOST_FOR_CHEAPEST } from "./input/consistency.js";
import { kindOf } from "./kinds.js";
import { type Microgrid, nameOf } from "./microgrid.js";
import { yearlyPeaks } from "./network/peak.js";
import type { Simulation } from "./results.js";
import { simulateAnyway } from "./simulate.js";

/** A microgrid to compare with, and words for it unless it is one generator alone. */
export interface NamedBaseline {
  readonly microgrid: Microgrid;
  readonly name?: string;
}

/** What a sizing problem knows that a microgrid does not. */
export interface BaselineRules {
  /** The names of the components whose size is fixed. All by default. */
  readonly fixed?: readonly string[];
  /** The share of a year's demand that what is owned may shed, and still count as serving the load. 0 by default. */
  readonly shedding?: number;
}

export const ENLARGED = "the enlarged plant";

/** A share of the demand that is shed by rounding alone. */
const RESIDUE = 1e-9;
const MOST_ROUNDS = 12;

const isGenerator = (component: Component): component is Generator => kindOf(component).role === "dispatchable";

/** The first purchase alone. */
const asItStands = <Part extends Component>(component: Part): Part => ({ ...component, additions: undefined });

/** A component at another size. If it is owned, only its own size comes free, and the rest costs what a replacement does. */
export function resized<Part extends Component>(component: Part, size: number): Part {
  const { investment, replacement = 0 } = component.cost;
  const price = investment || (size > component.size ? replacement * (1 - component.size / size) : 0);
  return { ...asItStands(component), size, cost: { ...component.cost, investment: price } };
}

/** The microgrid that `at` gives for the least size, from `least` up, at which nothing is shed. */
function serving(at: (size: number) => Microgrid, least: number): Microgrid {
  let size = least;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const { sheddingFraction, maxShedding } = simulateAnyway(at(size)).indicators;
    if (sheddingFraction <= RESIDUE) break;
    // The lines' losses bear a part of a deficit, so the largest shedding may fall just short of it.
    size += (round ? 2 : 1) * maxShedding;
  }
  return at(size);
}

function generatorAlone(
  { project, load, deferrable, network }: Microgrid,
  generator: Generator,
): Microgrid | undefined {
  const peaks = network ? yearlyPeaks({ project, load, components: [], network }) : Array.from(load);
  const peak = peaks?.reduce((highest, power) => Math.max(highest, power));
  const at = (size: number): Microgrid => ({
    project,
    load,
    deferrable,
    network,
    components: [resized(generator, size)],
  });
  if (peak === undefined) return undefined;
  return project.growth === undefined && !deferrable ? at(peak) : serving(at, peak);
}

/** The generator alone, large enough for the reserve too, as the design must be. */
function withReserve(alone: Microgrid, generator: Generator, { dispatch }: Microgrid): Microgrid {
  if (!dispatch?.reserve) return alone;
  const { load = 0, fixed = 0 } = dispatch.reserve;
  const size = alone.components[0].size * (1 + load) + fixed;
  return { ...alone, dispatch: { reserve: dispatch.reserve }, components: [resized(generator, size)] };
}

/** What is owned, and the converters that it needs. One that is not owned is bought, no larger than what is behind it. */
function ownedPlant(microgrid: Microgrid, owned: readonly Component[]): Microgrid {
  const power = (component: Component): number =>
    component.type === "battery" ? component.size * (component.dischargeRate ?? Infinity) : component.size;
  const components = microgrid.components.flatMap((component) => {
    if (owned.includes(component)) return [asItStands(component)];
    const behind = owned.filter((each) => "converter" in each && each.converter === nameOf(component));
    const most = behind.reduce((sum, each) => sum + power(each), 0);
    return behind.length ? [resized(component, Math.min(component.size, most))] : [];
  });
  return { ...microgrid, components };
}

/** The plant with one more generator like `model`, bought just before the first year that needs it. */
function extended(plant: Microgrid, model: Generator, { indicators, years = [] }: Simulation): Microgrid {
  const names = plant.components.map(nameOf);
  let name = nameOf(model);
  while (names.includes(name)) name = `another ${name}`;
  const year = years.findIndex((each) => each.indicators.sheddingFraction > RESIDUE);
  const { investment, replacement = 0 } = model.cost;
  const unit = {
    ...asItStands(model),
    name,
    wear: undefined,
    cost: { ...model.cost, investment: investment || replacement },
  };
  // A later purchase counts as a generator beside the first, of size 0.
  const isFull = plant.components.filter(isGenerator).length + (year > 0 ? 2 : 1) > MOST_FOR_CHEAPEST;
  const dispatch = isFull ? { ...plant.dispatch, generators: "in-order" as const } : plant.dispatch;
  const at = (size: number): Microgrid => ({
    ...plant,
    dispatch,
    components: [...plant.components, year > 0 ? { ...unit, size: 0, additions: [{ year, size }] } : { ...unit, size }],
  });
  return serving(at, indicators.maxShedding);
}

/**
 * The equipment that is owned, as it stands, with a generator more only if it cannot serve the load; or where nothing
 * is owned, the first generator alone. There is none if that needs a generator and the microgrid has none.
 */
export function defaultBaseline(microgrid: Microgrid, rules: BaselineRules = {}): NamedBaseline | undefined {
  const { components } = microgrid;
  const { fixed = components.map(nameOf), shedding = 0 } = rules;
  const owned = components.filter(
    (each) => each.cost.investment === 0 && each.size > 0 && fixed.includes(nameOf(each)),
  );
  const generators = components.filter(isGenerator);
  if (!owned.length) {
    const alone = generators.length ? generatorAlone(microgrid, generators[0]) : undefined;
    return alone && { microgrid: withReserve(alone, generators[0], microgrid) };
  }
  const plant = ownedPlant(microgrid, owned);
  const run = simulateAnyway(plant);
  if (!(run.indicators.minVoltage > 0)) return undefined;

  if ((run.years ?? [run]).every(({ indicators }) => indicators.sheddingFraction <= shedding + RESIDUE))
    return { microgrid: plant, name: "the existing plant" };
  const offered = generators.find((generator) => !owned.includes(generator));
  const [largest] = generators.toSorted((a, b) => b.size - a.size);
  if (!largest) return undefined;
  // A plant of one generator, under a load that does not grow, gets a larger one.
  if (!offered && owned.length === 1 && !run.years) {
    const alone = generatorAlone(microgrid, largest)!;
    return { microgrid: { ...plant, components: alone.components }, name: ENLARGED };
  }
  return { microgrid: extended(plant, offered ?? largest, run), name: ENLARGED };
}
