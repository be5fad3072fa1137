// What the benchmarks of the model share: their command line, and the year that they run on.
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs } from "node:util";
import { loadYear } from "@mg/example-ushant";

/** The path of a file that is not part of the project, where the tests would find it. */
export function outside(name) {
  const path = resolve(process.env.MG_OUTSIDE_FILES ?? resolve(import.meta.dirname, "../../shared"), name);
  return existsSync(path) ? path : undefined;
}

/** Reads `[section...] [--data FILE] [--yardstick COMMAND]`. With no section named, those of `usual` run. */
export function readOptions(sections, usual = Object.keys(sections)) {
  const { values, positionals } = parseArgs({
    options: { data: { type: "string" }, yardstick: { type: "string" } },
    allowPositionals: true,
  });
  const unknown = positionals.find((name) => !Object.hasOwn(sections, name));
  if (unknown) {
    console.error(`There is no section "${unknown}". Choose from ${Object.keys(sections).join(", ")}.`);
    process.exit(2);
  }
  const data = values.data ?? process.env.MG_USHANT_DATA ?? outside("data/ushant/Ouessant_data_2016.csv");
  return {
    chosen: (positionals.length ? positionals : usual).map((name) => sections[name]),
    data,
    year: loadYear({ data }),
    yardstick: values.yardstick ?? outside("yardstick/run"),
  };
}
