import { htmlPage, type Block, type Section } from "@mg/report";
import { stopping, swarm } from "../methods.js";
import type { Study } from "../study/study.js";
import type { UshantYear } from "../year.js";
import { exactErrorTable, relaxedErrorTable, runsTable } from "./convergence-tables.js";
import {
  errorBoxPlots,
  exactHistograms,
  factorBoxPlot,
  operationFigures,
  relaxationFigure,
  relaxedHistograms,
  yearFigures,
} from "./figures.js";
import { accuracyTable, designsTable, indicatorsTable, timesTable } from "./method-tables.js";
import { differentiationTable, inputsTable, validationTable } from "./model-tables.js";
import { solversTable } from "./solver-table.js";
import { caveats, effort } from "./summary.js";
import { tableBlock, tableCsv, type StudyTable } from "./table.js";

const credit =
  "Published figures: E. de Godoy Antunes, Islanded microgrid optimal sizing using gradient-based algorithm (MSc " +
  "thesis, UFRGS, 2022). The measured year was assembled by Pierre Haessig from EDF's open data and from PVGIS, " +
  "© European Communities, 2001-2021.";

const text = (content: string): Block => ({ type: "text", text: content });
const heading = (content: string): Block => ({ type: "heading", text: content });

/** Each section's blocks and tables, by its heading. */
function contents(study: Study, year: UshantYear): Record<string, (Block | StudyTable)[]> {
  const { scenarios, machine } = study;
  const operated = scenarios.filter(({ scenario }) => scenarios.length === 1 || [2, 4].includes(scenario.number));
  return {
    "Best designs": [
      ...caveats(study).map((caveat): Block => ({ type: "notice", text: caveat })),
      { type: "list", items: scenarios.map(({ scenario }) => `Scenario ${scenario.number}: ${scenario.title}.`) },
      text("Each design is the cheapest of a method's repeated runs. Every figure is from the exact model."),
      designsTable(study),
      indicatorsTable(study),
    ],
    Convergence: [
      text(
        "A generator's running hours jump when it starts, which no gradient can see. The relaxed model counts only a " +
          "part of the hour while the generator gives less than a share ε of its rating.",
      ),
      relaxationFigure(year),
      text(
        `SLSQP starts from every point of a grid. It stops when no step gains ${stopping.tolerance} of the cost, or after ` +
          `${stopping.maxEvaluations} evaluations, and is scored on the point that it returns, whatever its status: the ` +
          "best feasible one that it saw, if it did not converge. The errors of rejected and failed runs are left out, " +
          "and those runs are counted below.",
      ),
      heading("Without relaxation"),
      exactErrorTable(study),
      exactHistograms(scenarios),
      heading("With relaxation"),
      text(
        "Where shedding is limited, a run may end up to 1% over the limit, which is a little cheaper. The best run " +
          "usually does, so those that end on the limit show a small δ_rlx.",
      ),
      relaxedErrorTable(study, "relaxedError"),
      relaxedErrorTable(study, "exactError"),
      ...errorBoxPlots(scenarios),
      text(
        "A run has stalled when no step lowers the cost, but the point is not a smooth minimum: the usual end on a kink.",
      ),
      runsTable(study),
    ],
    "Gradient against swarm": [
      text(
        "The gradient method starts from random points, at the scenario's factor. The swarm works on the exact model, " +
          `with ${swarm.particles} particles, an inertia of ${swarm.inertia} and moves of at most ` +
          `${100 * swarm.velocityClamp}% of each range. Our η is the mean of best / result, as the thesis defines it; ` +
          "the values that it prints are about half as far from 100%.",
      ),
      accuracyTable(study, "againstOwnBest"),
      accuracyTable(study, "againstBestOfBoth"),
      text(
        `Our times are for Node ${machine.node} on ${machine.processor}, one run at a time, once compiled. The thesis' ` +
          "are for Julia on an Intel i7-9750H. Memory is that of the JavaScript heap, garbage included; the thesis gives none.",
      ),
      timesTable(study),
    ],
    "Another gradient solver": [
      text(
        "The thesis asks how its method does with another solver, such as IPOPT. Here an interior-point solver of that " +
          "kind takes the place of SLSQP, with the same starts, relaxed model, first derivatives and stopping rule. " +
          "The exact cost is measured against the best run of the thesis' two methods, and the relaxed cost, which is " +
          "what the solvers see, against SLSQP's from the same start.",
      ),
      solversTable(study),
    ],
    Operation: [
      text("The best gradient designs at work, as in the thesis' figures 18 to 23."),
      ...operated.flatMap((results) => operationFigures(results, year)),
    ],
    Validation: [
      text(
        "The cost that the thesis prints for this case follows neither from its inputs nor from its own cost of energy.",
      ),
      validationTable(study),
      differentiationTable(study),
    ],
    Inputs: [text(year.description), ...yearFigures(year), inputsTable(year)],
    "Errors at every factor": [
      text("As in the thesis' appendix B. Each histogram has its own scale."),
      ...scenarios.flatMap((results) => [
        heading(`Scenario ${results.scenario.number}`),
        factorBoxPlot(results),
        relaxedHistograms(results),
      ]),
    ],
  };
}

/** The study's files, by name. */
export function reportFiles(study: Study, year: UshantYear): Record<string, string> {
  const parts = contents(study, year);
  const sections = Object.entries(parts).map(([title, items]): Section => ({
    heading: title,
    blocks: items.map((item) => ("type" in item ? item : tableBlock(item))),
  }));
  const tables = Object.values(parts).flatMap((items) => items.flatMap((item) => ("type" in item ? [] : [item])));
  const title =
    year.kind !== "measured"
      ? `The Ushant study on ${year.kind === "synthetic" ? "a synthetic" : "another"} year`
      : study.quick
        ? "The Ushant study"
        : "The Ushant thesis, reproduced";
  const subtitle = year.kind === "measured" ? `${year.description} ${effort(study)}` : effort(study);
  // The error of each of the grid's runs would be nearly all of the file.
  const json = JSON.stringify(study, (key, value) => (key === "values" ? undefined : value), 2);
  return {
    "results.json": `${json}\n`,
    ...Object.fromEntries(tables.map((table) => [`${table.name}.csv`, tableCsv(table, study)])),
    "report.html": htmlPage({ title: study.quick ? `${title} (quick)` : title, subtitle, sections, footer: credit }),
  };
}
