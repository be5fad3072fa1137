// A visitor to the built site in Chromium. Every visit fails on a console error or a request to another host.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import axe from "axe-core";
import { afterAll, beforeAll, describe, expect, onTestFinished } from "vitest";
import { mg } from "../../../packages/cli/test/fixtures.js";
import { chromiumPath, startSite } from "../scripts/browser.js";

/** Milliseconds. Long, for a busy machine; nothing here is timed. */
const PATIENCE = 60_000;

let site;
let spare;
const complaints = [];

/** A suite that has the site to visit. Where there is no browser it is skipped, and says so. */
export function describeInChromium(title, body) {
  if (!chromiumPath) {
    const reason = "skipped: needs Chromium on PATH or in MG_CHROMIUM";
    process.stderr.write(`Tests of ${title} are ${reason}.\n`);
    return describe.skip(`${title} (${reason})`, body);
  }
  describe(title, () => {
    beforeAll(async () => void (site = await startSite()));
    afterAll(() => site?.stop());
    body();
  });
}

const desktop = { width: 1360, height: 960 };

async function open(before) {
  const context = await site.browser.newContext({ viewport: desktop, hasTouch: true, reducedMotion: "reduce" });
  context.setDefaultTimeout(PATIENCE);
  context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
  context.on("weberror", (error) => complaints.push(String(error.error())));
  context.on("request", (request) => {
    if (new URL(request.url()).origin !== new URL(site.url).origin) complaints.push(`Asked for ${request.url()}`);
  });
  const page = await context.newPage();
  if (before) {
    await page.route("**/blank", (route) =>
      route.fulfill({ contentType: "text/html", body: '<link rel="icon" href="data:,">' }),
    );
    await page.goto(`${site.url}blank`);
    await before(page);
  }
  await page.goto(site.url);
  return page;
}

async function startAgain(page) {
  await page.setViewportSize(desktop);
  await page.emulateMedia({ colorScheme: "light" });
  await startFrom(page, "The example island");
  return page;
}

export async function startFrom(page, title) {
  await button(page, "New").click();
  await page.getByRole("button", { name: title }).click();
  await page.getByRole("dialog").waitFor({ state: "detached" });
}

/**
 * The page, showing the example island. Opening it costs more than most tests, so one that passes hands it on.
 * With `before`, it is opened in a fresh profile, in which that first acts on a blank page of the site.
 */
export async function visit(before) {
  const page = await (spare && !before ? startAgain(spare) : open(before));
  spare = undefined;
  onTestFinished(({ task }) => {
    if (task.result.state === "pass") spare = page;
    expect(complaints.splice(0)).toEqual([]);
  });
  await sized(page);
  return page;
}

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const slider = (page, name) => page.getByRole("slider", { name, exact: true });
export const field = (scope, name) => scope.getByRole("textbox", { name: new RegExp(`^${name}(,|$)`) });
export const panel = (page) => page.getByRole("tabpanel");
export const sized = (page) => page.locator("[data-stage=final]").waitFor();
export const studied = (page) => page.locator(".searching").waitFor({ state: "hidden" });
export const verdict = (page) => page.locator(".verdict").innerText();

/** Opens a tab, and then any view in it. */
export async function openTab(page, ...names) {
  for (const name of names) await page.getByRole("tab", { name, exact: true }).click();
}

/** The cells of a table, row by row, once it is drawn. */
export async function rowsOf(page, name) {
  const rows = page.getByRole("region", { name }).locator("tbody tr");
  await rows.first().waitFor();
  return rows.evaluateAll((all) => all.map((row) => [...row.children].map((cell) => cell.textContent)));
}

export const numberIn = (text) => Number(text.replace(/[^\d.]/g, ""));

/** The final design, as the page shows it. */
export async function design(page) {
  await sized(page);
  const figures = page.locator(".figures dt + dd");
  const labels = await page.locator(".figures dt").allInnerTexts();
  const values = (await figures.allInnerTexts()).map(numberIn);
  const figure = (start) => values[labels.findIndex((label) => label.startsWith(start))];
  const sizes = await page
    .locator(".size")
    .evaluateAll((rows) => rows.map((row) => [row.querySelector("label").title, row.querySelector(".readout").value]));
  return {
    coe: figure("Cost of energy"),
    renewable: figure("Renewable share"),
    saving: figure("Saving"),
    tariff: figure("Tariff"),
    npc: numberIn(await figures.last().getAttribute("title")),
    sizes: Object.fromEntries(sizes.map(([name, size]) => [name, numberIn(size)])),
  };
}

/** Drops files on the page, given as text by name. */
export async function drop(page, files) {
  const dataTransfer = await page.evaluateHandle((entries) => {
    const transfer = new DataTransfer();
    for (const [name, text] of entries) transfer.items.add(new File([text], name));
    return transfer;
  }, Object.entries(files));
  await page.dispatchEvent("body", "drop", { dataTransfer });
}

export const textsOf = (...paths) =>
  Object.fromEntries(paths.map((path) => [basename(path), readFileSync(path, "utf8")]));

/** Presses a button, and keeps what it downloads at `path`. */
export async function download(page, control, path) {
  const [file] = await Promise.all([page.waitForEvent("download"), control.click()]);
  await file.saveAs(path);
  return path;
}

/** What axe finds serious or critical in the page as it is now, or in a part of it. */
export async function seriousFaults(page, part = "html") {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const { violations } = await page.evaluate(
    (selector) => window.axe.run(selector, { resultTypes: ["violations"] }),
    part,
  );
  return violations
    .filter(({ impact }) => impact === "serious" || impact === "critical")
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

/** What `mg size` makes of a project file, rounded as the page rounds. */
export async function costInMg(path) {
  const { status, stdout } = await mg("size", path, "--json");
  expect(status).toBe(0);
  return Math.round(JSON.parse(stdout).indicators.npc);
}
