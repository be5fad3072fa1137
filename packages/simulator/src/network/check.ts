// Checks across the fields of a network. They run beside those of each field, so they trust no type.
import { show, suggestion } from "../input/check.js";
import { type Complain, isList } from "../input/fields.js";
import { distanceBetween } from "./places.js";
import { closingLines, growTree, lineNameOf, pathBetween } from "./tree.js";
import type { Line } from "./types.js";

type Fields = Record<string, unknown>;

/** The key of the cables among a simulation's `costs`. */
export const NETWORK = "network";

/** The faults of one kind that are reported, and the names that one message lists. */
const [MOST_FAULTS, MOST_NAMES] = [20, 12];

const fieldsOf = (value: unknown): Fields => (typeof value === "object" && value !== null ? (value as Fields) : {});

/** The entries of a list; nothing for what is not one, such as a table in a file that is yet to be read. */
const entriesOf = (list: unknown): Fields[] | undefined => (Array.isArray(list) ? list.map(fieldsOf) : undefined);

const byName = (entries: Fields[] | undefined): Map<unknown, Fields> | undefined =>
  entries && new Map(entries.map((entry) => [entry.name, entry]));

function listed(names: readonly unknown[]): string {
  const more = names.length > MOST_NAMES ? ` and ${names.length - MOST_NAMES} more` : "";
  return names.slice(0, MOST_NAMES).map(show).join(", ") + more;
}

/** A check that a field names one of `known`. */
function reference(kind: string, plural: string, known: Map<unknown, Fields> | undefined, complain: Complain) {
  let faults = 0;
  return (path: (string | number)[], name: unknown): boolean => {
    if (typeof name !== "string" || !known || known.has(name)) return typeof name === "string";
    if (faults++ >= MOST_FAULTS) return false;
    const names = [...known.keys()].filter((each) => typeof each === "string");
    const hint = suggestion(name, names) || (names.length ? ` The ${plural} are ${listed(names)}.` : "");
    complain(path, `is ${show(name)}, but there is no such ${kind}.${hint}`);
    return false;
  };
}

function checkUnique(list: string, kind: string, names: readonly unknown[], complain: Complain): void {
  const seen = new Map<unknown, number>();
  names.forEach((name, index) => {
    if (typeof name !== "string" || !seen.has(name)) return void seen.set(name, index);
    const fault = `is ${show(name)}, as is that of ${list}[${seen.get(name)}]; each ${kind} needs a name of its own.`;
    complain([list, index, "name"], fault);
  });
}

export function checkCoordinates(bus: Fields, complain: Complain): void {
  const has = (field: string): boolean => bus[field] !== undefined;
  for (const [first, second] of [
    ["x", "y"],
    ["latitude", "longitude"],
  ]) {
    const [given, missing] = has(first) ? [first, second] : [second, first];
    if (has(given) && !has(missing)) complain([missing], `is missing; give it beside ${given}, or give neither.`);
  }
  if (has("x") && has("latitude")) complain(["latitude"], "is given beside x; give one kind of coordinates.");
}

/** Returns whether the lines hold no loop. */
function checkLoops(lines: readonly Line[], complain: Complain): boolean {
  const closing = closingLines(lines);
  for (const index of closing.slice(0, MOST_FAULTS)) {
    const { from, to } = lines[index];
    const around = pathBetween(from, to, lines.slice(0, index));
    const fault = from === to ? `joins ${show(from)} to itself` : `closes a loop through ${listed(around)}`;
    complain(
      ["lines", index],
      `(${show(lineNameOf(lines[index]))}) ${fault}. The lines must form a tree, so remove one.`,
    );
  }
  return !closing.length;
}

function checkReach(main: string, buses: readonly Fields[], lines: readonly Line[], complain: Complain): void {
  const seen = new Set<unknown>(growTree(main, lines).map(({ bus }) => bus));
  let faults = 0;
  buses.forEach(({ name }, index) => {
    if (typeof name !== "string" || seen.has(name) || faults++ >= MOST_FAULTS) return;
    const [, ...joined] = growTree(name, lines).map(({ bus }) => bus);
    for (const bus of joined) seen.add(bus);
    const others = joined.length ? `, nor ${joined.length > 1 ? "are" : "is"} ${listed(joined)} beyond it` : "";
    complain(
      ["buses", index],
      `(${show(name)}) is not reached from the main bus, ${show(main)}${others}. Add a line to it.`,
    );
  });
}

export function checkNetwork(network: Fields, complain: Complain): void {
  const [buses, cables, lines] = [network.buses, network.cables, network.lines].map(entriesOf);
  const places = byName(buses);
  const isBus = reference("bus", "buses", places, complain);
  const isCable = reference("cable", "cables", byName(cables), complain);
  checkUnique("buses", "bus", buses?.map(({ name }) => name) ?? [], complain);
  checkUnique("cables", "cable", cables?.map(({ name }) => name) ?? [], complain);
  let isJoined = isBus(["main"], network.main);
  lines?.forEach(({ from, to, cable, length }, index) => {
    if (Array.isArray(cable)) cable.forEach((name, choice) => isCable(["lines", index, "cable", choice], name));
    else isCable(["lines", index, "cable"], cable);
    const ends = [isBus(["lines", index, "from"], from), isBus(["lines", index, "to"], to)];
    if (ends.includes(false)) isJoined = false;
    else if (places && length === undefined && distanceBetween(places.get(from)!, places.get(to)!) === undefined) {
      const fault = `is missing; give it in km, or give ${show(from)} and ${show(to)} coordinates of one kind.`;
      complain(["lines", index, "length"], fault);
    }
  });
  // A misspelt bus would also show as one that is not reached, and a line given twice as a repeated name.
  if (!lines || !isJoined) return;
  const joined = lines as unknown as Line[];
  if (checkLoops(joined, complain)) checkUnique("lines", "line", joined.map(lineNameOf), complain);
  if (buses) checkReach(network.main as string, buses, joined, complain);
}

/** Checks what a microgrid's components say of its network. */
export function checkConnections({ network, components }: Fields, complain: Complain): void {
  const all = entriesOf(components) ?? [];
  const isBus = reference("bus", "buses", byName(entriesOf(fieldsOf(network).buses)), complain);
  all.forEach(({ type, name = type, bus, converter }, index) => {
    if (network !== undefined && name === NETWORK)
      complain(["components", index, "name"], `is "${NETWORK}", which is the name of the cables among the costs.`);
    if (typeof bus !== "string") return;
    const path = ["components", index, "bus"];
    if (network === undefined) return complain(path, `is ${show(bus)}, but the microgrid has no network.`);
    if (!isBus(path, bus)) return;
    const host = all.find((other) => converter !== undefined && (other.name ?? other.type) === converter);
    const { main } = fieldsOf(network);
    if (host && bus !== (host.bus ?? main))
      complain(path, `is ${show(bus)}, but it feeds in through ${show(converter)}. Give the bus to that converter.`);
    if (bus !== main && all.some((other) => other.type === "battery" && other.converter === name))
      complain(path, `is ${show(bus)}, but a converter with a battery must be at the main bus, ${show(main)}.`);
  });
}

/** The loads that buses have of their own, each with the position of its bus. */
export function ownLoadsOf(network: unknown): [number, ArrayLike<unknown>][] {
  const buses = entriesOf(fieldsOf(network).buses) ?? [];
  return buses.flatMap(({ load }, index) => (isList(load) ? [[index, load]] : []));
}
