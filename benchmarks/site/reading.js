// How the time and memory to read a load file grow with its rows. Needs a build of @mg/site.
//   node benchmarks/site/reading.js
// Each reading runs in a process of its own, so that its peak memory can be measured.
import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { resolveProject } from "@mg/site";
import { workbook } from "../../packages/site/test/workbook.js";

const spellings = {
  iso: (stamp, kw) => `${stamp.slice(0, 10)} ${stamp.slice(11, 16)},${kw}`,
  european: (stamp, kw) =>
    `${stamp.slice(0, 10).split("-").reverse().join(".")};${stamp.slice(11, 16)};${kw.replace(".", ",")}`,
};
const headers = { iso: "time,load (kW)", european: "Datum;Zeit;Last (kW)" };
const cases = [
  ["25 years hourly", "iso", 219_000, 60],
  ["25 years hourly", "xlsx", 219_000, 60],
  ["a year by the minute", "iso", 525_600, 1],
  ["a year by the minute", "european", 525_600, 1],
];

function loadFile(spelling, rows, minutes) {
  const readings = Array.from({ length: rows }, (_, row) => [
    new Date(Date.UTC(2001, 0, 1, 0, row * minutes)),
    Math.round(5000 + 3000 * Math.sin(row / 9)) / 100,
  ]);
  if (spelling === "xlsx") return workbook({ Load: [["time", "load (kW)"], ...readings] });
  const lines = readings.map(([time, kw]) => spellings[spelling](time.toISOString(), kw.toFixed(2)));
  return [headers[spelling], ...lines].join("\n");
}

async function measure(path, spelling) {
  const read = (readFile) =>
    resolveProject(
      { version: 1, project: { lifetime: 25, discountRate: 0.05 }, load: { file: path }, components: [] },
      { readFile },
    );
  await read(() => loadFile(spelling, 24, 60));
  const [cpu, memory] = [process.cpuUsage(), process.resourceUsage().maxRSS];
  const { problem } = await read(readFileSync);
  const { user, system } = process.cpuUsage(cpu);
  return {
    rows: problem.load.length,
    seconds: (user + system) / 1e6,
    megabytes: (process.resourceUsage().maxRSS - memory) / 1024,
  };
}

if (process.argv[2]) console.log(JSON.stringify(await measure(...process.argv.slice(2))));
else {
  const folder = mkdtempSync(join(tmpdir(), "mg-reading-"));
  const results = cases.map(([file, spelling, rows, minutes]) => {
    const [tenth, whole] = [rows / 10, rows].map((length) => {
      writeFileSync(join(folder, "load"), loadFile(spelling, length, minutes));
      return JSON.parse(execFileSync(process.execPath, [import.meta.filename, join(folder, "load"), spelling]));
    });
    const round = (value) => Number(value.toPrecision(2));
    return {
      file,
      spelling,
      rows: whole.rows,
      "CPU s": round(whole.seconds),
      MB: round(whole.megabytes),
      "time / a tenth's": round(whole.seconds / tenth.seconds),
      "memory / a tenth's": round(whole.megabytes / tenth.megabytes),
    };
  });
  rmSync(folder, { recursive: true });
  console.table(results);
}
