// The parts of the planner that need no browser.
import { parseProject, resolveProject } from "@mg/site";
import { futuresOf } from "@mg/sizing/internal";
import { expect, test } from "vitest";
import { inPercent } from "../src/forms/shares.js";
import { planOf } from "../src/levers/plan.js";
import { withNewComponent, withStrategy } from "../src/project/components.js";
import { island, newComponents } from "../src/project/island.js";
import { readNumber } from "../src/project/numbers.js";
import { withName } from "../src/project/renaming.js";
import { filesNamedBy, freshWork, projectOf } from "../src/project/work.js";
import { describeWindow } from "../src/views/periods.js";
import { draftDesign, finalDesign } from "../src/worker/designs.js";
import { saveAlone } from "../src/worker/files.js";
import { resolveWork } from "../src/worker/resolve.js";
import { hamlet, hamletFiles } from "./hamlet.js";

test.each([
  ["twice the demand", { ...freshWork(island), demand: 2 }],
  [
    "a renewable target",
    freshWork({ ...island, constraints: { ...island.constraints, renewableFraction: { min: 0.9 } } }),
  ],
  [
    "six components",
    freshWork(["renewable", "generator"].reduce((all, kind) => withNewComponent(all, newComponents[kind]), island)),
  ],
])("a draft for %s is within a hundredth of the final cost, for under a quarter of the work", async (_, work) => {
  const [{ design: draft }, { design: final }] = [await draftDesign(work), await finalDesign(work)];
  expect(Math.abs(draft.indicators.npc / final.indicators.npc - 1)).toBeLessThan(0.01);
  expect(draft.evaluations).toBeLessThan(final.evaluations / 4);
});

test.each([
  ["1,500.5", 1500.5],
  [" 2e3 ", 2000],
  ["", undefined],
  ["1,5", "1,5"],
  ["0,250", "0,250"],
  ["0x10", "0x10"],
  ["1e999", "1e999"],
])("the typed text %j is read as %j", (text, value) => {
  expect(readNumber(text)).toBe(value);
});

test.each([
  [true, "29 Feb 2024"],
  [false, "1 Mar 2024"],
])("with leapDay %s, the sixtieth day of 2024 is %s", (leapDay, date) => {
  const flows = { calendar: { start: "2024-01-01T00:00", leapDay, yearKnown: true }, timestep: 1 };
  expect(describeWindow([59 * 24, 60 * 24], flows)).toBe(date);
});

test.each([
  [
    "is 1.5, but must be a number, from 0 to 1 (share). Write 1.5% as 0.015.",
    "is 150%, but must be a number, from 0% to 100%.",
  ],
  ["is 0.05, but must be at least minCharge, which is 0.1.", "is 5%, but must be at least minCharge, which is 10%."],
  ["is 1. That is 100%; write 1% as 0.01.", "is 100%."],
  ["Share of year 0's outlay; 0.14 by default.", "Share of year 0's outlay; 14% by default."],
])("the page says %j in per cent", (text, shown) => {
  expect(inPercent(text)).toBe(shown);
});

test("generators share a slider where they pay the same, and a price that every scenario sets has none", () => {
  const burning = (name, price) => ({ ...newComponents.generator, name, fuel: { slope: 0.25, price } });
  const project = { ...island, components: [burning("A", 1), burning("Gas", 0.4), burning("B", 1)] };
  const labels = (given) => planOf(given).prices.map(({ label }) => label);
  expect(labels(project)).toEqual(["Fuel for A, B", "Fuel for Gas", "A price", "Gas price", "B price"]);
  const scenarios = [1, 2].map((price) => ({
    name: `${price}`,
    set: { "fuel.price": price, "B.cost.investment": price },
  }));
  expect(labels({ ...project, scenarios })).toEqual(["A price", "Gas price"]);
});

test("another strategy keeps the rest of the dispatch, but for a set point", () => {
  const rest = { generators: "cheapest", reserve: { load: 0.1 } };
  const project = { ...island, dispatch: { ...rest, strategy: "cycle-charging", setPoint: 0.8 } };
  expect(withStrategy(project, "load-following").dispatch).toEqual({ ...rest, strategy: "load-following" });
});

test("what names a component follows its new name, even by way of no name or another's", () => {
  const { converter, battery } = newComponents;
  const naming = (name) => ({
    components: [
      { ...converter, name },
      { ...battery, converter: name },
    ],
    scenarios: [{ name: "worn", set: { [`${name}.efficiency`]: 0.9, "Battery.fade": 0.2 } }],
    baseline: { sizes: { [name]: 1, [`${name}@5`]: 2, Battery: 3 } },
  });
  const typed = [undefined, "B", "Battery", "Battery inverter"];
  const renamed = typed.reduce(
    (project, name) => withName(project, ["components", 0, "name"], name),
    naming("Inverter"),
  );
  expect(renamed).toEqual(naming("Battery inverter"));
});

const filesOf = (texts) =>
  Object.fromEntries(Object.entries(texts).map(([id, text]) => [id, { id, blob: new Blob([text]) }]));
const savedAlone = async (work) => parseProject(await (await saveAlone(work)).text());

test("one saved file holds the sliders, the fixed sizes, the tables and every kind of load", async () => {
  const scenarios = [
    ...hamlet.scenarios,
    { name: "Other", set: { load: 30 } },
    { name: "Own", set: { load: { value: 30 } } },
  ];
  const work = { project: { ...hamlet, scenarios }, files: filesOf(hamletFiles), demand: 2, held: { "solar@2": 5 } };
  const { problem, finance } = await resolveProject(await savedAlone(work));
  expect([problem.load[0], problem.deferrable[0].load[0], problem.network.buses[2].load[0]]).toEqual([24, 2, 4]);
  expect([problem.scenarios[2].set.load, problem.scenarios[3].set.load[0]]).toEqual([30, 60]);
  expect(problem.components[0].additions).toEqual([{ year: 2, size: 5 }]);
  expect(problem.network.lines.map(({ cable }) => cable)).toEqual(["thick", ["thin", "thick"]]);
  expect(finance).toEqual(hamlet.finance);
  expect(problem).toEqual((await resolveProject(projectOf(work), { readFile: (name) => hamletFiles[name] })).problem);
});

test("a file among the parts of a sum is asked for, and its years are saved as futures", async () => {
  const hours = Array.from({ length: 2 * 8760 }, (_, hour) => new Date(Date.UTC(2021, 0, 1, hour)).toISOString());
  const meter = ["time,load (kW)", ...hours.map((time) => `${time},${time < "2022" ? 3 : 5}`)].join("\n");
  const load = { sum: [1, { file: "meter.csv", year: "all" }] };
  const project = { ...island, site: { timezone: "UTC" }, load, components: [newComponents.generator] };
  expect(filesNamedBy(project)).toEqual(["meter.csv"]);
  const work = { ...freshWork(project, filesOf({ "meter.csv": meter })), demand: 2 };
  const firstSteps = ({ problem }) => futuresOf(problem).map(({ name, problem }) => [name, problem.load[0]]);
  for (const resolved of [await resolveWork(work), await resolveProject(await savedAlone(work))])
    expect(firstSteps(resolved)).toEqual([
      ["2021", 8],
      ["2022", 12],
    ]);
});
