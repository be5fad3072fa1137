// Prints the page's weight, and how long a design takes to show after a slider moves. See docs/planner.md.
import { readdirSync, readFileSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { chromiumPath, startSite } from "./browser.js";

/** Each slider, and the positions that it is moved to in turn. */
const moves = {
  "Fuel price": [0.6, 0.8, 1.2, 1.4, 1.7, 2, 2.5, 1],
  "Battery price": [200, 300, 400, 600, 700, 800, 900, 520],
  "Discount rate": [2, 3, 4, 5, 9, 11, 13, 7],
  Demand: [60, 75, 90, 110, 125, 150, 180, 100],
  "Renewable target": [50, 70, 75, 80, 85, 90, 95, 0],
};

const villageMoves = {
  "Fuel price": [0.9, 1.8, 1.3],
  "Battery price": [250, 400, 320],
  Demand: [80, 130, 100],
  Growth: [3, 7, 5],
};

/** Runs in the page. Milliseconds from the slider's event to the end of the frame that shows each design. */
async function timeMove(slider, position) {
  const card = document.querySelector("[data-stage]");
  const shown = (stages) =>
    new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!stages.includes(card.dataset.stage)) return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(() => resolve(performance.now())));
      });
      observer.observe(card, { attributeFilter: ["data-stage"] });
    });
  const ends = [shown(["draft", "final"]), shown(["final"])];
  const start = performance.now();
  slider.value = position;
  slider.dispatchEvent(new Event("input", { bubbles: true }));
  return (await Promise.all(ends)).map((end) => end - start);
}

async function timeMoves(page, sliders) {
  const delays = [];
  for (const [name, positions] of Object.entries(sliders)) {
    for (const position of positions) {
      await page.waitForTimeout(300);
      delays.push(await page.getByRole("slider", { name, exact: true }).evaluate(timeMove, position));
    }
  }
  return delays;
}

function summary(times) {
  const sorted = times.toSorted((a, b) => a - b);
  const [median, ninth, slowest] = [0.5, 0.9, 1].map((share) =>
    Math.round(sorted[Math.ceil(share * sorted.length) - 1]),
  );
  return `median ${median} ms, nine in ten within ${ninth} ms, slowest ${slowest} ms`;
}

function printDelays(title, delays) {
  console.log(`${title}, over ${delays.length} moves`);
  console.log(`  First design: ${summary(delays.map(([first]) => first))}`);
  console.log(`  Final design: ${summary(delays.map(([, final]) => final))}`);
}

function weight(paths) {
  const contents = paths.map((path) => readFileSync(path));
  const kilobytes = (parts) => Math.round(parts.reduce((sum, { length }) => sum + length, 0) / 1000);
  return `${kilobytes(contents)} kB, ${kilobytes(contents.map((content) => gzipSync(content)))} kB gzipped`;
}

if (!chromiumPath) throw new Error("No Chromium was found. Put it on PATH, or give its path in MG_CHROMIUM.");
const { url, folder, browser, stop } = await startSite();
try {
  const context = await browser.newContext({ viewport: { width: 1440, height: 900 } });
  const fetched = new Set(["index.html"]);
  context.on("request", (request) => fetched.add(basename(request.url())));
  const page = await context.newPage();
  await page.goto(url);
  await page.locator("[data-stage=final]").waitFor();
  const landed = await page.evaluate(() => performance.now());
  await page.locator("canvas").first().waitFor();

  await page.evaluate(() => {
    window.stalls = [];
    new PerformanceObserver((list) => window.stalls.push(...list.getEntries())).observe({ type: "longtask" });
  });
  const delays = await timeMoves(page, moves);

  const files = readdirSync(folder, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  const paths = (entries) => entries.map(({ parentPath, name }) => join(parentPath, name));
  console.log(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, load ${loadavg()[0].toFixed(1)}`);
  printDelays("The example island", delays);
  console.log(`Times that the page was busy for over 50 ms: ${await page.evaluate(() => window.stalls.length)}`);
  console.log(`From opening the page to the final design: ${Math.round(landed)} ms`);
  console.log(`Fetched on landing: ${weight(paths(files.filter(({ name }) => fetched.has(name))))}`);
  console.log(`The whole site: ${weight(paths(files))}`);

  await page.getByRole("button", { name: "New" }).click();
  const opened = performance.now();
  await page.getByRole("button", { name: "A new village" }).click();
  await page.getByText("% return").waitFor();
  console.log(`From choosing the village to its first design: ${Math.round(performance.now() - opened)} ms`);
  await page.locator("[data-stage=final]").waitFor();
  printDelays("The village", await timeMoves(page, villageMoves));
  printDelays("The village's grant", await timeMoves(page, { Grant: [10, 20, 30, 50, 60, 40] }));
} finally {
  await stop();
}
