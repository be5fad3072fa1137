// Prints each peer's time beside ours, as Markdown tables.
import { fork } from "node:child_process";
import { cpus } from "node:os";
import { contests } from "./contests.js";

const limitSeconds = 60;

function measure(...indices) {
  return new Promise((resolve) => {
    const settings = { stdio: ["ignore", "ignore", "ignore", "ipc"], timeout: limitSeconds * 1000 };
    const child = fork(new URL("measure.js", import.meta.url), indices.map(String), settings);
    let outcome;
    child.on("message", (message) => (outcome = message));
    child.on("close", (status, signal) => {
      const failure = child.killed ? `not done in ${limitSeconds} s` : `crashed (${signal ?? status})`;
      resolve(outcome ?? { failure });
    });
  });
}

const digits = (value) => value.toLocaleString("en", { maximumSignificantDigits: 3 });
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);

console.log(`Node ${process.version} on ${cpus()[0]?.model}. A ratio above 1 means that ours is faster.`);
for (const [contest, { title, workloads, libraries }] of contests.entries()) {
  console.log();
  printRow(title, "Library", "Warm, µs", "Ratio to ours", "First call, ms");
  printRow("---", "---", "---:", "---:", "---:");
  for (const [workload, { title }] of workloads.entries()) {
    let ours;
    for (const [library, { name }] of libraries.entries()) {
      const outcome = await measure(contest, workload, library);
      const { failure, first, warm } = outcome;
      ours ??= outcome;
      const ratio = ours.failure ? "" : digits(warm / ours.warm);
      const figures = failure ? [failure, "", ""] : [digits(warm * 1e6), ratio, digits(first * 1e3)];
      printRow(library === 0 ? title : "", name, ...figures);
    }
    if (ours.failure) process.exitCode = 1;
  }
}
