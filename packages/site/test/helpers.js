import { resolveProject } from "../src/index.ts";

export const hour = 3_600_000;
export const sum = (values) => values.reduce((a, b) => a + b, 0);
export const codes = ({ warnings }) => warnings.map(({ code }) => code);

/** "YYYY-MM-DD HH:mm" for a time in milliseconds. */
export const written = (time) => new Date(time).toISOString().slice(0, 16).replace("T", " ");

/** A CSV file of `rows` steps from `start`. `value` gets the stamp and the row, and gives undefined to leave it out. */
export function csv(header, start, rows, value, minutes = 60) {
  const lines = Array.from({ length: rows }, (_, row) => {
    const stamp = written(Date.parse(`${start}Z`) + row * minutes * 60_000);
    return [stamp, value(stamp, row)];
  });
  return [header, ...lines.filter(([, cell]) => cell !== undefined).map((line) => line.join(","))].join("\n");
}

const prices = { size: 1, lifetime: 25, cost: { investment: 1 } };
export const pv = (output) => ({ type: "photovoltaic", output, ...prices });
export const wind = (speed, more) => ({
  type: "wind",
  speed,
  hubHeight: 30,
  shearExponent: 0.2,
  curve: { cutIn: 3, rated: 12, cutOut: 25 },
  ...prices,
  ...more,
});

export const projectOf = (fields) => ({
  version: 1,
  project: { lifetime: 25, discountRate: 0.05 },
  load: 1,
  components: [],
  ...fields,
});

/** Resolves a project whose files are given by name, or by a function. */
export const resolve = (fields, files = {}) =>
  resolveProject(projectOf(fields), { readFile: typeof files === "function" ? files : (path) => files[path] });

/** The project whose load is this file. */
export const withLoad = (content, options, fields) =>
  resolve({ load: { file: "load", ...options }, ...fields }, { load: content });
export const loadOf = async (content, options) => [...(await withLoad(content, options)).problem.load];
