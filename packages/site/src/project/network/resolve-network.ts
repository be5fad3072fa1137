// From a network as a project file gives it to one of plain lists.
import { InputError, type InputIssue, type Warning } from "@mg/simulator";
import { checkInput, suggestion } from "@mg/simulator/internal";
import { problemSchema } from "@mg/sizing/internal";
import { errorFor, fieldName, issueFor, type ProjectIssue } from "../../issues.js";
import { quote } from "../../text.js";
import type { SeriesInput } from "../types.js";
import { PRICES, type TableName } from "./fields.js";
import { readRecords, type Records } from "./records.js";
import type { ProjectNetwork, TableReference } from "./types.js";

type Fields = Record<string, unknown>;

/** The tables that were read. */
export type Tables = Partial<Record<TableName, Records & { readonly file: string }>>;

/** The loads that buses have of their own, each with the name of its bus. */
export function busLoadsOf(
  network: ProjectNetwork<SeriesInput> | undefined,
): { path: InputIssue["path"]; kind: "load"; component: string; value: SeriesInput }[] {
  const buses = network?.buses ?? [];
  const loads =
    "file" in buses
      ? Object.entries(buses.loads ?? {}).map(([name, load]) => ({ name, load, keys: ["loads", name] }))
      : buses.map(({ name, load }, index) => ({ name, load, keys: [index, "load"] }));
  return loads.flatMap(({ name, load, keys }) =>
    load === undefined ? [] : [{ path: ["network", "buses", ...keys], kind: "load", component: name, value: load }],
  );
}

/** Reads the tables that a network names. Their faults join `issues`. */
export async function readTables(
  network: ProjectNetwork<SeriesInput> | undefined,
  read: (file: string) => Promise<Uint8Array | string>,
  issues: ProjectIssue[],
  warnings: Warning[],
): Promise<Tables> {
  const tables: Tables = {};
  for (const name of ["buses", "cables", "lines"] as const) {
    if (!network || Array.isArray(network[name])) continue;
    const reference = network[name] as TableReference;
    const { file } = reference;
    const found: Warning[] = [];
    try {
      tables[name] = { file, ...(await readRecords(await read(file), name, reference, found)) };
    } catch (error) {
      issues.push(issueFor(error, ["network", name], file));
    }
    warnings.push(...found.map(({ code, message }) => ({ code, message: `network.${name} (${file}): ${message}` })));
  }
  return tables;
}

function cableOf(row: Fields): Fields {
  const [prices, others] = [true, false].map((isPrice) =>
    Object.entries(row).filter(([field]) => PRICES.includes(field) === isPrice),
  );
  return { ...Object.fromEntries(others), ...(prices.length > 0 && { cost: Object.fromEntries(prices) }) };
}

/** A cell names one cable, or several to choose from. */
function choiceIn(cell: unknown, cables: readonly Fields[]): unknown {
  if (typeof cell !== "string" || cables.some(({ name }) => name === cell)) return cell;
  const names = cell.split(/[|;]/.test(cell) ? /[|;]/ : ",").map((name) => name.trim());
  return names.length > 1 ? names : cell;
}

function checkLoaded(loads: ReadonlyMap<string, unknown>, { file, entries, lines }: Required<Tables>["buses"]): void {
  const names = entries.map(({ name }) => String(name));
  const issues = [...loads.keys()].flatMap((name): ProjectIssue[] => {
    const [path, row] = [["network", "buses", "loads", name], names.indexOf(name)];
    if (row >= 0 && !entries[row].load) return [];
    const fault =
      row < 0
        ? `names no bus of ${quote(file)}.${suggestion(name, names)}`
        : `is also given on line ${lines[row]} of ${quote(file)}; give it once.`;
    return [{ path, message: `${fieldName(path)} ${fault}` }];
  });
  if (issues.length) throw errorFor(issues);
}

/**
 * The network with its tables as lists, and its loads as series.
 * @param series - The project's series, among them those of `busLoadsOf`. A load in a table is a constant, for `steps` steps.
 */
export function listedNetwork(
  network: ProjectNetwork<SeriesInput>,
  tables: Tables,
  series: ReadonlyMap<{ readonly path: InputIssue["path"] }, { readonly values: Float64Array }>,
  steps: number,
): Fields {
  const byField = new Map([...series].map(([{ path }, { values }]) => [JSON.stringify(path), values]));
  const loads = new Map(
    busLoadsOf(network).map(({ path, component }) => [component, Array.from(byField.get(JSON.stringify(path))!)]),
  );
  if (tables.buses) checkLoaded(loads, tables.buses);
  const buses = (tables.buses?.entries ?? (network.buses as unknown as Fields[])).map(({ load, ...bus }) => {
    const own = loads.get(bus.name as string) ?? (load ? Array<unknown>(steps).fill(load) : undefined);
    return { ...bus, ...(own && { load: own }) };
  });
  const cables = tables.cables?.entries.map(cableOf) ?? (network.cables as unknown as Fields[]);
  const usual = "file" in network.lines ? network.lines.cable : undefined;
  const lines = tables.lines?.entries.map((line) => ({ ...line, cable: choiceIn(line.cable, cables) ?? usual }));
  return { ...network, buses, cables, lines: lines ?? network.lines };
}

/** Checks what could not be checked before the tables were read, and places each fault at its row. */
export function checkTables(problem: unknown, tables: Tables): void {
  try {
    checkInput(problemSchema(), problem);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const atRow = (issue: InputIssue): ProjectIssue => {
      const [section, name, row] = issue.path;
      const table = section === "network" && typeof row === "number" ? tables[name as TableName] : undefined;
      return table ? { file: table.file, line: table.lines[row as number], ...issue } : issue;
    };
    throw errorFor(error.issues.map(atRow));
  }
}
