import { DOMParser } from "linkedom";
import { describe, expect, test } from "vitest";
import { z } from "zod";
import { appraise, simulate } from "@mg/simulator";
import { microgridSchema } from "@mg/simulator/internal";
import { htmlReport } from "../src/index.js";
import { COMPONENT_FIELDS, PROJECT_FIELDS } from "../src/report/fields.js";
import { weeksOf } from "../src/report/weeks.js";
import { fourHours, village } from "./fixtures.js";

function inputFor(problem, more = {}) {
  const result = simulate(problem, { series: true });
  return { problem, result, operation: result.operation, appraisal: appraise(problem), ...more };
}

function read(input) {
  const html = htmlReport(input);
  const page = new DOMParser().parseFromString(html, "text/html");
  const texts = (selector) => [...page.querySelectorAll(selector)].map((element) => element.textContent);
  const rows = [...page.querySelectorAll("tr")].map((row) =>
    [...row.children].map((cell) => cell.textContent).join("|"),
  );
  return { html, texts, rows };
}

const designFor = (input, more) => ({
  ...input.result,
  status: "converged",
  sizes: { pv: 30, battery: 15, generator: 6 },
  objective: { indicator: "npc", direction: "minimize" },
  limits: [],
  ...more,
});

test("the answer comes first, in figures worked by hand", () => {
  const { texts, rows } = read(inputFor(fourHours, { currency: "EUR" }));
  // Investment: 3,000 + 3,000 + 300. Fuel: 11 kWh × 2,190 × 0.25 L × 10 years = 60,225. Half the battery's life is left.
  // The generator alone: 10 kW bought twice, 1,000, and 40 kWh × 2,190 × 0.25 L × 10 years = 219,000.
  expect(texts("main p")[0]).toBe(
    "This design has 30 kW of solar panels, 15 kWh of batteries and 6 kW of generator capacity. " +
      "It serves 90% of the demand. " +
      "Over 10 years it costs 65,025 EUR in today's money, which is 154,975 EUR less than generator alone.",
  );
  expect(rows).toContain("Total|6,300|0|0|60,225|-1,500|65,025");
  expect(rows).toContain("Total|6,300|0|0|60,225|-1,500|65,025|65,025|220,000");
  expect(texts("dd")).toContain("1 year");
  expect(texts(".notice")).toEqual([]);
});

test("a year has every figure, loads nothing, and keeps names as text", () => {
  const name = "<script>alert(1)</script>";
  const sensitivity = { inputs: [{ label: name, elasticity: 0.3 }], limits: [] };
  const sources = [{ field: "load", origin: `/home/someone/a.csv`, column: name, synthetic: false }];
  const microgrid = village({ steps: 4380, timestep: 2, names: [name, "=1+1", "__proto__", "$&"] });
  const { html, texts, rows } = read(inputFor(microgrid, { name, currency: "$&", sensitivity, sources }));
  expect(texts("figcaption").join("\n")).toMatch(
    /kind\n.*against \$& alone\n.*\n.*month\nA typical.*\nThe worst.*\nCharge.*\nChange/,
  );
  expect(texts("h1")).toEqual([name]);
  expect(rows).toContain(`Demand|a.csv|Column: ${name}.`);
  expect(rows).toContain("Fuel price|1.3 $&/L");
  expect(html).not.toMatch(/<script|NaN|undefined|src=|href="(?!#)|url\(|@import/);
});

test("every chart is also drawn to fit a phone of 390 pixels, less its margins", () => {
  const page = new DOMParser().parseFromString(htmlReport(inputFor(fourHours)), "text/html");
  const widths = [...page.querySelectorAll(".on-phone svg")].map((svg) => Number(svg.getAttribute("width")));
  expect(widths).toHaveLength(page.querySelectorAll("figure").length);
  expect(Math.max(...widths)).toBeLessThanOrEqual(350);
});

test("synthetic data and an infeasible design are said at the top", () => {
  const input = inputFor(fourHours, { sources: [{ field: "load", origin: "monthly averages", synthetic: true }] });
  const limits = [{ indicator: "sheddingFraction", bound: "max", limit: 0, value: 0.1, met: false }];
  const { texts, rows } = read({
    ...input,
    result: designFor(input, { status: "infeasible", message: "No.", limits }),
  });
  expect(texts("#section-1 .notice")).toEqual([
    expect.stringMatching(/^No design .* must be at most 0%, but the nearest found is 10%\./),
    expect.stringMatching(/^Synthetic data.*demand/),
  ]);
  expect(rows).toContain("Share of demand shed|at most 0%|10%|No");
});

test("easing a limit is priced for a small step, in the right direction", () => {
  const input = inputFor(fourHours);
  const limits = [
    { indicator: "renewableFraction", bound: "min", limit: 0.5, derivative: 200_000 },
    { indicator: "fuel", bound: "max", limit: 100, derivative: -3 },
  ];
  const { texts } = read({ ...input, result: designFor(input), sensitivity: { inputs: [], limits } });
  expect(texts("li").filter((text) => text.includes("easing"))).toEqual([
    expect.stringMatching(/1 percentage point would lower .* 2,000\.$/),
    expect.stringMatching(/1 L\/year would lower .* 3\.$/),
  ]);
});

test("a front and a sweep are listed, with infeasible points in sight", () => {
  const input = inputFor(fourHours);
  const design = designFor(input);
  const front = { objective: design.objective, against: { indicator: "sheddingFraction" }, points: [design] };
  const points = [design, { ...design, status: "infeasible" }].map((design, i) => ({
    values: { load: i + 1 },
    design,
  }));
  const { rows } = read({ ...input, front, sweep: { points } });
  expect(rows).toContain("10|65,025|0.0825|69.44|30|15|6");
  expect(rows).toContain("2|–|–|–|–|–|–");
});

test.each([
  ["generator.fuel.price", "generator: fuel price (EUR/L)", "0.07"],
  ["battery.size.max", "battery: largest size (kWh)", "0.07"],
  ["pv.output", "pv: output (multiple)", "0.07"],
  ["load", "Demand (multiple)", "0.07"],
  ["project.discountRate", "Real discount rate (%)", "7"],
  ["constraints.renewableFraction.min", "Renewable share, at least (%)", "7"],
  ["pv.size.step", "pv.size.step", "0.07"],
])("a sweep of %s is headed %s", (path, heading, shown) => {
  const input = inputFor(fourHours, { currency: "EUR" });
  const { texts } = read({ ...input, sweep: { points: [{ values: { [path]: 0.07 }, design: designFor(input) }] } });
  expect([texts("#section-2 th")[0], ...texts("#section-2 tbody th")]).toEqual([heading, shown]);
});

test.each(["/home/someone/a.csv", "C:\\Users\\someone\\a.csv", "../someone/a.csv"])(
  "a warning about %s names the series, and no folder",
  (origin) => {
    const sources = [{ field: "components[0].output", component: "pv", origin, synthetic: false }];
    const warnings = [{ message: `components[0].output (${origin}): A gap was filled.` }];
    const { html, texts } = read(inputFor(fourHours, { sources, warnings }));
    expect(texts("#section-1 li")).toContain("Output (pv), from a.csv: A gap was filled.");
    expect(html).not.toContain("someone");
  },
);

test.each([
  ["no components", []],
  ["only sizes of 0", fourHours.components.map((component) => ({ ...component, size: 0 }))],
])("a microgrid with %s has a report", (_, components) => {
  const { html, texts } = read(inputFor({ ...fourHours, components }));
  expect(texts("main p")[0]).toContain("has no equipment. It serves 0% of the demand.");
  expect(html).not.toMatch(/NaN|undefined|not a number/);
});

test("the worst week holds the shedding, and the typical one is nearest to the mean", () => {
  // Five weeks of daily steps, with a mean of 3.2 kW, against a generator of 6 kW.
  const load = [1, 3.2, 1, 9.8, 1].flatMap((power) => Array(7).fill(power));
  const microgrid = { project: { ...fourHours.project, timestep: 24 }, load, components: [fourHours.components[2]] };
  const [typical, worst] = weeksOf(microgrid, simulate(microgrid, { series: true }).operation);
  expect(worst).toMatchObject({ from: 21, to: 28, reason: "the most demand not served" });
  const mean = load.slice(typical.from, typical.to).reduce((sum, power) => sum + power / 7, 0);
  expect(Math.abs(mean - 3.2)).toBeLessThan(0.35);
});

describe("the assumptions word every field of the simulator, with its default", () => {
  const { properties } = z.toJSONSchema(microgridSchema(), { io: "input", unrepresentable: "any" });
  const leaves = (schema, path) => {
    const forms = (schema.anyOf ?? [schema]).filter((form) => form.properties);
    if (!forms.length) return [[path.join("."), schema.default]];
    return forms.flatMap((form) =>
      Object.entries(form.properties).flatMap(([key, part]) => leaves(part, [...path, key])),
    );
  };
  const { components, ...project } = properties;
  const OWN_ROWS = /^(type|name|size|additions|deferrable|network\..*)$/;

  test.each([
    ["project", { properties: project }, PROJECT_FIELDS],
    ...components.items.oneOf
      .filter((kind) => kind.properties.type.const in COMPONENT_FIELDS)
      .map((kind) => [kind.properties.type.const, kind, COMPONENT_FIELDS[kind.properties.type.const]]),
  ])("%s", (_, schema, wordings) => {
    const fields = leaves(schema, []).filter(([path]) => !OWN_ROWS.test(path));
    expect(Object.keys(wordings).sort()).toEqual(fields.map(([path]) => path).sort());
    for (const [path, standard] of fields) if (standard !== undefined) expect(wordings[path][2], path).toBe(standard);
  });
});
