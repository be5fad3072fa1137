// npm run bench:sizing -- [SECTION...] [--yardstick COMMAND] [--data FILE]
// How good the designs of `size` are, and how long they take. Each global search takes from seconds to a minute.
import { published, scenarios, sizingProblem } from "@mg/example-ushant";
import { pareto, size } from "@mg/sizing";
import { readOptions } from "../options.js";
import { printTable } from "../table.js";
import { globalSearch } from "./global-search.js";
import { growingVillage, variantsOf } from "./lives.js";
import { problemOf } from "./parts.js";
import { plantDefinition } from "./plants.js";
import { definitions } from "./problems.js";
import { randomDefinition } from "./random-problems.js";
import { lifeTimes, scaling, times } from "./times.js";
import { weather } from "./weather.js";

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

async function againstGlobalSearch(title, cases, effort) {
  const rows = [];
  for (const [name, pending] of cases) {
    const problem = await pending;
    const design = timed(() => size(problem));
    const [ours, best] = [scoreOf(design), globalSearch(problem, effort)];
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

const drawn = (length, definitionOf) => count(length).map((n) => [`${n}`, problemOf(definitionOf(n), n)]);

const varied = () =>
  againstGlobalSearch(
    "Varied problems",
    Object.entries(definitions).map(([name, definition]) => [name, problemOf(definition)]),
  );

const random = () =>
  againstGlobalSearch(
    "Random problems",
    drawn(40, (n) => randomDefinition(1000 + n)),
  );

const plants = () =>
  againstGlobalSearch("Random plants with converters, reserve and fleets", drawn(45, plantDefinition), {
    evaluations: 50_000,
    population: 150,
    swarm: false,
  });

async function lives() {
  const village = await growingVillage();
  if (!village) return console.log("Whole lives need the outside file village.json.");
  const effort = { evaluations: 30_000, population: 100, swarm: false };
  await againstGlobalSearch("A growing village", Object.entries(variantsOf(village)), effort);
}

const options = readOptions(
  { thesis, front, varied, random, plants, lives, weather, times, "life-times": lifeTimes, scaling },
  ["thesis", "front", "varied"],
);
for (const section of options.chosen) await section(options);
