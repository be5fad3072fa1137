// One file, so that the site is built once.
import { readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { parseProject } from "@mg/site";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { folderWith } from "../../../packages/cli/test/fixtures.js";
import { hamletFiles } from "./hamlet.js";
import { testPlanning } from "./planning.js";
import {
  button,
  costInMg,
  describeInChromium,
  design,
  download,
  drop,
  openTab,
  panel,
  rowsOf,
  seriousFaults,
  sized,
  slider,
  studied,
  textsOf,
  verdict,
  visit,
} from "./visitor.js";

const example = (name) => resolve(import.meta.dirname, "../../projects/island", name);
const phone = { width: 360, height: 740 };

/** A year of two meters. The village's takes 300 by night and 500 by day: a mean of 400. */
const meters = ["Village,Pump", ...Array.from({ length: 8760 }, (_, hour) => `${hour % 24 < 12 ? 300 : 500},20`)].join(
  "\n",
);

async function dropMeters(page) {
  await drop(page, { "meters.csv": meters });
  await page.getByRole("dialog").getByLabel("Column", { exact: true }).selectOption("Village");
}

async function useFile(page) {
  await button(page, "Use this file").click();
  await page.getByText("Partly synthetic").waitFor();
}

/** Opens a view on the phone, waits for its `content`, and checks its width and what axe finds. */
async function expectToFit(page, content, ...names) {
  await openTab(page, ...names);
  await panel(page).locator(content).first().waitFor();
  expect(await page.evaluate(() => document.documentElement.scrollWidth), names.at(-1)).toBeLessThanOrEqual(
    phone.width,
  );
  expect(await seriousFaults(page, ".details"), names.at(-1)).toEqual([]);
}

describeInChromium("the planner in Chromium", () => {
  test("opens whole what the first release kept in the browser", async () => {
    const stored = readFileSync(resolve(import.meta.dirname, "stored-by-0.1.0.json"), "utf8");
    const { project, files } = JSON.parse(stored);
    const keep = ([stored, id, meters]) => {
      localStorage.setItem("mg-planner-1", stored);
      const request = indexedDB.open("mg-planner-1");
      request.onupgradeneeded = () => request.result.createObjectStore("files").put(new Blob([meters]), id);
      return new Promise((done) => (request.onsuccess = done)).then(() => request.result.close());
    };
    const page = await visit((blank) => blank.evaluate(keep, [stored, files["meters.csv"], meters]));
    expect((await design(page)).sizes.Battery).toBe(800);
    expect(await slider(page, "Demand").inputValue()).toBe("120");
    await button(page, "Save").click();
    const saved = await download(page, page.getByRole("button", { name: "as a zip" }), folderWith()("kept.zip"));
    const archive = unzipSync(readFileSync(saved));
    expect(new TextDecoder().decode(archive["meters.csv"])).toBe(meters);
    expect(parseProject(archive["project.yaml"])).toEqual({
      ...project,
      load: { ...project.load, scale: 1.2 },
      components: project.components.with(2, { ...project.components[2], size: 800 }),
    });
  });

  test("lands on a sized island that is labelled synthetic, and follows a slider moved by keyboard", async () => {
    const page = await visit();
    const before = await design(page);
    expect(await page.locator(".answer").innerText()).toMatch(
      /Synthetic data.*Cost of energy.*Renewable share.*Saving against diesel alone/s,
    );
    expect(Object.keys(before.sizes)).toEqual(["Solar", "Wind", "Battery", "Diesel"]);
    // Diesel alone pays 0.27 L/kWh × 1 USD/L for its fuel alone.
    expect(before.coe).toBeLessThan(0.27);
    expect(before.saving).toBeGreaterThan(0);
    await page.getByText("Mean power").waitFor();
    expect(await seriousFaults(page)).toEqual([]);

    const layout = () =>
      page.locator(".answer, .levers, .details").evaluateAll((cards) => cards.map((card) => card.offsetHeight));
    const heights = await layout();
    await slider(page, "Fuel price").press("End");
    const after = await design(page);
    expect(after.npc).toBeGreaterThan(before.npc);
    expect(after.renewable).toBeGreaterThan(before.renewable);
    expect(after.sizes.Battery).toBeGreaterThan(before.sizes.Battery);
    expect(await layout()).toEqual(heights);

    // Of many quick moves only the last counts.
    for (const price of ["0.2", "2.4", "0.6", "1.8", "1"]) await slider(page, "Fuel price").fill(price);
    expect(await design(page)).toEqual(before);
  });

  test("prices a size fixed by hand against the best, and says why a target cannot be met", async () => {
    const page = await visit();
    const best = await design(page);
    await slider(page, "Battery size").fill("0");
    await page.getByText("more than the best design").waitFor();
    const held = await design(page);
    expect(held.sizes.Battery).toBe(0);
    const [, percent] = (await verdict(page)).match(/\(([\d.]+)%\) more/);
    expect(Number(percent)).toBeCloseTo(100 * (held.npc / best.npc - 1), 1);

    // Without a battery, calm nights need the generator.
    await slider(page, "Renewable target").fill("99");
    await sized(page);
    expect(await verdict(page)).toMatch(/No feasible design.*Renewable share must be at least 99%, but the nearest/);
    expect(await seriousFaults(page, ".answer")).toEqual([]);
    await button(page, "Release sizes").click();
    expect((await design(page)).renewable).toBeGreaterThanOrEqual(99);
  });

  test("a design that arrives does not replace a number that is about to be typed over", async () => {
    const page = await visit();
    await sized(page);
    const box = page.getByRole("textbox", { name: "Diesel size" });
    await box.selectText();
    await slider(page, "Demand").evaluate((input) => {
      input.value = "150";
      input.dispatchEvent(new Event("input"));
    });
    await sized(page);
    await page.keyboard.insertText("900");
    expect(await box.inputValue()).toBe("900");
  });

  test("shows what it understood of a dropped file, takes corrections, and loses nothing in a reload", async () => {
    const page = await visit();
    await dropMeters(page);
    const dialog = page.getByRole("dialog");
    await dialog.getByText("3.5 GWh a year, mean 400 kW, peak 500 kW").waitFor();
    expect(await dialog.innerText()).toContain("8,760 rows");
    expect(await seriousFaults(page, "dialog")).toEqual([]);
    await dialog.getByLabel("Column", { exact: true }).selectOption("Several, added up");
    await dialog.getByText("mean 420 kW, peak 520 kW").waitFor();
    await dialog.getByRole("checkbox", { name: "Pump" }).click();
    await dialog.getByLabel("Unit", { exact: true }).selectOption("W");
    await dialog.getByText("mean 0.4 kW, peak 0.5 kW").waitFor();
    await useFile(page);
    await slider(page, "Discount rate").fill("4");
    await page.getByRole("textbox", { name: "Diesel size" }).fill("0.6");
    await openTab(page, "Demand");
    const before = await design(page);
    expect(before.sizes.Solar).toBeLessThan(5);

    await page.reload();
    expect(await design(page)).toEqual(before);
    expect(await slider(page, "Discount rate").inputValue()).toBe("4");
    expect(await button(page, "Fix the size of Diesel").getAttribute("aria-pressed")).toBe("true");
    await panel(page).getByRole("heading", { name: "meters.csv" }).waitFor();
  });

  test("names the fault in a bad file or field, and keeps the work", async () => {
    const page = await visit();
    await slider(page, "Demand").fill("150");
    const before = await design(page);
    for (const [name, text, reason] of [
      ["ragged.csv", "Time,Load (kW)\n2023-01-01 00:00,4\n2023-01-01 01:00,4,5\n", /ragged\.csv:3/],
      ["empty.csv", "", /empty/],
      ["broken.yaml", "version: 1\ncomponents: [\n", /broken\.yaml:\d/],
      ["broken.zip", "not an archive", /cannot be unpacked/],
    ]) {
      await drop(page, { [name]: text });
      expect(await page.getByRole("dialog").locator(".fault").innerText()).toMatch(reason);
      await button(page, "Close").click();
    }
    expect(await design(page)).toEqual(before);

    await openTab(page, "Equipment");
    await page.locator("summary", { hasText: "Battery" }).click();
    await page.getByLabel("Loss factor").fill("-3");
    await page
      .locator(".field", { hasText: "Loss factor" })
      .getByText("This is -3%, but must be a finite number, at least 0% and below 100%.")
      .waitFor();
    expect(await seriousFaults(page)).toEqual([]);
    await button(page, "Undo").click();
    expect(await design(page)).toEqual(before);
  });

  test("saves projects that cost the same in mg, with and without data files", async () => {
    const [page, at] = [await visit(), folderWith()];
    await slider(page, "Demand").fill("130");
    await openTab(page, "Equipment");
    await button(page, "Add other renewable").click();
    await page.locator("summary", { hasText: "Wind" }).click();
    await button(page, "Remove Wind").click();
    const plain = await design(page);
    expect(Object.keys(plain.sizes)).toEqual(["Solar", "Battery", "Diesel", "River"]);
    expect(await costInMg(await download(page, button(page, "Save"), at("plain.yaml")))).toBe(plain.npc);

    await dropMeters(page);
    await useFile(page);
    await slider(page, "Demand").fill("90");
    const { npc } = await design(page);
    const saveAs = async (name, path) => {
      await button(page, "Save").click();
      return download(page, page.getByRole("button", { name }), path);
    };
    expect(await costInMg(await saveAs("As one YAML file", at("alone.yaml")))).toBe(npc);
    const archive = unzipSync(readFileSync(await saveAs("as a zip", at("project.zip"))));
    for (const [name, bytes] of Object.entries(archive)) writeFileSync(at(name), bytes);
    expect(readFileSync(at("meters.csv"), "utf8")).toBe(meters);
    expect(await costInMg(at("project.yaml"))).toBe(npc);
  });

  test("opens a project made for mg, asks for its files, and writes its report", async () => {
    const page = await visit();
    await drop(page, textsOf(example("project.yaml"), example("turbine.csv")));
    await page.getByRole("dialog").getByText("synthetic-meter.csv needed").waitFor();
    await drop(page, textsOf(example("synthetic-meter.csv"), example("synthetic-weather.csv")));
    await page.getByText("EUR/L").waitFor();
    const { npc } = await design(page);
    expect(npc).toBe(await costInMg(example("project.yaml")));
    const report = await download(page, button(page, "Report"), folderWith()("report.html"));
    expect(readFileSync(report, "utf8")).toContain(npc.toLocaleString("en-US"));
  });

  test("draws every view within a dark phone's width, and a tap on the front picks that design", async () => {
    const page = await visit();
    await page.setViewportSize(phone);
    await page.emulateMedia({ colorScheme: "dark" });
    expect(await seriousFaults(page)).toEqual([]);
    await button(page, "Day").click();
    await button(page, "Later").click();
    await page.getByText("Mean power, 2 Jan", { exact: true }).waitFor();
    await expectToFit(page, "svg", "Months");
    await expectToFit(page, "svg", "Money", "Costs");
    await expectToFit(page, "svg", "Sensitivity");
    await expectToFit(page, "input", "Project");
    await expectToFit(page, "tbody", "Choices", "Trade-off");
    await studied(page);

    // The greenest design is the dearest, so its dot is at the top right.
    const [, cost] = (await rowsOf(page, "Designs on the front")).at(-1);
    const plot = page.locator(".u-over");
    await plot.tap({ position: { x: (await plot.boundingBox()).width - 10, y: 10 } });
    await page.getByText("Fixed by hand").waitFor();
    expect(`${(await design(page)).npc.toLocaleString("en-US")} USD`).toBe(cost);

    // The other views, of a project that has them all.
    await drop(page, hamletFiles);
    await page.getByRole("heading", { name: "Hamlet", exact: true }).waitFor();
    await sized(page);
    await expectToFit(page, ".drawing svg", "Futures");
    await expectToFit(page, "tbody", "Alternatives");
    await expectToFit(page, ".drawing svg", "Energy", "Years");
    await expectToFit(page, ".drawing svg", "Feeder");
    await expectToFit(page, ".drawing svg", "Money", "Business case");
    await expectToFit(page, ".drawing svg", "Demand");
  });

  testPlanning();
});
