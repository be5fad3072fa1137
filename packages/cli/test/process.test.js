// What only a real process shows. These run the built command.
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, openSync, readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { loadProject } from "@mg/site/node";
import { sweep } from "@mg/sizing";
import { flat, folderWith } from "./fixtures.js";

const command = fileURLToPath(new URL("../bin/mg.js", import.meta.url));
const mgIn = (cwd, line, options) =>
  spawnSync(process.execPath, [command, ...line.split(" ")], { cwd, encoding: "utf8", ...options });
const startIn = (cwd, line) => spawn(process.execPath, [command, ...line.split(" ")], { cwd });

test("init and size give a report in an empty folder", () => {
  const at = folderWith();
  expect(mgIn(at(), "init site").status).toBe(0);
  expect(readdirSync(at("site")).sort()).toEqual(["project.schema.json", "project.yaml"]);
  const { status, stderr } = mgIn(at(), "size site/project.yaml --report report.html");
  expect(stderr).not.toMatch(/warning|error/i);
  expect(status).toBe(0);
  expect(readFileSync(at("report.html"), "utf8")).toMatch(/Example village.*Synthetic data.*<\/html>\n$/s);
});

test("the island of init sizes with no warning, and an unknown template is refused", () => {
  const at = folderWith();
  expect(mgIn(at(), "init site --template island").status).toBe(0);
  const { status, stdout, stderr } = mgIn(at(), "size site --json");
  expect(stderr).not.toMatch(/warning|error/i);
  expect(status).toBe(0);
  expect(JSON.parse(stdout).sizes).toMatchObject({ small: 150, medium: 300, large: 500 });
  expect(mgIn(at(), "init other --template town")).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/island/),
  });
});

test("workers give the library's sweep, infeasible points included", async () => {
  const at = folderWith({ "p.json": flat });
  const { stdout } = mgIn(
    at(),
    "sweep p.json --json --workers 2 --seed 3 --vary load=1,2,9 --vary diesel.fuel.price=1,2",
  );
  const vary = { load: [1, 2, 9], "diesel.fuel.price": [1, 2] };
  const expected = sweep((await loadProject(at("p.json"))).problem, { vary, seed: 3 });
  expect(JSON.parse(stdout)).toEqual(expected);
  expect(expected.points.map(({ design }) => design.sizes.diesel)).toEqual([30, 30, 50, 50, 100, 100]);
});

test("a closed pipe is no fault, and the files are written", async () => {
  const at = folderWith({ "p.json": flat });
  const child = startIn(at(), "size p.json --json --csv h.csv");
  child.stdout.destroy();
  child.stderr.destroy();
  expect(await once(child, "exit")).toEqual([0, null]);
  expect(readdirSync(at())).toContain("h.csv");
});

test("an output may not replace the file that standard output goes to", () => {
  const at = folderWith({ "p.json": flat, "log.txt": "old" });
  const log = openSync(at("log.txt"), "a");
  const { status, stderr } = mgIn(at(), "size p.json --csv log.txt", { stdio: ["ignore", log, "pipe"] });
  closeSync(log);
  expect([status, readFileSync(at("log.txt"), "utf8")]).toEqual([2, "old"]);
  expect(stderr).toContain("standard output goes to");
});

test("Ctrl-C ends a long sweep, and leaves an older output as it was", async () => {
  const at = folderWith({ "p.json": flat, "r.html": "old" });
  const child = startIn(at(), "sweep p.json --vary load=1:2:10000 --report r.html");
  await once(child.stderr, "data");
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  expect([readdirSync(at()).sort(), readFileSync(at("r.html"), "utf8")]).toEqual([["p.json", "r.html"], "old"]);
});
