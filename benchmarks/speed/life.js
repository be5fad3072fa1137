// A village over 20 years, with 14 sizes, against a native program that runs the same life.
import assert from "node:assert/strict";
import { execSync } from "node:child_process";
import { compileModel } from "@mg/simulator";
import { loadProject } from "@mg/site/node";
import { withSizes } from "@mg/sizing";
import { outside } from "../options.js";
import { printTable } from "../table.js";
import { fastestOf, secondsOnce, secondsPerCall } from "./timing.js";

/** Those that the yardstick runs. */
const sizes = {
  ...{ solar: 250, "solar@5": 80, "solar@10": 100, "solar@15": 120 },
  ...{ battery: 550, "battery@5": 180, "battery@10": 250, "battery@15": 300 },
  ...{ inverter: 80, "inverter@5": 20, "inverter@10": 30, "inverter@15": 40 },
  ...{ diesel: 20, "diesel@10": 15 },
};

const designAt = (i) => Object.values(sizes).map((size) => size * (1 + 0.002 * i));

export async function life({ yardstick }) {
  const path = outside("village.json");
  if (!path || !yardstick) return console.log("\nNo whole life: it needs village.json and the yardstick.");
  const microgrid = withSizes((await loadProject(path)).problem, sizes);
  const asked = { sizes: Object.keys(sizes), indicators: ["npc"], yearly: ["shortageFraction"] };
  const [exact, relaxed] = [0, 0.08].map((relaxation) => compileModel(microgrid, { ...asked, relaxation }));
  const calls = [(i) => exact.evaluate(designAt(i)), (i) => relaxed.derivatives(designAt(i))];
  const compiling = calls.map((call) => secondsOnce(() => call(0)));
  const native = () => {
    const { npc, valueMicroseconds } = JSON.parse(execSync(`${yardstick} village`, { encoding: "utf8" }));
    assert(Math.abs(npc - calls[0](0).npc) < 0.01, `The yardstick's cost, ${npc}, is not ours.`);
    return valueMicroseconds / 1e6;
  };
  const [unit, value, gradient] = fastestOf([native, ...calls.map((call) => () => secondsPerCall(call, 20, 21))]);
  printTable(
    "A life of 20 years: its cost, and the shortage in each year",
    ["What", "ms", "Against the yardstick", "At most", "First call, ms"],
    [
      ["Yardstick", unit * 1e3, "", "", ""],
      ["Compiled life", value * 1e3, value / unit, 1.75, compiling[0] * 1e3],
      ["Gradients by 14 sizes", gradient * 1e3, gradient / unit, 6, compiling[1] * 1e3],
    ],
  );
}
