// The power flow in the compiled model: against the yardstick, by the count of buses, and in sizing the example.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { compileModel, simulate } from "@mg/simulator";
import { loadProject } from "@mg/site/node";
import { size, withSizes } from "@mg/sizing";
import { fromFeeder } from "../../packages/simulator/test/networks.js";
import { outside } from "../options.js";
import { printTable } from "../table.js";
import { fastestOf, secondsOnce, secondsPerCall } from "./timing.js";

/** A tree whose lowest voltage is about the same at any count of buses. */
function madeUp(count) {
  const buses = Array.from({ length: count }, (_, i) => ({
    name: `${i + 1}`,
    load: 3700 / count,
    reactive: 2300 / count,
  }));
  const ohms = (i) => (i < 16 ? 0.5 : 0.05 * Math.sqrt(count));
  const lines = buses.slice(1).map(({ name }, i) => ({
    from: `${i < 16 ? i + 1 : i - 14}`,
    to: name,
    resistance: ohms(i) / 2,
    reactance: ohms(i) / 3,
  }));
  return { voltage: 12.66, slack: "1", buses, lines };
}

/** The feeder under the year's load, which peaks at the feeder's own, with solar panels of a free size at its sixth bus. */
function modelOf(feeder, year) {
  const peak = Math.max(...year.load);
  const plant = fromFeeder(
    feeder,
    Array.from(year.load, (power) => power / peak),
  );
  const solar = {
    type: "photovoltaic",
    bus: feeder.buses[5].name,
    size: 0,
    output: year.solar,
    lifetime: 25,
    cost: { investment: 1000 },
  };
  const indicators = ["npc", "lineLosses", "minVoltage", "maxVoltage", "maxLoading"];
  return compileModel({ ...plant, components: [solar, ...plant.components] }, { sizes: ["photovoltaic"], indicators });
}

const EXAMPLE = resolve(import.meta.dirname, "../../examples/projects/feeder/project.yaml");

export async function network({ year, yardstick }) {
  const path = outside("data/feeders/baran-wu-33.json");
  const model = modelOf(path && existsSync(path) ? JSON.parse(readFileSync(path, "utf8")) : madeUp(33), year);
  const native = () =>
    yardstick ? JSON.parse(execSync(yardstick, { encoding: "utf8" })).valueMicroseconds / 1e6 : NaN;
  const [unit, value, slope] = fastestOf([
    native,
    () => secondsPerCall(() => model.evaluate([2500]), 1, 5),
    () => secondsPerCall(() => model.derivatives([2500]), 1, 5),
  ]);
  printTable(
    `A year on ${path ? "the 33 buses of Baran and Wu" : "33 made-up buses"}, with a remote source`,
    ["What", "ms", "Yardstick values", "At most"],
    [
      ["Value", value * 1e3, yardstick && value / unit, 1200],
      ["Gradient", slope * 1e3, yardstick && slope / unit, ""],
    ],
  );

  const rows = [30, 100, 300, 1000].map((count) => {
    globalThis.gc?.();
    const before = process.memoryUsage().rss;
    const own = modelOf(madeUp(count), year);
    const first = secondsOnce(() => own.evaluate([2500]));
    const seconds = Math.min(...[0, 1, 2].map(() => secondsOnce(() => own.evaluate([2500]))));
    return [
      count,
      first * 1e3,
      seconds * 1e3,
      (seconds * 1e9) / count / year.load.length,
      Math.max(0, process.memoryUsage().rss - before) / 1e6,
    ];
  });
  printTable(
    "By the count of buses",
    ["Buses", "First call, ms", "A year, ms", "ns for a bus and step", "Memory added, MB"],
    rows,
  );

  const { problem } = await loadProject(EXAMPLE);
  let design;
  const seconds = secondsOnce(() => (design = size(problem)));
  printTable(
    "Sizing the example, plant and cables",
    ["Seconds", "At most", "Evaluations", "Net present cost"],
    [[seconds, 5, design.evaluations, design.indicators.npc.toFixed(0)]],
  );
}

/** Every change of one or two lines of the sized example, with the plant as it is. It takes a minute or two. */
export async function cables() {
  const { problem } = await loadProject(EXAMPLE);
  const design = size(problem);
  const { step, year } = design.network.extremes.minVoltage;
  const moves = Object.entries(design.cables).flatMap(([line, own]) =>
    problem.network.cables.flatMap(({ name }) => (name === own ? [] : [{ [line]: name }])),
  );
  const wired = (change) => withSizes(problem, design.sizes, { ...design.cables, ...change });
  const { minVoltage, maxVoltage, maxLoading } = problem.constraints;
  const keeps = (found) =>
    found.minVoltage >= minVoltage.min && found.maxVoltage <= maxVoltage.max && found.maxLoading <= maxLoading.max;
  const savingOf = ({ npc }) => 1 - npc / design.indicators.npc;

  // A pair that breaks the limit in the design's worst step breaks it, so most need no more than that step.
  const keepsWorstStep = (change) => {
    const { network, components } = wired(change);
    const then = (series) => [series[step] * (1 + problem.project.growth) ** (year - 1)];
    const buses = network.buses.map((bus) => ({ ...bus, load: bus.load && then(bus.load) }));
    const sources = components.filter(({ bus }) => bus).map((each) => ({ ...each, output: [each.output[step]] }));
    const moment = {
      project: { lifetime: 1, discountRate: 0 },
      load: then(problem.load),
      components: sources,
      network: { ...network, buses },
    };
    return keeps(simulate(moment).indicators);
  };
  const singles = moves.map((move) => simulate(wired(move)).indicators);
  const pairs = moves.flatMap((move, i) =>
    moves.slice(0, i).flatMap((other, j) => {
      const change = { ...move, ...other };
      return Object.keys(change).length === 2 ? [{ change, sum: savingOf(singles[i]) + savingOf(singles[j]) }] : [];
    }),
  );
  const likely = pairs.filter(({ change, sum }) => sum > 5e-5 && keepsWorstStep(change));
  const doubles = likely.map(({ change }) => simulate(wired(change)).indicators);
  const best = (all) => `${(100 * Math.max(0, ...all.filter(keeps).map(savingOf))).toFixed(4)}%`;
  printTable(
    "Other cables for the example, within the network's limits and whatever is shed; at most 0.05%",
    ["Lines changed", "Changes", "Simulated in full", "Largest saving"],
    [
      ["One", `${moves.length}`, `${singles.length}`, best(singles)],
      ["Two", `${pairs.length}`, `${doubles.length}`, best(doubles)],
    ],
  );
  console.log(
    "\nA pair is simulated in full if its two changes together promise 0.005% and it keeps the voltage in the worst step.",
  );
}
