import { existsSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { download, measuredSource, sha256 } from "./data/source.js";
import { runProgram } from "./program.js";
import { cachePath } from "./year.js";

const command = new Command("npm run data --").description("Downloads the measured Ushant year, and checks it.");

await runProgram(command, async () => {
  const cached = existsSync(cachePath) && sha256(readFileSync(cachePath)) === measuredSource.sha256;
  if (!cached) await download(measuredSource, cachePath);
  console.log(`The measured year is in ${cachePath}.`);
  console.log("Assembled by Pierre Haessig from EDF's open data and PVGIS (© European Communities, 2001-2021).");
});
