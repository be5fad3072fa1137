import type { Year } from "@mg/site";
import { parse } from "csv-parse/sync";
import { InputError } from "../program.js";

const hours = 8760;
const columns = {
  load: { name: "Load", unit: "kW", max: 1e6 },
  solar: { name: "Ppv1k", unit: "W per kWp", max: 2000 },
  wind: { name: "Wind", unit: "m/s", max: 120 },
};

interface Row {
  readonly record: string[];
  readonly info: { readonly lines: number };
}

function decode(content: Buffer): string {
  const mark = content.subarray(0, 2).toString("hex");
  return new TextDecoder({ fffe: "utf-16le", feff: "utf-16be" }[mark] ?? "utf-8").decode(content);
}

/** The rows below the header, and the header's names in lower case. Titles above it are passed over. */
function readTable(text: string, path: string): { header: string[]; rows: Row[] } {
  const lines = text.split(/\r\n|\r|\n/);
  const headerLine = lines.findIndex((line) => /Ppv1k/i.test(line));
  if (headerLine < 0) {
    throw new InputError(`${path} is not the Ushant table: it must be CSV with the columns Load, Ppv1k and Wind.`);
  }
  try {
    const [header, ...rows] = parse(lines.fill("", 0, headerLine).join("\n"), {
      delimiter: /[,;\t|]/.exec(lines[headerLine])?.[0],
      skip_empty_lines: true,
      comment: "#",
      trim: true,
      info: true,
      relax_column_count: true,
      skip_records_with_empty_values: true,
    }) as unknown as Row[];
    const ragged = rows.find(({ record }) => record.slice(header.record.length).some(Boolean));
    if (ragged) throw new Error(`line ${ragged.info.lines} has more values than the header has names.`);
    return { header: header.record.map((name) => name.toLowerCase()), rows };
  } catch (error) {
    throw new InputError(`${path}: ${(error as Error).message}`);
  }
}

/** Reads 8,760 hourly rows laid out as in the published file. Its values have at most two decimals and no grouping. */
export function readYear(content: Buffer, path: string): Year {
  const { header, rows } = readTable(decode(content), path);

  function readColumn({ name, unit, max }: (typeof columns)["load"]): Float64Array {
    const index = header.indexOf(name.toLowerCase());
    if (index < 0 || index !== header.lastIndexOf(name.toLowerCase())) {
      throw new InputError(`${path} must have one column named ${name} (${unit}); it has ${header.join(", ")}.`);
    }
    return Float64Array.from(rows, ({ record, info }) => {
      const cell = record[index] ?? "";
      // A comma before three digits may group thousands, so it is never taken for a decimal mark.
      const value = /^[+-]?(\d+\.?\d*|\.\d+|\d+,\d\d?)(e[+-]?\d+)?$/i.test(cell) ? Number(cell.replace(",", ".")) : NaN;
      if (value >= 0 && value <= max) return Math.abs(value);
      throw new InputError(
        `${path}, line ${info.lines}: ${name} is ${cell ? `"${cell}"` : "empty or not a value"}; it must be a plain number from 0 to ${max} (${unit}).`,
      );
    });
  }

  const year = {
    load: readColumn(columns.load),
    solar: readColumn(columns.solar).map((watts) => watts / 1000),
    wind: readColumn(columns.wind),
  };
  if (rows.length !== hours)
    throw new InputError(`${path} has ${rows.length} rows; it must have ${hours}, one an hour.`);
  if (!year.load.some(Boolean)) throw new InputError(`${path}: Load is 0 in every row; there is nothing to serve.`);
  return year;
}
