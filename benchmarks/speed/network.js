// The power flow in the compiled model: against the yardstick, by the count of buses, and in sizing the example.
import { execSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { resolve } from "node:path";
import { compileModel } from "@mg/simulator";
import { loadProject } from "@mg/site/node";
import { size } from "@mg/sizing";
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
  const lines = buses
    .slice(1)
    .map(({ name }, i) => ({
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

  const { problem } = await loadProject(resolve(import.meta.dirname, "../../examples/projects/feeder/project.yaml"));
  let design;
  const seconds = secondsOnce(() => (design = size(problem)));
  printTable(
    "Sizing the example, plant and cables",
    ["Seconds", "At most", "Evaluations", "Net present cost"],
    [[seconds, 5, design.evaluations, design.indicators.npc.toFixed(0)]],
  );
}
