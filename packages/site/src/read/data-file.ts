import { limits } from "../limits.js";
import { figure } from "../text.js";
import { type Column, findColumns } from "./columns.js";
import { decode, startsWith } from "./decode.js";
import { splitText } from "./delimited.js";
import { recogniseJson, recogniseSheet } from "./formats/index.js";
import { readStamps, type Stamps } from "./stamps.js";
import { findTimeColumns } from "./time-columns.js";
import { DataError, type ReadOptions, type Recognised, type Warning } from "./types.js";

/** A data file as it is written: no row moved, no unit converted. */
export interface DataFile extends Recognised {
  readonly columns: readonly Column[];
  readonly stamps?: Stamps;
  /** Whether `table.lines` are lines or rows of the file, rather than positions in a JSON list. */
  readonly hasLines: boolean;
  readonly warnings: readonly Warning[];
}

/** Refuses a file of this many bytes if it is past the limit. */
export function checkFileSize(size: number, limit: number = limits.fileBytes): void {
  if (size > limit) throw new DataError(`The file is larger than ${figure(limit / 1e6)} MB, which is the limit.`);
}

/** Reads a data file of any known format, recognised from its content. */
export async function readDataFile(content: Uint8Array | string, options: ReadOptions): Promise<DataFile> {
  checkFileSize(content.length);
  const warnings: Warning[] = [];
  let recognised: Recognised;
  let hasLines = true;
  if (typeof content !== "string" && startsWith(content, 0x50, 0x4b, 3, 4)) {
    const { readSheet } = await import("./workbook.js");
    recognised = recogniseSheet(await readSheet(content, options, warnings), warnings);
  } else {
    const text = decode(content, options.encoding);
    const start = text.slice(0, 1000).trimStart();
    if (/^<(!doctype|html|\?xml)/i.test(start))
      throw new DataError("This is a web page or XML. Download or save the data as CSV.");
    hasLines = !/^(\{|\[\s*([-\d[\]{"]|null))/.test(start);
    recognised = hasLines
      ? recogniseSheet(splitText(text, options, warnings), warnings)
      : recogniseJson(parseJson(text));
  }
  const time = findTimeColumns(recognised.table);
  const columns = findColumns(recognised, time, options, warnings);
  if (columns.length === 0) throw new DataError("The file has no column of numbers besides dates and times.");
  const stamps = readStamps(recognised.table, time, options.dateOrder);
  const unread = recognised.table.names.findIndex(
    (name, index) => time.kinds[index] === "text" && /^(date|time|date.?time|time.?stamp)$/i.test(name),
  );
  if (!stamps && unread >= 0 && options.timestep === undefined) {
    const { rows, lines } = recognised.table;
    throw new DataError(
      `${JSON.stringify(String(rows[0][unread]).slice(0, 60))} is not a date that can be read. Write dates as 2024-01-31 23:00, or set \`timestep\` to take the rows in order from 1 January.`,
      lines[0],
    );
  }
  return { ...recognised, facts: plausible(recognised.facts), columns, stamps, hasLines, warnings };
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DataError(
      `The file starts as JSON but is damaged or cut short: ${(error as Error).message.slice(0, 120)}`,
    );
  }
}

/** Drops header values that cannot be what their label says. */
function plausible(facts: Recognised["facts"]): Recognised["facts"] {
  const within = (value: number | undefined, low: number, high: number): number | undefined =>
    value !== undefined && value >= low && value <= high ? value : undefined;
  return {
    ...facts,
    latitude: within(facts.latitude, -90, 90),
    longitude: within(facts.longitude, -180, 180),
    offset: within(facts.offset, -12, 14),
    localOffset: within(facts.localOffset, -12, 14),
    sampledAfter: within(facts.sampledAfter, -1, 2),
    ratedPower: within(facts.ratedPower, 1e-6, 1e9),
    tilt: within(facts.tilt, 0, 90),
    azimuth: within(facts.azimuth, 0, 360),
  };
}
