import { parse } from "csv-parse/sync";
import fc from "fast-check";
import { DOMParser } from "linkedom";
import { describe, expect, test } from "vitest";
import { simulate } from "@mg/simulator";
import { formatIndicator, formatNumber, htmlPage, operationTable, toCsv } from "../src/index.js";
import { fourHours, village } from "./fixtures.js";

describe("numbers", () => {
  test.each([
    [1234567.8, "1,234,568"],
    [999.6, "1,000"],
    [99.96, "100"],
    [-12.345, "-12.3"],
    [0.001234, "0.00123"],
    [1.234e-9, "1.23e-9"],
    [2e21, "2e+21"],
    [-0, "0"],
    [Infinity, "∞"],
    [NaN, "not a number"],
  ])("%d reads %s", (value, text) => expect(formatNumber(value)).toBe(text));

  test("an indicator has its unit, and a share just short of the whole is not 100%", () => {
    expect(formatIndicator("coe", 0.2544, "EUR")).toBe("0.254 EUR/kWh");
    expect(formatIndicator("coe", 0.2544)).toBe("0.254 per kWh");
    expect(formatIndicator("npc", 1e6, "$")).toBe("1,000,000 $");
    expect(formatIndicator("renewableFraction", 0.99996)).toBe("99.996%");
    expect(formatIndicator("renewableFraction", 1)).toBe("100%");
  });
});

describe("CSV", () => {
  test("a formula stays text, and a negative number stays a number", () => {
    const rows = [
      ["+1", -1.5],
      ["@a", null],
      ["-1+2", 1 / 3],
      ["a;=1", 0],
    ];
    expect(toCsv({ columns: ["=1+1", "b"], rows })).toBe(
      `'=1+1,b\n'+1,-1.5\n'@a,\n'-1+2,0.3333333333333333\n"a;=1",0\n`,
    );
  });

  test("any other text is read back as it was", () => {
    const text = fc.string({ unit: fc.constantFrom(...'aé,;" \n\r😀') }).map((rest) => `a${rest}`);
    const roundTrip = fc.property(text, text, (heading, cell) => {
      expect(parse(toCsv({ columns: [heading], rows: [[cell]] }))).toEqual([[heading], [cell]]);
    });
    fc.assert(roundTrip, { seed: 1 });
  });

  test("a ragged table is refused", () => {
    expect(() => toCsv({ columns: ["a", "b"], rows: [[1]] })).toThrow("rows[0] has 1 cells, but must have 2.");
  });

  test("the steps of a simulation are dated rows", () => {
    const { operation } = simulate(fourHours, { series: true });
    expect(toCsv(operationTable(fourHours, operation, { start: "2023-12-31T22:00" })).split("\n")).toEqual([
      "time,load (kW),pv power (kW),battery power (kW),battery stored (kWh),generator power (kW),shedding (kW),curtailment (kW)",
      "2023-12-31 22:00,10,30,-15,15,0,0,5",
      "2023-12-31 23:00,10,0,10,5,0,0,0",
      "2024-01-01 00:00,10,0,5,0,5,0,0",
      "2024-01-01 01:00,10,0,0,0,6,4,0",
      "",
    ]);
  });

  test.each([
    [true, "2024-02-29 00:00"],
    [false, "2024-03-01 00:00"],
  ])("with leapDay %s, the step after 28 February 2024 is %s", (leapDay, time) => {
    const microgrid = village({ steps: 2 });
    const { operation } = simulate(microgrid, { series: true });
    expect(operationTable(microgrid, operation, { start: "2024-02-28T23:00", leapDay }).rows[1][0]).toBe(time);
  });
});

describe("pages", () => {
  test("text stays text in every place", () => {
    const text = `</title><script>alert("&amp;")</script>`;
    const blocks = [
      ...["text", "notice", "heading"].map((type) => ({ type, text })),
      { type: "list", items: [text] },
      { type: "highlights", items: [{ label: text, value: text, note: text }] },
      { type: "table", caption: text, columns: [text, text], rows: [[text, text]] },
      { type: "figure", caption: text, svg: "" },
      { type: "gallery", figures: [{ caption: text, svg: "" }] },
    ];
    const html = htmlPage({ title: text, subtitle: text, footer: text, sections: [{ heading: text, blocks }] });
    const page = new DOMParser().parseFromString(html, "text/html");
    expect(html).not.toContain("<script");
    expect(page.body.textContent.split(text)).toHaveLength(18 + 1);
  });

  test("an unknown block is refused", () => {
    const sections = [{ heading: "A", blocks: [{ type: "html" }] }];
    expect(() => htmlPage({ title: "A", sections })).toThrow('type is "html"');
  });
});

test("a voltage is a percentage of the nominal one, as on the map", () => {
  expect([formatIndicator("minVoltage", 0.9412), formatIndicator("maxVoltage", 1.0234)]).toEqual(["94.1%", "102.3%"]);
});
