// The tests of the starting points and of the views that a project may lack. `page.test.js` runs them.
import { readFileSync } from "node:fs";
import { parseProject } from "@mg/site";
import { expect, test } from "vitest";
import { flat, folderWith, mg } from "../../../packages/cli/test/fixtures.js";
import { hamletFiles } from "./hamlet.js";
import {
  button,
  costInMg,
  design,
  download,
  drop,
  field,
  numberIn,
  openTab,
  panel,
  rowsOf,
  seriousFaults,
  sized,
  slider,
  startFrom,
  studied,
  visit,
} from "./visitor.js";

export function testPlanning() {
  test("plans a village from its customers to its tariff", async () => {
    const page = await visit();
    await startFrom(page, "A new village");
    await field(page.getByRole("group", { name: "class households" }), "How many").fill("400");
    await button(page, "Remove class pump").click();
    await button(page, "Add a class").click();
    await slider(page, "Growth").fill("4");
    await page.locator("[data-stage=draft]").getByText("Provisional", { exact: true }).waitFor();
    const planned = await design(page);
    // So many, times so many kWh a day, times 365.
    await panel(page).getByRole("cell", { name: "73,000" }).waitFor();
    expect((await rowsOf(page, "Who uses the energy")).map((row) => [row[0], row[3]])).toEqual([
      ["households", "73,000"],
      ["shops", "18,250"],
      ["mill", "12,775"],
      ["school", "2,190"],
      ["Total", "106,215"],
    ]);
    expect(await seriousFaults(page)).toEqual([]);

    await openTab(page, "Energy", "Years");
    const purchases = await rowsOf(page, "What to buy");
    expect(purchases.map(([when]) => when)).toEqual(["At the start", "After year 10", "Total"]);
    await page.getByText("Year by year").click();
    expect(numberIn((await rowsOf(page, "Year by year"))[1][1])).toBe(Math.round(106_215 * 1.04));

    // A grant changes the tariff and not the design.
    await openTab(page, "Money", "Business case");
    await slider(page, "Grant").fill("60");
    await page.getByText("12% return, 60% grant").waitFor();
    const granted = await design(page);
    expect(granted.tariff).toBeLessThan(planned.tariff);
    expect(granted.sizes).toEqual(planned.sizes);
    await page.getByText("Change the return").click();
    expect(await field(panel(page), "Grant").inputValue()).toBe("60");
    await field(panel(page), "Interest").fill("10");
    expect((await design(page)).tariff).toBeGreaterThan(granted.tariff);

    const saved = parseProject(readFileSync(await download(page, button(page, "Save"), folderWith()("village.yaml"))));
    expect(saved).toMatchObject({ project: { growth: 0.04 }, finance: { grant: 0.6, loan: { rate: 0.1 } } });
    await panel(page).getByText("over 422 connections").waitFor();
  });

  test("gives a fleet that is owned one slider, for its fuel, and shows every share in per cent", async () => {
    const page = await visit();
    await startFrom(page, "A diesel island");
    expect(await page.locator(".lever label").allInnerTexts()).toEqual([
      ...["Fuel price", "Solar price", "Battery price", "Inverter price", "Discount rate"],
      ...["Demand", "Allowed shedding", "Renewable target"],
    ]);
    await slider(page, "Fuel price").fill("2");
    await openTab(page, "Project");
    expect(await field(panel(page), "Discount rate").inputValue()).toBe("6");
    await page.getByText("Saving against the existing plant").waitFor();
    const saved = await download(page, button(page, "Save"), folderWith()("island.yaml"));
    const { components } = parseProject(readFileSync(saved));
    expect(components.slice(0, 3).map(({ fuel }) => fuel.price)).toEqual([2, 2, 2]);
  });

  test("offers each view that a project lacks, and draws it once it is switched on", async () => {
    const page = await visit();
    await drop(page, { "flat.json": JSON.stringify({ ...flat, name: "Flat" }) });
    await page.getByRole("heading", { name: "Flat", exact: true }).waitFor();
    await openTab(page, "Money", "Business case");
    await button(page, "Work out a tariff").click();
    await page.getByText("Change the return").click();
    await field(panel(page), "Return on equity").fill("0");
    // 30 kW at 500, and a quarter of a litre for each of 21 × 87,600 kWh.
    await page.getByText("0% return, no grant").waitFor();
    expect((await design(page)).tariff).toBe(Number((0.25 + 15_000 / (21 * 87_600)).toFixed(3)));

    await openTab(page, "Choices", "Futures");
    expect(await seriousFaults(page, ".details")).toEqual([]);
    await button(page, "Plan for several futures").click();
    await page.getByText("Change the futures").click();
    await field(page.getByRole("group", { name: "future More demand" }), "Demand").fill("150");
    // 31.5 kW need a fourth unit.
    expect((await design(page)).sizes.diesel).toBe(40);
    expect((await rowsOf(page, "each future")).map((row) => row[1])).toEqual(["50%", "25%", "25%"]);
    expect(await seriousFaults(page, ".details")).toEqual([]);
    await button(page, "Remove all these futures").click();

    await openTab(page, "Energy", "Years");
    await button(page, "Let demand grow").click();
    await slider(page, "Growth").fill("5");
    await button(page, "Allow more to be bought halfway").click();
    // 21 kW grow to 25.5 in year 5, and to 32.6 in year 10.
    await sized(page);
    await page.getByText("+ 10 later").waitFor();
    await page.getByLabel("diesel after year 5 size, kW").fill("0");
    await page.getByText("more than the best design").waitFor();
    expect((await design(page)).sizes.diesel).toBe(40);

    await openTab(page, "Feeder");
    await button(page, "Add a feeder").click();
    await page.getByText("Change the buses").click();
    await field(page.getByRole("group", { name: "bus south" }), "Name").fill("school");
    await page.getByText("Line by line").click();
    await panel(page).getByRole("rowheader", { name: "centre-school" }).waitFor();
    expect(await seriousFaults(page, ".details")).toEqual([]);
    await field(panel(page), "Voltage").fill("0.02");
    await panel(page).getByText("before the voltage collapses").waitFor();
    expect(await page.locator(".figures dt + dd").allInnerTexts()).toEqual(["–", "–", "–", "–"]);
  });

  test("opens a project with tables, futures and tanks, ranks its alternatives, and saves the one picked", async () => {
    const [page, at] = [await visit(), folderWith(hamletFiles)];
    await drop(page, hamletFiles);
    await page.getByRole("heading", { name: "Hamlet", exact: true }).waitFor();
    const best = await design(page);
    expect(best.npc).toBe(await costInMg(at("hamlet.json")));
    // Day and night are 12 and 8 kW, the mill 2 and the tank 1, and "Busy" has half as much again of the first.
    await openTab(page, "Energy", "Dispatch");
    await page.getByLabel("Future shown").selectOption("Busy");
    await page.getByLabel("Year shown").selectOption("Year 2");
    await page
      .locator(".key > :first-child")
      .getByText(`${((15 + 2 + 1) * 1.1).toFixed(1)} kW`)
      .waitFor();

    await openTab(page, "Choices", "Alternatives");
    await studied(page);
    await button(page, "Pick diesel alone").waitFor();
    const rows = await rowsOf(page, "Alternatives");
    expect(rows.map(([name]) => name)).toEqual(["solar + diesel", "diesel alone", "solar alone: infeasible"]);
    expect(numberIn(rows[0][1])).toBe(best.npc);
    await button(page, "Pick diesel alone").click();
    await button(page, "Shown: diesel alone").waitFor();
    const picked = await design(page);
    expect([picked.sizes.solar, picked.npc, picked.tariff]).toEqual([0, numberIn(rows[1][1]), numberIn(rows[1][5])]);
    await button(page, "Save").click();
    const saved = await download(page, page.getByRole("button", { name: "As one YAML file" }), at("alone.yaml"));
    const { indicators, finance, cables } = JSON.parse((await mg("size", saved, "--json")).stdout);
    expect([Math.round(indicators.npc), Number(finance.tariff.toFixed(3))]).toEqual([picked.npc, picked.tariff]);
    await openTab(page, "Energy", "Feeder");
    await page.getByText("Line by line").click();
    expect((await rowsOf(page, "Line by line")).map((row) => row.slice(0, 2))).toEqual(Object.entries(cables));
    const lines = await download(page, button(page, "Download as CSV"), at("sized.csv"));
    expect(readFileSync(lines, "utf8")).toContain("plant-market,plant,market,thick,0.3,");
    const report = await download(page, button(page, "Report"), at("report.html"));
    expect(readFileSync(report, "utf8")).toMatch(/Business case.*The years.*Several futures.*Network/s);

    await page.getByText("Change the buses").click();
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "File").last().click()]);
    const table = "from,to,length\nplant,market,0.3\nmarket,nowhere,0.1\n";
    await chooser.setFiles({ name: "lines.csv", mimeType: "text/csv", buffer: Buffer.from(table) });
    expect(await panel(page).locator(".fault").innerText()).toMatch(/^Line 3 of the file: .*"nowhere"/);
  });
}
