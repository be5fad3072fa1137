// npm run bench:sizing -- [thesis] [front] [varied] [random] [--data FILE]
// How good the designs of `size` are. Each global search takes several seconds.
import { published, scenarios, sizingProblem } from "@mg/example-ushant";
import { pareto, size } from "@mg/sizing";
import { readOptions } from "../options.js";
import { printTable } from "../table.js";
import { globalSearch } from "./global-search.js";
import { problemOf } from "./parts.js";
import { definitions } from "./problems.js";
import { randomDefinition } from "./random-problems.js";

/** The lowest costs known for the four scenarios, from long searches of an independent implementation. */
const LOWEST_KNOWN = [28_319_673, 27_211_989, 15_845_749, 14_870_968];

const NONE = "neither finds a design";

const count = (length) => Array.from({ length }, (_, i) => i + 1);
const percentAbove = (value, best) => (100 * (value / best - 1)).toFixed(4);

function timed(task) {
  const began = performance.now();
  return { ...task(), seconds: (performance.now() - began) / 1000 };
}

const scoreOf = ({ status, indicators, objective }) =>
  status === "converged" ? indicators[objective.indicator] : Infinity;

function thesis({ year }) {
  if (year.kind !== "measured") return console.log("The thesis' scenarios need the measured year.");
  const rows = scenarios.map((scenario, i) => {
    const designs = count(30).map((seed) => timed(() => size(sizingProblem(scenario, year), { seed })));
    const costs = designs.map(scoreOf);
    return [
      `${scenario.number}`,
      percentAbove(Math.max(...costs), LOWEST_KNOWN[i]),
      percentAbove(costs[0], published[scenario.number].best.pso.npc),
      designs[0].seconds,
    ];
  });
  printTable(
    "The thesis' scenarios",
    ["Scenario", "Worst of 30 seeds, % above the lowest known", "Seed 1, % above the thesis' PSO", "First call, s"],
    rows,
  );
}

function front({ year }) {
  const rows = ["renewableFraction", "sheddingFraction", "co2"].map((against) => {
    const { points, seconds } = timed(() => pareto(sizingProblem(scenarios[3], year), { against }));
    return [against, points.length, seconds];
  });
  printTable("Fronts of scenario 4", ["Against", "Points", "Seconds"], rows);
}

async function againstGlobalSearch(title, cases) {
  const rows = [];
  for (const [name, definition, seed] of cases) {
    const problem = await problemOf(definition, seed);
    const design = timed(() => size(problem));
    const [ours, best] = [scoreOf(design), globalSearch(problem)];
    rows.push([
      name,
      ours === Infinity && best === Infinity ? NONE : percentAbove(ours, best),
      `${design.evaluations}`,
      design.seconds,
    ]);
  }
  printTable(title, ["Problem", "% above the global search", "Evaluations", "Seconds"], rows);
  const gaps = rows.filter(([, above]) => above !== NONE).map(([, above]) => Number(above));
  console.log(`\n${gaps.filter((gap) => gap <= 0.05).length} of ${gaps.length} feasible problems are within 0.05%.`);
}

const varied = () => againstGlobalSearch("Varied problems", Object.entries(definitions));
const random = () =>
  againstGlobalSearch(
    "Random problems",
    count(40).map((n) => [`${n}`, randomDefinition(1000 + n), n]),
  );

const options = readOptions({ thesis, front, varied, random }, ["thesis", "front", "varied"]);
for (const section of options.chosen) await section(options);
