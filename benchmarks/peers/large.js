// Prints the times of interiorPoint beside those of HiGHS and IPOPT, as Markdown tables.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { readOptions } from "../options.js";
import { largeProblems } from "../optim/large-problems.js";
import { fastestOf, fastestOfScript } from "../optim/timed.js";
import { printTable } from "../table.js";

const pathOf = (name) => fileURLToPath(new URL(name, import.meta.url));
const rounds = 3;
const header = ["Solver", "Objective", "Iterations", "Seconds", "Ratio to ours", "Processor, s", "Ratio to ours"];

/** One row for each `[name, outcome]`. Ours is the first, and the others must reach its objective. */
function rowsOf(outcomes, tolerance) {
  const [[, ours]] = outcomes;
  if (ours.status !== "converged") process.exitCode = 1;
  return outcomes.map(([name, { failure, status, objective, iterations, seconds, processorSeconds }]) => {
    if (status !== "converged") return [name, failure ?? status, "", "", "", "", ""];
    const agrees = Math.abs(objective / ours.objective - 1) <= tolerance;
    if (!agrees) process.exitCode = 1;
    const times = [seconds, seconds / ours.seconds, processorSeconds, processorSeconds / ours.processorSeconds];
    return [name, `${objective.toPrecision(11)}${agrees ? "" : " (differs)"}`, iterations, ...times];
  });
}

function linear({ data, year }) {
  const run = (solver) => fastestOfScript(rounds, pathOf("linear-program.js"), data ? [solver, data] : [solver]);
  const missing = { failure: "skipped: run npm ci in benchmarks/peers" };
  const runHighs = (solver) => (existsSync(pathOf("node_modules/highs")) ? run(solver) : missing);
  const outcomes = [
    ["interiorPoint", run("mg")],
    ["highs, simplex (its default)", runHighs("simplex")],
    ["highs, interior point", runHighs("ipm")],
    ["size(), by simulation", run("size")],
  ];
  printTable(`Ushant as a linear program, on the ${year.kind} year`, header, rowsOf(outcomes, 1e-6));
}

/** Compiles the problems against the system's IPOPT, and says whether that worked. */
function buildIpopt(program) {
  const flags = spawnSync("pkg-config", ["--cflags", "ipopt"], { encoding: "utf8" });
  if (flags.status !== 0) return false;
  const options = ["-O2", ...flags.stdout.split(/\s+/).filter(Boolean), "-o", program];
  return spawnSync("cc", [pathOf("ipopt/problems.c"), ...options, "-lipopt", "-lm"], { stdio: "inherit" }).status === 0;
}

function nonlinear() {
  const folder = mkdtempSync(join(tmpdir(), "mg-ipopt-"));
  try {
    const program = join(folder, "problems");
    const isBuilt = buildIpopt(program);
    const missing = { failure: "skipped: needs cc, pkg-config and coinor-libipopt-dev" };
    for (const [name, { title }] of Object.entries(largeProblems)) {
      const outcomes = [
        ["interiorPoint", fastestOfScript(rounds, pathOf("../optim/solve-large.js"), [name, 10_000])],
        ["IPOPT", isBuilt ? fastestOf(rounds, program, [name, 10_000]) : missing],
      ];
      // IPOPT's default tolerance leaves a gap at each of thousands of bounds.
      printTable(`${title}, 10,000 variables`, header, rowsOf(outcomes, 1e-4));
    }
  } finally {
    rmSync(folder, { recursive: true });
  }
}

const options = readOptions({ linear, nonlinear });
for (const section of options.chosen) section(options);
