import { existsSync, readFileSync } from "node:fs";
import { synthesizeYear, type Year } from "@mg/site";
import { readYear } from "./data/read-year.js";
import { sha256 } from "./data/source.js";
import { statistics } from "./data/statistics.js";
import { InputError, repositoryPath, userPath } from "./program.js";

/** A year, and where it comes from. Only results on the `"measured"` one reproduce the thesis. */
export interface UshantYear extends Year {
  readonly kind: "measured" | "synthetic" | "other";
  /** A sentence or two that say which year this is. */
  readonly description: string;
}

/** Where `npm run data` keeps the measured year. */
export const cachePath = repositoryPath(".cache/Ouessant_data_2016.csv");

/** A checksum of the measured values, which unlike the file's survives being saved again. */
const measuredFingerprint = "46d848451e82a378ce2c4b35e1f7b865f201f4dfa5ee1212d1998d591b181782";
const fingerprint = ({ load, solar, wind }: Year): string => sha256(Buffer.from([load, solar, wind].join(";")));

/** A year with Ushant's summary statistics. */
export function syntheticYear(seed = 1): UshantYear {
  const description =
    "A synthetic Ushant-like year, made from summary statistics. Its results do not reproduce the thesis; " +
    "`npm run data` downloads the measured year.";
  return { ...synthesizeYear(statistics, { seed }), kind: "synthetic", description };
}

function yearFromFile(path: string, origin: string): UshantYear {
  let content: Buffer;
  try {
    content = readFileSync(path);
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw new InputError(`Could not read ${path} (${origin}): ${code === "ENOENT" ? "no such file" : message}.`);
  }
  const year = readYear(content, path);
  if (fingerprint(year) === measuredFingerprint) {
    return { ...year, kind: "measured", description: "The measured year of Ushant, 2016, as in the thesis." };
  }
  const description = `The year in ${path}. Its values are not the measured ones, so its results do not reproduce the thesis.`;
  return { ...year, kind: "other", description };
}

/** The year in the file `data`, or else in MG_USHANT_DATA, or else in the cache, or else a synthetic one. */
export function loadYear({ data }: { readonly data?: string } = {}): UshantYear {
  if (data !== undefined) return yearFromFile(userPath(data), "--data");
  if (process.env.MG_USHANT_DATA) return yearFromFile(userPath(process.env.MG_USHANT_DATA), "MG_USHANT_DATA");
  return existsSync(cachePath) ? yearFromFile(cachePath, "the cache") : syntheticYear();
}
