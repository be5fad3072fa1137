import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { flat, folderWith, mg } from "./fixtures.js";

// 30 kW at 500, and 183,960 kWh a year at 0.25: with no return, the tariff is 0.25 + 1,500 / 183,960.
const finance = { equityReturn: 0, loan: { share: 0.5, rate: 0, years: 2 }, connections: 100 };
const tariff = 0.25 + 1500 / 183_960;

test("mg size gives the business case as text, as JSON and as CSV, and warns of debt cover", async () => {
  const at = folderWith({ "p.json": { ...flat, finance } });
  const { status, stdout, stderr } = await mg("size", at("p.json"), "--accounts", at("a.csv"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/Tariff +0\.258 per kWh[^]*each connection +150 [^]*Yearly accounts[^]*Tariff against grant/);
  expect(stderr).toContain("Debt cover is under 1 in years 1, 2, and 0.40");
  const lines = readFileSync(at("a.csv"), "utf8").trim().split("\n");
  expect([lines.length, lines[1]]).toEqual([12, "0,0,0,7500,0,15000,0,0,-7500,,0,0"]);
  expect(JSON.parse((await mg("size", at("p.json"), "--json")).stdout).finance.tariff).toBeCloseTo(tariff, 9);
});

test("--accounts needs finance, and replaces no file of a sum", async () => {
  const load = { sum: [{ file: "m.csv", unit: "kW", timestep: 1 }, 1] };
  const at = folderWith({ "p.json": flat, "q.json": { ...flat, load, finance }, "m.csv": "load\n1\n2\n3\n" });
  expect((await mg("size", at("p.json"), "--accounts", at("a.csv"))).stderr).toContain("needs a business case");
  expect((await mg("size", at("q.json"), "--accounts", at("m.csv"))).stderr).toContain("would replace the input");
});

test("mg compare ranks the alternatives, and reports on the best", async () => {
  const output = flat.load.map((_, hour) => hour % 2);
  const solar = { type: "photovoltaic", size: { min: 0, max: 50 }, output, lifetime: 10, cost: { investment: 1000 } };
  const at = folderWith({ "p.json": { ...flat, components: [solar, ...flat.components], finance } });
  const { status, stdout } = await mg("compare", at("p.json"), "--csv", at("c.csv"), "--report", at("r.html"));
  expect(status).toBe(0);
  expect(stdout).toMatch(/photovoltaic \+ diesel .*\n +diesel alone +474,900 .*\n +photovoltaic alone: infeasible/);
  expect(readFileSync(at("c.csv"), "utf8")).toMatch(/^components,strategy,outlay,tariff,.*\n.*\ndiesel,,15000,0\.2581/);
  expect(readFileSync(at("r.html"), "utf8")).toContain("The rest of this report describes photovoltaic + diesel.");
});

test("mg compare exits with 1 where nothing is feasible", async () => {
  const at = folderWith({ "p.json": { ...flat, load: [200] } });
  expect(await mg("compare", at("p.json"))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("No feasible"),
  });
});
