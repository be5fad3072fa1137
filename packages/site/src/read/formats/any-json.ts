// The table in JSON of no known service, however deep it lies.
import { listSome, quote } from "../../text.js";
import { checkSize } from "../sheet/delimited.js";
import { parseStamp } from "../time/parse-stamp.js";
import { DataError, type Row, type Table, type Warning } from "../types.js";
import { fromColumns, fromRecords } from "./json-table.js";
import { isRecord } from "./metadata.js";

type Fields = Record<string, unknown>;

const deepest = 12;

/** Something that may be the table. */
interface Candidate {
  readonly name: string;
  /** The objects that it lies in, whose other fields may state a unit or a zone. */
  readonly owners: readonly Fields[];
  readonly length: number;
  readonly records?: readonly unknown[];
  readonly read: () => Table;
}

const isFields = (value: unknown): value is Fields => isRecord(value) && !Array.isArray(value);
const isSeries = (value: unknown): value is unknown[] =>
  Array.isArray(value) && (isRecord(value[0]) || (value.length > 3 && value.slice(0, 100).some(Number.isFinite)));

/** Reads the longest list of records, set of lists by name, or object whose keys are times. */
export function anyJson(json: unknown, warnings: Warning[]): Table {
  const found = [...candidatesIn(json, "", [])].sort((a, b) => b.length - a.length);
  if (found.length === 0)
    throw new DataError(
      "This JSON holds no hourly or daily series of PVGIS, NASA POWER, Open-Meteo or PVWatts, and no plain list.",
    );
  const [best] = found;
  const rivals = found.filter(({ length }) => length > best.length / 10 && length > 3);
  const shape = ({ records }: Candidate): string => (isFields(records?.[0]) ? Object.keys(records[0]).join() : "");
  const alike = rivals.length > 1 && rivals.every((rival) => shape(rival) !== "" && shape(rival) === shape(best));
  if (rivals.length > 1 && !alike)
    throw new DataError(
      `This JSON holds several tables: ${listSome(rivals.map(({ name }) => quote(name)))}. Keep one of them.`,
    );
  if (!alike && found.length > 1 && found[1].length > 12)
    warnings.push({ code: "skipped-rows", message: `Only the longest list, ${quote(best.name)}, was read.` });
  if (!alike) return { ...best.read(), preamble: statements(best.owners) };
  // Lists of the same fields, such as consumption and production, are channels that their names tell apart.
  const channels = rivals.map(({ name, owners, records }) => ({ channel: name, ...unitOf(owners), records }));
  return { ...fromRecords(flatten(channels, 0)), preamble: statements(best.owners) };
}

function* candidatesIn(value: unknown, name: string, owners: readonly Fields[]): Generator<Candidate> {
  if (Array.isArray(value) && isRecord(value[0])) {
    // A list may hold a list of records for each meter.
    const records = flatten(Array.isArray(value[0]) && isFields(value[0][0]) ? joined(value) : value, 0);
    yield { name, owners, length: records.length, records, read: () => withHeader(fromRecords(records), owners) };
  } else if (Array.isArray(value) && owners.length === 0)
    yield { name, owners, length: value.length, read: () => fromColumns({ "": value }) };
  if (!isFields(value) || owners.length > deepest) return;
  const keys = Object.keys(value);
  if (isTimes(keys)) {
    const records = keys.map((time) => ({ time, ...(isFields(value[time]) ? value[time] : { value: value[time] }) }));
    yield { name, owners, length: keys.length, records, read: () => fromRecords(flatten(records, 0)) };
    return;
  }
  const lists = keys.filter((key) => Array.isArray(value[key]) && !isRecord(value[key][0]));
  const lengthOf = (key: string): number => (value[key] as unknown[]).length;
  const length = lists.reduce((longest, key) => Math.max(longest, lengthOf(key)), 0);
  const inner = [...owners, value];
  if (lists.some((key) => (value[key] as unknown[]).some((item) => /^-?\d/.test(String(item))))) {
    const columns = lists.filter((key) => lengthOf(key) > length / 10).map((key) => [key, value[key]]);
    yield { name: name || lists[0], owners: inner, length, read: () => fromColumns(Object.fromEntries(columns)) };
  }
  for (const key of keys) yield* candidatesIn(value[key], `${name} ${key}`.trim(), inner);
}

const isTimes = (keys: readonly string[]): boolean =>
  keys.length > 2 && keys.slice(0, 20).every((key) => parseStamp(key)?.date || /^\d{10}(\d{3})?$/.test(key));

/** One flat record for each row: an inner object gives its fields, and an inner list a row for each of its items. */
function flatten(records: readonly unknown[], depth: number): readonly unknown[] {
  const nests = (record: unknown): boolean => isFields(record) && Object.values(record).some(isRecord);
  if (depth > deepest || !records.slice(0, 100).some(nests)) return records;
  const rows: unknown[] = [];
  let cells = 0;
  for (const record of records) {
    const entries = isFields(record) ? Object.entries(record) : [];
    const list = entries.find(([, value]) => isSeries(value)) as [string, unknown[]] | undefined;
    const own = entries.flatMap(([key, value]): [string, unknown][] => {
      if (isFields(value)) return Object.entries(value).map(([part, inner]) => [`${key}.${part}`, inner]);
      return Array.isArray(value) ? [] : [[key, value]];
    });
    const items = list?.[1] ?? [{}];
    checkSize(rows.length + items.length, own.length, (cells += items.length * own.length));
    const shared = Object.fromEntries(own);
    const names = Array.isArray(items[0]) ? namesIn(record as Fields, items[0].length) : undefined;
    for (const item of items) {
      const fields =
        names && Array.isArray(item) ? Object.fromEntries(names.map((name, at) => [name, item[at]])) : item;
      rows.push({ ...shared, ...(isRecord(fields) ? fields : { [list![0]]: fields }) });
    }
  }
  return flatten(rows, depth + 1);
}

function joined(lists: readonly unknown[]): unknown[] {
  checkSize(
    lists.reduce((sum: number, list) => sum + (Array.isArray(list) ? list.length : 1), 0),
    0,
    0,
  );
  return lists.flat();
}

/** Rows that are lists take their names from a list of as many texts beside them. */
function namesIn(owner: Fields, width: number): string[] | undefined {
  return Object.values(owner).find(
    (value): value is string[] =>
      Array.isArray(value) && value.length === width && value.every((name) => typeof name === "string"),
  );
}

function withHeader(table: Table, owners: readonly Fields[]): Table {
  const names = namesIn(owners.at(-1) ?? {}, table.names.length);
  return names && table.names[0] === "0" ? { ...table, names } : table;
}

/** The plain fields round a table, as the titles above a header would give them; the nearest first. */
function statements(owners: readonly Fields[]): Row[] {
  const beside = owners.toReversed().flatMap((owner) => [owner, ...Object.values(owner).filter(isFields).slice(0, 20)]);
  return beside.flatMap((fields) =>
    Object.entries(fields)
      .slice(0, 50)
      .filter((entry): entry is [string, string | number] => ["string", "number"].includes(typeof entry[1]))
      .map(([key, value]) => [`${key.replace(/(?<=[a-z])(?=[A-Z])|_/g, " ")}:`, value]),
  );
}

function unitOf(owners: readonly Fields[]): Fields {
  const unit = owners.findLast((owner) => typeof owner.unit === "string")?.unit;
  return unit === undefined ? {} : { unit };
}
