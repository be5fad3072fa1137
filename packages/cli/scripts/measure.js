// Times the built command from start to exit, on the projects that `mg init` writes.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, cpus, tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const command = fileURLToPath(new URL("../bin/mg.js", import.meta.url));
const folder = mkdtempSync(join(tmpdir(), "mg-measure-"));

function milliseconds(line) {
  const started = performance.now();
  execFileSync(process.execPath, [command, ...line.split(" ")], { cwd: folder, stdio: "ignore" });
  return performance.now() - started;
}

const RUNS = [
  ["--help", 9],
  ["size island", 5],
  ["size island --report report.html", 5],
  ["size village", 3],
  ["compare village", 1],
  ["sweep island --vary load=1:1.2:40 --workers 1", 1],
  ["sweep island --vary load=1:1.2:40", 1],
];

try {
  console.log(`${availableParallelism()} cores of ${cpus()[0]?.model}, Node.js ${process.version}`);
  for (const template of ["island", "village"]) milliseconds(`init ${template} --template ${template}`);
  for (const [line, count] of RUNS) {
    const times = Array.from({ length: count }, () => milliseconds(line)).sort((a, b) => a - b);
    console.log(`${times[count >> 1].toFixed(0).padStart(6)} ms  mg ${line}  (median of ${count})`);
  }
} finally {
  rmSync(folder, { recursive: true });
}
