// The parts of the planner that need no browser.
import { expect, test } from "vitest";
import { withNewComponent } from "../src/project/components.js";
import { island, newComponents } from "../src/project/island.js";
import { readNumber } from "../src/project/numbers.js";
import { freshWork } from "../src/project/work.js";
import { describeWindow } from "../src/views/periods.js";
import { draftDesign, finalDesign } from "../src/worker/designs.js";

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
