import { appraise, simulate } from "@mg/simulator";
import { compare } from "@mg/sizing";
import { expect, test } from "vitest";
import { accountsTable, comparisonTable, demandChart, demandTable, grantTable, htmlReport } from "../src/index.js";

// 87,600 kWh a year for 10 years, from an outlay of 100,000 and 5,000 a year to run.
const solar = { type: "photovoltaic", size: 10, output: [1], lifetime: 10, cost: { investment: 10_000, om: 500 } };
const diesel = { type: "generator", fuel: { slope: 0.25, price: 1 }, lifetimeHours: 87_600, cost: { investment: 500 } };
const plant = { project: { lifetime: 10, discountRate: 0 }, load: [10], components: [solar, { ...diesel, size: 0 }] };
const terms = { grant: 0.4, loan: { share: 0.7, rate: 0.08, years: 5 }, connections: 200 };
const caseOf = (finance) => appraise(plant, { finance }).finance;
const source = (name, power, count) => ({
  field: "load",
  origin: "customers",
  synthetic: true,
  part: { name, count, typicalDay: Array(24).fill(power) },
});

function reportOf(finance, more) {
  const result = simulate(plant, { series: true });
  const appraisal = appraise(plant, { finance });
  return htmlReport({ problem: plant, result, operation: result.operation, appraisal, currency: "USD", ...more });
}
const sectionOf = (html, heading) => html.split("<section").find((part) => part.includes(`<h2>${heading}</h2>`));

test("the report gives the project's own return apart from the figures against the baseline", () => {
  const html = reportOf({ ...terms, equityReturn: 0.12 });
  const [summary, business] = ["Summary", "Business case"].map((heading) => sectionOf(html, heading));
  expect(summary).toContain("a tariff of 0.17 USD/kWh gives the owner a return of 12% a year");
  expect(summary).toContain("Debt cover is under 1 in years 1 to 5");
  expect(business).toContain("<dt>Cost for each connection</dt><dd>500 USD</dd>");
  expect(summary + business).not.toContain("Payback");
  expect(sectionOf(html, "Cash flow and payback")).toMatch(/Payback against.*not the project(&#39;|')s own return/);
});

test.each([
  [{ tariff: 0.01 }, "There is no return on equity"],
  [{ equityReturn: 0.1, collection: 0 }, "No tariff gives that return"],
])("the report of %j says what is missing", (finance, reason) => {
  const business = sectionOf(reportOf(finance), "Business case");
  expect(business).toContain(reason);
  expect(business).not.toMatch(/NaN|null|undefined/);
});

test("the accounts add up across each row, and leave out columns of nothing", () => {
  // 17,520 of revenue; the loan of 42,000 costs 10,519 a year.
  const { columns, rows } = accountsTable(caseOf({ ...terms, tariff: 0.2 }));
  expect(columns).not.toContain("Tax");
  expect(rows.slice(0, 2)).toEqual([
    [0, "0", "0", "82,000", "0", "100,000", "0", "-18,000", "–"],
    [1, "87,600", "17,520", "0", "5,000", "0", "10,519", "2,001", "1.19"],
  ]);
});

test("the table of grants has the tariff for each", () => {
  const { rows } = grantTable(caseOf({ equityReturn: 0 }));
  expect([rows[0], rows[9]]).toEqual([
    ["0%", "0", "0.171"],
    ["90%", "90,000", "0.0685"],
  ]);
});

test("each class has its energy and its monthly bill, and its name stays text", () => {
  const sources = [source("<b>homes</b>", 7.5, 180), source("mast", 2.5)];
  expect(demandTable(sources, { finance: caseOf({ tariff: 0.24 }) }).rows).toEqual([
    ["<b>homes</b>", 180, 1, 65_700, "75%", expect.closeTo(7.3, 9)],
    ["mast", null, null, 21_900, "25%", null],
    ["Total", null, null, "87,600", "100%", null],
  ]);
  const html = reportOf(undefined, { sources });
  expect(sectionOf(html, "Demand")).toContain("&lt;b&gt;homes");
  expect(html).not.toContain("<b>");
});

test("the typical day draws the smallest classes as one where colours run out", () => {
  const chart = demandChart(Array.from({ length: 10 }, (_, index) => source(`class ${index}`, index + 1)));
  expect(chart).toContain("3 others: 144 kWh a day");
});

test("the table of alternatives has the return where the tariff is given", () => {
  const problem = { ...plant, components: [solar, diesel].map((part) => ({ ...part, size: { min: 0, max: 10 } })) };
  const comparison = compare(problem, { finance: { tariff: 15_000 / 87_600 } });
  const { columns, rows } = comparisonTable(problem, comparison);
  expect(columns[5]).toBe("Return on equity");
  expect(rows).toEqual([
    ["photovoltaic alone", "150,000", "0.171", "100", "100,000", "0%", "10", "0"],
    ["generator alone", "224,000", "0.256", "0", "5,000", "None", "0", "10"],
  ]);
  expect(sectionOf(reportOf(undefined, { problem: plant, comparison }), "Alternatives")).toContain("generator alone");
});

test("an alternative counts a whole fleet, and names a part of one", () => {
  const fleet = ["a", "b"].map((name) => ({ ...diesel, name, size: 5 }));
  const problem = { ...plant, components: [solar, ...fleet] };
  const alternatives = [["photovoltaic", "a", "b"], ["b"]].map((components) => ({ components, design: {} }));
  const { rows } = comparisonTable(problem, { objective: { indicator: "npc" }, alternatives });
  expect(rows.map(([name]) => name)).toEqual(["2 generators + photovoltaic: infeasible", "b alone: infeasible"]);
});

test("the classes of a scenario's own load are not added to the project's", () => {
  const source = (count, scenario) => ({ scenario, part: { name: "homes", count, typicalDay: Array(24).fill(count) } });
  expect(demandTable([source(1), source(2, "busy")]).rows.map((row) => row.slice(0, 2))).toEqual([
    ["homes", 1],
    ["Total", null],
  ]);
});
