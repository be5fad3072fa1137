import { spawn } from "node:child_process";
import { once } from "node:events";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join, resolve } from "node:path";
import { parse } from "csv-parse/sync";
import { build } from "tsup";
import { afterAll, beforeAll, expect, test } from "vitest";
import { testWith, ushantPath } from "../../../test/outside.js";

// The commands are built from the sources into a stand-in for the repository, so they see none of its cached data.
const example = resolve(import.meta.dirname, "..");
const cache = resolve(example, "../../.cache");
mkdirSync(cache, { recursive: true });
const root = mkdtempSync(join(cache, "test-"));
const dist = join(root, "examples/ushant/dist");

beforeAll(() =>
  build({
    config: false,
    entry: Object.fromEntries(["start", "reproduce", "worker"].map((name) => [name, join(example, `src/${name}.ts`)])),
    tsconfig: join(example, "tsconfig.json"),
    outDir: dist,
    format: "esm",
    external: [/^(?!@mg\/|[./#]|[A-Z]:)/],
    noExternal: [/^@mg\//],
    silent: true,
  }),
);
afterAll(() => rmSync(root, { recursive: true }));

function launch(name, ...options) {
  const env = { ...process.env, MG_USHANT_DATA: "", INIT_CWD: root };
  const child = spawn(process.execPath, [join(dist, `${name}.js`), ...options], { env });
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (output[stream] += text));
  return Object.assign(
    once(child, "close").then(([status]) => ({ status, ...output })),
    { child },
  );
}

const read = (...path) => readFileSync(join(root, ...path), "utf8");

test("with no data, start sizes all four scenarios and says that the year is synthetic", async () => {
  const { status, stdout, stderr } = await launch("start");
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  expect(stdout).toMatch(/synthetic/);
  expect(stdout.match(/^ +(size\(\)|SLSQP) .* \d\d,\d{3},\d{3} /gm)).toHaveLength(8);
});

testWith(ushantPath, "start finds the measured year in the cache, and size() beats the thesis' gradient", async () => {
  mkdirSync(join(root, ".cache"));
  symlinkSync(resolve(ushantPath), join(root, ".cache/Ouessant_data_2016.csv"));
  const { stdout } = await launch("start");
  rmSync(join(root, ".cache"), { recursive: true });
  expect(stdout).toMatch(/The measured year/);
  const costs = [...stdout.matchAll(/^ +size\(\) .* (\d\d,\d{3},\d{3}) /gm)].map(
    ([, cost]) => +cost.replaceAll(",", ""),
  );
  expect(costs).toHaveLength(4);
  [28333848, 27236455, 15852509, 14894669].forEach((thesis, index) => expect(costs[index]).toBeLessThan(thesis));
});

test("a quick study gives the same results on one worker as on three, and every file is labelled", async () => {
  const study = (workers) => launch("reproduce", "--quick", "--scenario", "4", "--workers", workers, "--out", workers);
  expect(await Promise.all(["1", "3"].map(study))).toMatchObject([{ status: 0 }, { status: 0 }]);
  const [one, three] = ["1", "3"].map((folder) =>
    JSON.parse(read(folder, "results.json"), (key, value) => (/^(machine|performance)$/.test(key) ? undefined : value)),
  );
  expect(one).toMatchObject({ quick: true, year: { kind: "synthetic" }, optimizations: 7 * 16 + 3 * 3, warnings: [] });
  expect(three).toEqual(one);

  const page = read("1", "report.html");
  expect(page).toMatch(/<h1>The Ushant study on a synthetic year \(quick\)/);
  expect(page).not.toMatch(/NaN|undefined/);
  const tables = readdirSync(join(root, "1")).filter((name) => name.endsWith(".csv"));
  expect(tables).toHaveLength(page.match(/<table/g).length);
  for (const name of tables) {
    expect(parse(read("1", name), { columns: true })[0]).toMatchObject({
      "Our year": "synthetic",
      "Our study": "quick",
    });
  }
  const [ours, thesis] = parse(read("1", "designs.csv"), { columns: true });
  expect(Number(ours["Net present cost ($)"])).toBe(one.scenarios[0].gradient.best.indicators.npc);
  expect([ours["Above thesis (%)"], thesis["Net present cost ($)"]]).toEqual(["", "14894669.36"]);
});

test.skipIf(process.platform === "win32")("Ctrl-C stops the study and leaves no file", async () => {
  const run = launch("reproduce", "--quick", "--scenario", "4", "--workers", "1", "--out", "interrupted");
  run.child.stderr.on("data", (text) => /\d%.* left/.test(text) && run.child.kill("SIGINT"));
  expect(await run).toMatchObject({ status: 130 });
  expect(existsSync(join(root, "interrupted"))).toBe(false);
});

test.each([
  [["--scenario", "5"], /'5' is invalid.*from 1 to 4/],
  [["--data", "missing.csv"], /missing.csv \(--data\): no such file/],
  [["--out", "taken/results"], /taken is not a folder/],
])("%j is refused before any work, with no stack trace", async (options, message) => {
  writeFileSync(join(root, "taken"), "");
  const { status, stderr } = await launch("reproduce", ...options);
  expect([status, stderr.trim().split("\n")]).toEqual([2, [expect.stringMatching(message)]]);
});
