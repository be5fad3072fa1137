// Copies the charts that the docs show out of a whole study's report: node images.js results/report.html
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";

const captions = {
  "thesis-convergence.svg": "Scenario 1: where the runs end, by relaxation factor",
  "thesis-dispatch.svg": "Scenario 4: hourly dispatch, 21 to 27 February",
};

/** Out of its page a chart's text is black, whatever lies behind it. */
function onWhite(svg) {
  const margin = 12;
  const [frame, ...inner] = svg.match(/width="(\d+)" height="(\d+)" viewBox="[^"]*"/);
  const [width, height] = inner.map((pixels) => Number(pixels) + 2 * margin);
  const size = `width="${width}" height="${height}"`;
  return svg
    .replace(frame, `${size} viewBox="${-margin} ${-margin} ${width} ${height}"`)
    .replace("</desc>", `</desc><rect x="${-margin}" y="${-margin}" ${size} fill="white"/>`);
}

const [report = "results/report.html"] = process.argv.slice(2);
const page = readFileSync(report, "utf8");
if (!page.includes("<h1>The Ushant thesis, reproduced")) {
  throw new Error(`${report} is not the report of a whole study on the measured year.`);
}

const images = Object.entries(captions).map(([name, caption]) => {
  const svg = page.split(`${caption}</figcaption>`)[1]?.match(/<svg.*?<\/svg>/s)?.[0];
  if (!svg) throw new Error(`${report} has no figure "${caption}".`);
  return [name, onWhite(svg)];
});

const folder = new URL("../../../docs/images/", import.meta.url);
mkdirSync(folder, { recursive: true });
for (const [name, svg] of images) writeFileSync(new URL(name, folder), `${svg}\n`);
