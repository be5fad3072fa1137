// The compiled model against the yardstick: a native program that prints its own results and times as JSON.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { join } from "node:path";
import { scenarios, sizingProblem } from "@mg/example-ushant";
import { simulate } from "@mg/simulator";
import { size } from "@mg/sizing";
import { printTable, short } from "../table.js";
import { designs, microgridIn, modelOf, RELAXATION, reordered } from "./scenario.js";
import { ROUNDS, secondsOnce, secondsPerCall } from "./timing.js";

function runYardstick(command, exact, relaxed) {
  const native = JSON.parse(execSync(command, { encoding: "utf8" }));
  const ours = [
    exact.evaluate(designs[0]).npc,
    relaxed.evaluate(designs[0]).npc,
    ...relaxed.derivatives(designs[0]).npc,
  ];
  [native.npc, native.relaxedNpc, ...native.gradient].forEach((theirs, i) =>
    assert(
      Math.abs(ours[i] - theirs) < (i < 2 ? 0.01 : 1e-5),
      `The yardstick gives ${theirs} where we give ${ours[i]}. Is the year the same?`,
    ),
  );
  return { value: native.valueMicroseconds / 1e6, gradient: native.gradientMicroseconds / 1e6 };
}

/** The growth of the process' memory, in MB, over 10,000 calls with ever new prices. */
function memoryGrowth(microgrid, exact) {
  const used = () => {
    // Array buffers found dead by one collection are only uncounted by the next.
    globalThis.gc();
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    return (heapUsed + external) / 1e6;
  };
  const call = (i) => {
    simulate({ ...microgrid, project: { ...microgrid.project, discountRate: i / 1e5 } });
    exact.derivatives(designs[i % designs.length]);
  };
  for (let i = 0; i < 1000; i++) call(i);
  const before = used();
  for (let i = 0; i < 10_000; i++) call(i);
  return used() - before;
}

export function model({ year, data, yardstick }) {
  const microgrid = microgridIn(year);
  const inPlainArrays = microgridIn({ load: [...year.load], solar: [...year.solar], wind: [...year.wind] });
  const problem = sizingProblem(scenarios[3], year);
  const [exact, relaxed] = [0, RELAXATION].map((relaxation) => modelOf(microgrid, { relaxation }));
  const firstCompile = ["--expose-gc", join(import.meta.dirname, "first-compile.js"), ...(data ? [data] : [])];
  for (const scenario of scenarios) size(sizingProblem(scenario, year));

  const rounds = Array.from({ length: ROUNDS }, (_, round) => ({
    native: yardstick && year.kind === "measured" ? runYardstick(yardstick, exact, relaxed) : undefined,
    value: secondsPerCall((i) => exact.evaluate(designs[i]), designs.length, 41),
    gradient: secondsPerCall((i) => relaxed.derivatives(designs[i]), designs.length, 41),
    batch: secondsPerCall(() => exact.evaluateBatch(designs), 1, 41) / designs.length,
    sizeCompiling: secondsOnce(() => size(reordered(problem, round))),
    size: secondsOnce(() => size(problem)),
    simulate: secondsPerCall(() => simulate(inPlainArrays), 50),
    compile: secondsOnce(() => modelOf(reordered(microgrid, ROUNDS + round)).derivatives(designs[0])),
    firstCompile: Number(execFileSync(process.execPath, firstCompile)),
  }));

  // Each order of the components has a search of its own length, so the shortest would flatter.
  const seconds = (key) =>
    rounds.map((round) => round[key]).sort((a, b) => a - b)[key === "sizeCompiling" ? ROUNDS >> 1 : 0];
  const nativeSeconds = (of) => Math.min(...rounds.map((round) => round.native[of]));
  const time = (value) => (value < 1e-3 ? `${short(value * 1e6)} µs` : `${short(value * 1e3)} ms`);
  const against = (label, key, of, most) => {
    if (!rounds[0].native) return [label, time(seconds(key)), "", "", ""];
    const ratio = seconds(key) / nativeSeconds(of);
    return [
      label,
      time(seconds(key)),
      `${short(ratio)} × ${of}`,
      most && `${short(most)} ×`,
      most && (ratio <= most ? "holds" : "MISSED"),
    ];
  };
  const within = (label, key, most) => [
    label,
    time(seconds(key)),
    "",
    time(most),
    seconds(key) <= most ? "holds" : "MISSED",
  ];
  const native = (of) => [`Yardstick, ${of}`, time(nativeSeconds(of)), "", "", ""];
  printTable(
    `Scenario 4, cost and shedding; the fastest of ${ROUNDS} rounds`,
    ["What", "Time", "Against the yardstick", "At most", ""],
    [
      ...(rounds[0].native ? [native("value"), native("gradient")] : []),
      against("Compiled value", "value", "value", 1.4),
      against("Compiled value and gradient", "gradient", "gradient", 1.3),
      against("Value per design in a batch", "batch", "value", 1),
      against("size(), compilation included; the median", "sizeCompiling", "gradient", 4500),
      against("size(), already compiled", "size", "gradient"),
      within("simulate() on plain arrays", "simulate", 1e-3),
      within("Compiling the gradient", "compile", 0.05),
      within("The same, as a process' first", "firstCompile", 0.05),
    ],
  );
  if (!rounds[0].native) console.log("\nNo ratios: they need --yardstick COMMAND and the measured year.");
  console.log(
    `\nMemory grew by ${memoryGrowth(microgrid, exact).toFixed(2)} MB over 10,000 calls of simulate and derivatives.`,
  );
}
