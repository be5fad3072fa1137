import { size } from "@mg/sizing";
import { Command } from "commander";
import { published } from "./data/published.js";
import { methodsFor } from "./methods.js";
import { designLines, ourRow, thesisRow, type DesignRow } from "./output/design-lines.js";
import { dataOption, runProgram } from "./program.js";
import { scenarios, sizesAt, sizingProblem, type Scenario } from "./scenarios.js";
import { designOf } from "./study/assess.js";
import { loadYear, type UshantYear } from "./year.js";

const legend = `size()  The sizing library in one call, with nothing to tune.
SLSQP   The thesis' method: one run on the compiled, relaxed model, from a start far away.
Thesis  The best of 30 published runs (Antunes, 2022), and their median time, in Julia on an i7-9750H.
Costs are net present costs over 25 years, from the exact model. Our times include compiling.`;

function timed<Result>(task: () => Result): [Result, number] {
  const began = performance.now();
  return [task(), (performance.now() - began) / 1000];
}

function rowsFor(scenario: Scenario, year: UshantYear): DesignRow[] {
  const [optimum, gradientSeconds] = timed(() => methodsFor(scenario, year).gradient(scenario.start));
  const [design, sizingSeconds] = timed(() => size(sizingProblem(scenario, year)));
  if (design.status !== "converged") console.error(`Scenario ${scenario.number}: ${design.message}`);
  const { best, seconds } = published[scenario.number];
  return [
    ourRow("size()", design, sizingSeconds),
    ourRow("SLSQP", designOf(year, sizesAt(scenario, optimum.x)), gradientSeconds),
    thesisRow("Thesis, SLSQP", best.gradient, seconds.gradient[1]),
    thesisRow("Thesis, swarm", best.pso, seconds.pso[1]),
  ];
}

const command = new Command("npm start --")
  .description("Sizes the microgrid of Ushant in the thesis' four scenarios.")
  .option(...dataOption);

await runProgram(command, (options: { data?: string }) => {
  const year = loadYear(options);
  const sections = scenarios.map((scenario) => ({
    title: `${scenario.number}. ${scenario.title}`,
    rows: rowsFor(scenario, year),
  }));
  console.log(`Sizing the island of Ushant\n${year.description.replace("; ", ";\n")}\n`);
  console.log(`${designLines(sections).join("\n")}\n\n${legend}`);
  if (year.kind !== "measured") console.log("The thesis' rows are for the measured year, and ours are not.");
});
