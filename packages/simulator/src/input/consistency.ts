// Checks across the parts of a microgrid. They run even where a field has a fault of its own, so they trust no type.
import { checkConnections, ownLoadsOf } from "../network/check.js";
import { show, suggestion } from "./check.js";
import { type Complain, isList } from "./fields.js";

type Fields = Record<string, unknown>;

/** Every set of generators is tried in every step, so the work doubles with each. */
export const MOST_FOR_CHEAPEST = 10;

const MOST_COMPONENTS = 25_000;
const MOST_GENERATORS = 3000;

const isFields = (value: unknown): value is Fields => typeof value === "object" && value !== null;
const fieldsOf = (value: unknown): Fields => (isFields(value) ? value : {});

/** The entries of a list that are groups of fields, each with its index. */
function entriesOf(list: unknown): [number, Fields][] {
  return Array.isArray(list) ? [...list.entries()].filter(([, entry]) => isFields(entry)) : [];
}

function checkNames({ components, deferrable }: Fields, complain: Complain): void {
  const lists = [
    ["components", components, "component"],
    ["deferrable", deferrable, "load"],
  ] as const;
  for (const [field, list, what] of lists) {
    const seen = new Map<unknown, number>();
    for (const [index, { type, name = type }] of entriesOf(list)) {
      if (typeof name === "string" && seen.has(name)) {
        complain(
          [field, index, "name"],
          `is ${show(name)}, as is that of ${field}[${seen.get(name)}]; each ${what} needs a name of its own.`,
        );
      } else seen.set(name, index);
    }
  }
}

function checkConverters({ components }: Fields, complain: Complain): void {
  const entries = entriesOf(components);
  const names = entries.flatMap(([, { type, name = type }]) => (type === "converter" ? String(name) : []));
  for (const [index, { converter }] of entries) {
    const fault = (why: string): void => complain(["components", index, "converter"], `is ${show(converter)}, ${why}`);
    if (typeof converter !== "string") continue;
    if (!names.length) fault("but no component has the type converter. Add one of that name.");
    else if (!names.includes(converter))
      fault(`but must name a converter: ${names.map(show).join(", ")}.${suggestion(converter, names)}`);
  }
}

function checkAdditions({ project, components }: Fields, complain: Complain): void {
  const { lifetime } = fieldsOf(project);
  const names = new Set(entriesOf(components).map(([, { name }]) => name));
  for (const [index, { type, name = type, additions }] of entriesOf(components)) {
    const seen = new Map<number, number>();
    for (const [k, { year }] of entriesOf(additions)) {
      if (typeof year !== "number" || typeof name !== "string") continue;
      const fault = (why: string): void =>
        complain(["components", index, "additions", k, "year"], `is ${year}, ${why}`);
      if (typeof lifetime === "number" && year >= lifetime)
        fault(`but must be below project.lifetime, ${lifetime}: an addition works from the year after it is bought.`);
      else if (seen.has(year)) fault(`as is that of additions[${seen.get(year)}]; make them one addition.`);
      else if (names.has(`${name}@${year}`)) fault(`which names it "${name}@${year}", as a component is. Rename that.`);
      seen.set(year, k);
    }
  }
}

function checkFleet({ components, dispatch }: Fields, complain: Complain): void {
  if (fieldsOf(dispatch).generators !== "cheapest") return;
  const count = entriesOf(components)
    .filter(([, { type }]) => type === "generator")
    .reduce((total, [, { additions }]) => total + 1 + entriesOf(additions).length, 0);
  if (count <= MOST_FOR_CHEAPEST) return;
  complain(
    ["dispatch", "generators"],
    `is "cheapest", which takes at most ${MOST_FOR_CHEAPEST} generators, but there are ${count}, counting additions. Use "in-order".`,
  );
}

/** Why a list of components is too long, if it is. Each addition counts as one more. */
export function excessOf(components: unknown): string | undefined {
  const counts = { components: [0, MOST_COMPONENTS], generators: [0, MOST_GENERATORS] };
  for (const component of Array.isArray(components) ? components : []) {
    const { type, additions } = fieldsOf(component);
    const count = 1 + (Array.isArray(additions) ? additions.length : 0);
    counts.components[0] += count;
    if (type === "generator") counts.generators[0] += count;
  }
  const [what, [count, most] = []] = Object.entries(counts).find(([, [count, most]]) => count > most) ?? [];
  return what && `holds ${count} ${what}, counting additions, but may hold at most ${most}, which is the limit.`;
}

/** The checks that hold whatever form the series have. */
export function checkParts(microgrid: Fields, complain: Complain): void {
  if (excessOf(microgrid.components)) return;
  for (const check of [checkNames, checkConverters, checkAdditions, checkFleet, checkConnections])
    check(microgrid, complain);
}

export function checkSeries(microgrid: Fields, complain: Complain): void {
  const { load } = microgrid;
  if (!isList(load) || !load.length) return;
  const ownLoads = ownLoadsOf(microgrid.network);
  const tanks = entriesOf(microgrid.deferrable).map(([, tank]) => tank.load);
  const demands = [load, ...tanks, ...ownLoads.map(([, own]) => own)].filter(isList);
  for (const [bus, { length }] of ownLoads.filter(([, own]) => own.length !== load.length))
    complain(["network", "buses", bus, "load"], `has ${length} steps, but must have as many as load, ${load.length}.`);
  if (demands.every((series) => Array.prototype.every.call(series, (power) => power === 0)))
    complain(["load"], "sums to 0, but must hold some demand.");
  for (const list of ["components", "deferrable"]) {
    for (const [index, entry] of entriesOf(microgrid[list])) {
      for (const [field, series] of Object.entries(entry)) {
        if (field === "additions" || !isList(series) || series.length === load.length) continue;
        complain([list, index, field], `has ${series.length} steps, but must have as many as load, ${load.length}.`);
      }
    }
  }
}
