import type { Warning } from "@mg/simulator";

export type { Warning };

/** What to do with a data file, where its content does not say. Every field is optional. */
export interface ReadOptions {
  /** The column's name, or its position counted from 1; or a list of columns to add up. */
  readonly column?: string | number | readonly (string | number)[];
  /** Whether the column is a meter's running total, which may restart. By default its name and values decide. */
  readonly counter?: boolean;
  /** The column's unit, such as "W", "kWh" (per step), "W/kWp", "W/m2" or "km/h". */
  readonly unit?: string;
  /** The zone of the time stamps: "UTC", "+05:30", hours ahead of UTC, or a name such as "Europe/Paris". */
  readonly timezone?: string | number;
  /** Whether a time stamp marks the start or the end of its step. */
  readonly stamp?: "start" | "end";
  /** The order of day, month and year in dates. */
  readonly dateOrder?: "dmy" | "mdy" | "ymd";
  /** The decimal mark. */
  readonly decimal?: "." | ",";
  /** The text encoding, such as "windows-1251". */
  readonly encoding?: string;
  /** The workbook's sheet: its name, or its position counted from 1. */
  readonly sheet?: string | number;
  /** The year to take from a file of several, or the year of a file without dates. */
  readonly year?: number;
  /** Hours from one row to the next, in a file without time stamps. */
  readonly timestep?: number;
  /** The size, in kW, of the plant whose power the file gives. */
  readonly ratedPower?: number;
  /** A factor on every value of the column. */
  readonly scale?: number;
  /** A number that stands for a missing value, besides the usual codes. */
  readonly missing?: number;
  /** The longest gap that is filled, in hours. */
  readonly maxGap?: number;
}

/** The kinds of data file that are recognised. */
export type DataFormat =
  | "pvgis-hourly"
  | "pvgis-tmy"
  | "epw"
  | "tmy3"
  | "nsrdb"
  | "sam"
  | "sam-wind"
  | "nasa-power"
  | "open-meteo"
  | "pvwatts"
  | "homer"
  | "renewables-ninja"
  | "nem12"
  | "power-curve"
  | "delimited"
  | "xlsx"
  | "json";

/** Text, or a number that a workbook or JSON file has already typed. */
export type Cell = string | number;
export type Row = readonly Cell[];

/** Rows of cells as the file holds them, titles and footers included. */
export interface Sheet {
  readonly rows: readonly Row[];
  /** The line on which each row starts, from 1. */
  readonly lines: readonly number[];
  readonly delimiter?: string;
  /** For each column, other names that it answers to, such as the texts in a header of several rows. */
  readonly aliases?: readonly (readonly string[])[];
}

/** Stands in a workbook's cell for a formula whose result was not saved. */
export const uncalculated = "#UNCALCULATED";

/** The data rows of a sheet, and what stands above them. */
export interface Table extends Sheet {
  /** Rows above the header. */
  readonly preamble: readonly Row[];
  /** One for each column; empty where the file gives none. */
  readonly names: readonly string[];
  /** The cells of a units row under the names. */
  readonly labels: readonly string[];
  /** Names in the header that have nothing below them. */
  readonly vacant?: readonly string[];
}

/** What a column measures. */
export type Role =
  | "load"
  | "output"
  | "globalHorizontal"
  | "directNormal"
  | "directHorizontal"
  | "diffuseHorizontal"
  | "inPlane"
  | "inPlanePart"
  | "temperature"
  | "windSpeed"
  | "other";

/** What a format knows about one of its columns. */
export interface ColumnFacts {
  readonly unit?: string;
  readonly role?: Role;
  /** Height of the measurement, m. */
  readonly height?: number;
  /** Values from this one up are missing-value codes. */
  readonly missingFrom?: number;
  /** What the stamps mark for this column, in a file whose stamps start their steps. "centre": a sample at the stamp. */
  readonly stamp?: "end" | "centre";
  readonly aliases?: readonly string[];
  /** Milliseconds by which it starts after the file and ends before it. */
  readonly margins?: readonly [first: number, last: number];
}

/** What a file's format and header say about its data. */
export interface Facts {
  readonly format: DataFormat;
  readonly latitude?: number;
  readonly longitude?: number;
  /** Hours by which the time stamps are ahead of UTC. */
  readonly offset?: number;
  /** The zone of the stamps as `timezone` would give it, where the header names one that may keep summer time. */
  readonly zone?: string | number;
  /** What the header says of a zone that cannot be told. */
  readonly unknownZone?: string;
  /** Hours by which the site's standard time is ahead of UTC, where the file says. */
  readonly localOffset?: number;
  /** "instant": a sample taken at the stamp, which stands for the step in which it falls. */
  readonly stamp?: "start" | "end" | "instant";
  /** Hours from the start of a step to the moment at which irradiance was sampled. */
  readonly sampledAfter?: number;
  /** Size of the plant whose power the file gives, kW. */
  readonly ratedPower?: number;
  /** The plane of in-plane irradiance: degrees from horizontal, and clockwise from north. */
  readonly tilt?: number;
  readonly azimuth?: number;
  /** The height, m, at which this kind of file usually gives wind. */
  readonly usualWindHeight?: number;
  readonly missing?: number;
  readonly describe?: (name: string, index: number) => ColumnFacts | undefined;
}

/** A table whose format has been recognised. */
export interface Recognised {
  readonly table: Table;
  readonly facts: Facts;
}

/** A fault in a data file. The public functions turn it into an `InputError` that names the file. */
export class DataError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}
