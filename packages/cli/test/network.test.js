import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { flat, folderWith, mg } from "./fixtures.js";

// 0.16 Ω at 0.4 kV is 0.001 per unit for a kW, so 47.5 kW arrive at 0.95 per unit and lose 2.5 kW.
const cables = [
  { name: "=stout", resistance: 0.16, ampacity: 100, cost: { investment: 90000 } },
  { name: "thin", resistance: 0.2, ampacity: 80, cost: { investment: 1000 } },
];
const network = { voltage: 0.4, main: "plant", buses: { file: "buses.csv" }, cables, lines: { file: "lines.csv" } };
const village = { ...flat, load: Array(48).fill(47.5), network, constraints: { minVoltage: { min: 0.94 } } };
const folder = (more) =>
  folderWith({
    "p.json": { ...village, ...more },
    "buses.csv": "name,share,x (m),y (m)\nplant,0,0,0\n<b>far</b>,1,600,800\n",
    "lines.csv": "from,to,cable\nplant,<b>far</b>,thin | =stout\n",
  });

test("mg size chooses the cables, and shows them in the terminal, the report and CSV", async () => {
  const at = folder();
  const { status, stdout } = await mg("size", at("p.json"), "--lines", at("l.csv"), "--report", at("r.html"));
  expect(status).toBe(0);
  expect(stdout).toMatch(
    /Cables +90,000 [^]*Lowest voltage +95\.0% +<b>far<\/b>[^]*Cables chosen\n +plant-<b>far<\/b> +=stout +1,000 m/,
  );
  const row = readFileSync(at("l.csv"), "utf8").split("\n")[1].split(",");
  expect(row.slice(2, 5)).toEqual(["<b>far</b>", "'=stout", "1"]);
  expect(Number(row[7])).toBeCloseTo(2.5 * 8760, 2);
  const report = readFileSync(at("r.html"), "utf8");
  for (const words of [
    "Lowest voltage at each bus",
    "Highest loading of each line",
    "Voltage along the feeder",
    "Length and cost by cable",
  ])
    expect(report).toContain(words);
  expect(report).not.toContain("<b>far");
});

test("an output replaces no table, and --lines needs a network", async () => {
  const at = folder();
  expect((await mg("size", at("p.json"), "--lines", at("lines.csv"))).stderr).toContain("would replace the input");
  expect((await mg("size", folderWith({ "p.json": flat })("p.json"), "--lines", at("l.csv"))).stderr).toContain(
    "needs a network",
  );
});

test("a load that no cable carries is infeasible, and no figures are shown for it", async () => {
  const at = folder({ load: Array(48).fill(500), finance: { tariff: 1 } });
  const { status, stdout, stderr } = await mg("size", at("p.json"), "--report", at("r.html"));
  expect([status, stdout]).toEqual([1, ""]);
  expect(stderr).toMatch(/no solution in step 1 .* about 50% .* "<b>far<\/b>"/);
});
