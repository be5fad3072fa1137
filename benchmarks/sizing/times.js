// How long `size` takes in a warm process, against the yardstick, and how that grows with years and scenarios.
import { execSync } from "node:child_process";
import { scenarios, sizingProblem } from "@mg/example-ushant";
import { size } from "@mg/sizing";
import { printTable } from "../table.js";
import { growingVillage, lasting, withScenarios } from "./lives.js";
import { problemOf } from "./parts.js";
import { town } from "./plants.js";
import { manyOffers, realGenerator } from "./ushant.js";

/** The least time of two calls, after one that compiles. */
function warmSeconds(problem, options) {
  const [, ...warm] = [0, 1, 2].map(() => {
    const began = performance.now();
    size(problem, options);
    return (performance.now() - began) / 1000;
  });
  return Math.min(...warm);
}

/** The yardstick's time for one gradient of the Ushant year, or with "village" for one life, in seconds. */
function nativeSeconds(yardstick, which) {
  if (!yardstick) return undefined;
  const times = JSON.parse(execSync(`${yardstick} ${which}`, { encoding: "utf8" }));
  return (times.gradientMicroseconds ?? times.valueMicroseconds) / 1e6;
}

export async function times({ year, yardstick }) {
  const thesis = sizingProblem(scenarios[3], year);
  const strategy = "cycle-charging";
  const cases = [
    ["Scenario 4 of the thesis", thesis, 4500],
    ["With cycle charging", { ...thesis, dispatch: { strategy } }],
    ["With a minimum load and cycle charging", realGenerator(year, { strategy })],
    ["The same with a set point of 0.8", realGenerator(year, { strategy, setPoint: 0.8 })],
    ["20 sizes", manyOffers(thesis, 5), 100_000],
    ["Inverter, reserve and three generators in order", await problemOf(town("in-order")), 50_000],
    ["The same with the cheapest set", await problemOf(town("cheapest")), 50_000],
  ];
  const gradient = nativeSeconds(yardstick, "ushant");
  const rows = cases.map(([name, problem, most]) => {
    const seconds = warmSeconds(problem);
    return [name, seconds, gradient && seconds / gradient, most];
  });
  printTable("One year", ["Problem", "Seconds", "Yardstick gradients", "At most"], rows);
}

export async function lifeTimes({ yardstick }) {
  const village = await growingVillage();
  if (!village) return console.log("A whole life needs the outside file village.json.");
  const life = nativeSeconds(yardstick, "village");
  const rows = [
    ["The whole search", {}, 4000],
    ["The first draft", { onProgress: ({ rough }) => rough }],
  ].map(([name, options, most]) => {
    const seconds = warmSeconds(village, options);
    return [name, seconds, life && seconds / life, most];
  });
  printTable("A growing village", ["What", "Seconds", "Yardstick lives", "At most"], rows);
}

export async function scaling({ year }) {
  const [thesis, village] = [sizingProblem(scenarios[3], year), await growingVillage()];
  const pairs = [["1 and 10 scenarios", withScenarios(thesis, 1), withScenarios(thesis, 10)]];
  if (village) pairs.push(["4 and 40 years", lasting(village, 4), lasting(village, 40)]);
  const rows = pairs.map(([name, ...problems]) => {
    const [few, many] = problems.map((problem) => warmSeconds(problem));
    return [name, few, many, many / few];
  });
  printTable("Ten times the work", ["Of", "Few, s", "Many, s", "Ratio"], rows);
}
