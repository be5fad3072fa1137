// The columns that a table of buses, cables or lines may have.

export type TableName = "buses" | "cables" | "lines";

/** A field that a column holds. */
export interface TableField {
  /** Other headings for it, in lower case and without spaces. */
  readonly aliases?: readonly string[];
  readonly required?: true;
  /** For a number: the factor from each unit that a heading may state to the field's own, which is the first. */
  readonly units?: Readonly<Record<string, number>>;
}

const distance = { km: 1, m: 0.001, ft: 0.0003048, mi: 1.609344 };
const angle = { degrees: 1, deg: 1, "°": 1 };
const impedance = { "ohm/km": 1, "ohm/m": 1000, "ohm/kft": 1 / 0.3048, "ohm/mi": 1 / 1.609344 };

export const tableFields: Record<TableName, Record<string, TableField>> = {
  buses: {
    name: { required: true, aliases: ["bus", "node", "id"] },
    share: { units: { "": 1, "%": 1 } },
    load: { units: { kW: 1, W: 0.001, MW: 1000 } },
    powerFactor: { aliases: ["pf"], units: { "": 1, "%": 0.01 } },
    x: { aliases: ["easting"], units: distance },
    y: { aliases: ["northing"], units: distance },
    latitude: { aliases: ["lat"], units: angle },
    longitude: { aliases: ["lon", "lng", "long"], units: angle },
  },
  cables: {
    name: { required: true, aliases: ["cable"] },
    resistance: { required: true, aliases: ["r"], units: impedance },
    reactance: { aliases: ["x"], units: impedance },
    ampacity: { units: { A: 1, kA: 1000 } },
    lifetime: { units: { years: 1 } },
    investment: { units: { "per km": 1, "per m": 1000 } },
    replacement: { units: { "per km": 1, "per m": 1000 } },
    salvage: { units: { "per km": 1, "per m": 1000 } },
    om: { units: { "per km": 1, "per m": 1000 } },
  },
  lines: {
    name: { aliases: ["line", "id"] },
    from: { required: true, aliases: ["frombus"] },
    to: { required: true, aliases: ["tobus"] },
    length: { units: distance },
    cable: { aliases: ["cables"] },
  },
};

/** The fields of a cable that belong in its `cost`. */
export const PRICES = ["investment", "replacement", "salvage", "om"];
