// Adds up the steps that .ci/run recorded in a folder: NAME.status for each, and NAME.json where vitest ran.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";

const folder = process.argv[2];
const failures = [];
let passed = 0;
let skipped = 0;

for (const file of readdirSync(folder).filter((name) => name.endsWith(".status"))) {
  const step = basename(file, ".status");
  const succeeded = readFileSync(join(folder, file), "utf8").trim() === "0";
  const report = join(folder, `${step}.json`);
  if (!existsSync(report)) {
    if (succeeded) passed++;
    else failures.push(step);
    continue;
  }
  const before = failures.length;
  for (const { name, status, assertionResults: tests } of JSON.parse(readFileSync(report, "utf8")).testResults) {
    const failed = tests.filter((test) => test.status === "failed");
    const passing = tests.filter((test) => test.status === "passed");
    passed += passing.length;
    skipped += tests.length - passing.length - failed.length;
    failures.push(...failed.map((test) => `${basename(name)}: ${test.fullName}`));
    // A file can fail with no failed test, as on import or in a hook.
    if (status === "failed" && failed.length === 0) failures.push(basename(name));
  }
  // So can a whole run, as on an unhandled error.
  if (!succeeded && failures.length === before) failures.push(step);
}

for (const failure of failures) console.log(`Failed: ${failure}`);
if (skipped > 0) console.log(`${skipped} skipped`);
console.log(`${passed} passed, ${failures.length} failed`);
process.exitCode = failures.length > 0 ? 1 : 0;
