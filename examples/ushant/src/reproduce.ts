import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { progressDisplay } from "./output/progress.js";
import { checkWritable, writeWhole } from "./output/write-whole.js";
import { dataOption, repositoryPath, runProgram, userPath, wholeNumber } from "./program.js";
import { reportFiles } from "./report/report.js";
import { caveats, effort } from "./report/summary.js";
import { scenarios } from "./scenarios.js";
import { runStudy } from "./study/study.js";
import { loadYear } from "./year.js";

interface Options {
  readonly scenario?: number;
  readonly quick?: boolean;
  readonly out?: string;
  readonly data?: string;
  readonly workers: number;
}

const command = new Command("npm run reproduce --")
  .description("Redoes every experiment of the Ushant thesis, and sets our figures beside the published ones.")
  .option("--scenario <n>", "only this scenario, from 1 to 4", wholeNumber(1, scenarios.length))
  .option("--quick", "a coarse grid and few runs")
  .option("--out <folder>", "for results.json, the CSV files and report.html (default: results/ in the repository)")
  .option(...dataOption)
  .option("--workers <n>", "threads to use", wholeNumber(1, 256), Math.min(256, availableParallelism()));

await runProgram(command, async ({ scenario, quick = false, out, data, workers }: Options) => {
  const year = loadYear({ data });
  const folder = out === undefined ? repositoryPath("results") : userPath(out);
  checkWritable(folder);
  console.error(year.description);

  const progress = progressDisplay();
  // A handler runs only between tasks of the event loop, so it cannot cut into the writing of the files.
  for (const [signal, status] of Object.entries({ SIGINT: 130, SIGTERM: 143 })) {
    process.on(signal, () => {
      progress.clear();
      console.error("Interrupted.");
      process.exit(status);
    });
  }
  const chosen = scenarios.filter(({ number }) => scenario === undefined || number === scenario);
  const study = await runStudy(year, { scenarios: chosen, quick, workers, onProgress: progress.update });
  progress.clear();

  const files = Object.entries(reportFiles(study, year));
  writeWhole(Object.fromEntries(files.map(([name, content]) => [join(folder, name), content])));
  console.log([...caveats(study), effort(study), `The report is ${join(folder, "report.html")}`].join("\n"));
});
