// Prints how many test problems each gradient method solves with default options, and with how many evaluations.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { interiorPoint, slsqp } from "@mg/optim";
import { isSolved, readCases, toProblem, withHessian } from "../../packages/optim/test/problems.js";

const { values, positionals } = parseArgs({ options: { each: { type: "boolean" } }, allowPositionals: true });
const [folder] = positionals;
const files = folder ? readdirSync(folder).filter((name) => name.endsWith(".json")) : [];
if (files.length === 0) {
  console.error("Usage: node benchmarks/optim/solved.js FOLDER [--each], where FOLDER holds JSON files of problems.");
  process.exit(2);
}

const withGradients = (testCase) => toProblem(testCase, true);
const byDifferences = (testCase) => toProblem(testCase, false);
const solvers = [
  ["`slsqp`, exact derivatives", slsqp, withGradients],
  ["`slsqp`, finite differences", slsqp, byDifferences],
  ["`interiorPoint`, with `hessian`", interiorPoint, withHessian],
  ["`interiorPoint`, exact derivatives", interiorPoint, withGradients],
  ["`interiorPoint`, finite differences", interiorPoint, byDifferences],
];

const median = (list) => {
  const sorted = list.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
};
const summary = (list) => `${median(list)} / ${Math.max(...list)}`;
const printRow = (...cells) => console.log(`| ${cells.join(" | ")} |`);
const notes = [];

printRow("Problems", "Solver", "Solved", "Evaluations, median / most", "Gradients, median / most");
printRow(...Array(5).fill("---"));
for (const file of files) {
  const cases = readCases(join(folder, file));
  const title = `${file.replace(".json", "")} (${cases.length})`;
  for (const [solver, solve, pose] of solvers) {
    const runs = cases.map((testCase) => {
      const run = solve(pose(testCase), { start: testCase.start });
      const solved = isSolved(testCase, run);
      if (values.each || !solved) {
        const outcome = `${run.status} at ${run.objective} (best ${testCase.best}), ${run.evaluations} evaluations`;
        notes.push(`${solved ? "Solved" : "Missed"} ${testCase.name}, ${solver}: ${outcome}`);
      }
      return { ...run, solved };
    });
    const gradients = pose === byDifferences ? "" : summary(runs.map((run) => run.gradients));
    printRow(
      title,
      solver,
      runs.filter((run) => run.solved).length,
      summary(runs.map((run) => run.evaluations)),
      gradients,
    );
  }
  for (const [flag, name] of Object.entries({ scipy: "SciPy", nlopt: "NLopt" })) {
    if (flag in cases[0]) printRow(title, `${name}, as recorded`, cases.filter((entry) => entry[flag]).length, "", "");
  }
}
console.log(`\n${notes.join("\n")}`);
