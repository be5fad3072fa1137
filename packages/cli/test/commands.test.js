import { linkSync, lstatSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parse } from "yaml";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { loadProject } from "@mg/site/node";
import { size } from "@mg/sizing";
import { parseVary } from "../src/arguments.js";
import { writeOutputs } from "../src/outputs.js";
import { withProgress } from "../src/progress.js";
import { flat, folderWith, mg, withGenerator } from "./fixtures.js";

const read = (path) => readFileSync(path, "utf8");
const example = (name) => fileURLToPath(new URL(`../../../examples/projects/${name}`, import.meta.url));

// 30 kW at 500, and 21 kW × 8,760 h × 0.25 L for 10 years.
const npc = (price) => 15_000 + 459_900 * price;

describe("results", () => {
  test("size prints the design, and what it read on standard error", async () => {
    const { status, stdout, stderr } = await mg("size", folderWith({ "project.yaml": flat })());
    expect(status).toBe(0);
    expect(stdout).toMatch(/diesel +30 kW +15,000 +474,900/);
    expect(stderr).toContain("183,960 kWh a year, peak 21 kW");
  });

  test("--json is the library's result and nothing else", async () => {
    const at = folderWith({ "p.json": flat });
    const { stdout } = await mg("size", at("p.json"), "--json", "--seed", "7", "--report", at("r.html"));
    expect(JSON.parse(stdout)).toEqual(size((await loadProject(at("p.json"))).problem, { seed: 7 }));
    expect(read(at("r.html"))).toContain("474,900");
  });

  test("simulate gives the costs of fixed sizes, and names a size that is a range", async () => {
    const at = folderWith({ "fixed.json": withGenerator({ size: 30 }), "range.json": flat });
    const result = JSON.parse((await mg("simulate", at("fixed.json"), "--json", "--csv", at("h.csv"))).stdout);
    expect(result.indicators.npc).toBeCloseTo(npc(1), 5);
    expect(result).not.toHaveProperty("operation");
    expect(read(at("h.csv")).split("\n")[48]).toBe("2001-01-02 23:00,21,21,0,0");
    expect(await mg("simulate", at("range.json"))).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('"diesel", is a range'),
    });
  });

  test.each(["size", "sweep", "pareto --against co2"])("%s exits with 1 where nothing is feasible", async (command) => {
    const at = folderWith({ "p.json": { ...flat, constraints: { renewableFraction: { min: 0.5 } } } });
    const { status, stdout } = await mg(
      ...command.split(" "),
      at("p.json"),
      "--json",
      "--report",
      at("r.html"),
      "--csv",
      at("t.csv"),
    );
    expect([status, JSON.parse(stdout).status]).toEqual([1, "infeasible"]);
    expect(read(at("r.html"))).toContain("not a solution");
  });

  test("sweep varies the fuel price from half to double, and says so", async () => {
    const { stdout, stderr } = await mg("sweep", folderWith({ "p.json": flat })("p.json"), "--json", "--workers", "1");
    const costs = JSON.parse(stdout).points.map(({ design }) => design.indicators.npc);
    expect(costs).toEqual([0.5, 0.75, 1, 1.25, 1.5, 1.75, 2].map((price) => expect.closeTo(npc(price), 5)));
    expect(stderr).toContain("diesel.fuel.price from half to double");
  });

  test("pareto trades against the renewable share, or what is asked", async () => {
    const at = folderWith({ "p.json": flat });
    const { stdout, stderr } = await mg("pareto", at("p.json"), "--json");
    expect(JSON.parse(stdout).against.indicator).toBe("renewableFraction");
    expect(stderr).toContain("against the renewable share");
    await mg(
      "pareto",
      at("p.json"),
      ..."--against sheddingFraction --from 0.6 --to 0 --points 3 --csv".split(" "),
      at("f.csv"),
    );
    expect(read(at("f.csv")).match(/(?<=converged,)\d+/g)).toEqual(["10", "20", "30"]);
  });

  test("inspect takes the options of a file reference", async () => {
    const at = folderWith({ "m.csv": "Time,Meter\n2023-01-01 00:00,1\n2023-01-01 00:30,2\n2023-01-01 01:00,3\n" });
    const { stdout } = await mg("inspect", at("m.csv"), "--unit", "kWh", "--json");
    expect(JSON.parse(stdout)).toMatchObject({
      steps: 3,
      timestep: 0.5,
      columns: [{ name: "Meter", unit: "kW", mean: 4, min: 2, max: 6 }],
    });
    expect((await mg("inspect", at("m.csv"), "--unit", "kWh")).stdout).toContain("35,040 kWh");
  });

  test.each([
    ["size", "island"],
    ["simulate", "clinic"],
  ])("mg %s runs the %s example without a warning", async (command, name) => {
    const { status, stderr } = await mg(command, example(name));
    expect(stderr).not.toMatch(/warning|error/);
    expect(status).toBe(0);
  });

  test("what the tutorial quotes of the project is what init writes", () => {
    const tutorial = read(new URL("../../../docs/tutorial.md", import.meta.url));
    const [{ load }, [solar], { finance }] = [...tutorial.matchAll(/```yaml\n(.*?)```/gs)].map(([, text]) =>
      parse(text),
    );
    const written = parse(read(new URL("../template/village.yaml", import.meta.url)));
    expect(written).toMatchObject({ load, finance });
    expect(written.components[0]).toMatchObject(solar);
  });
});

test("the rows of the design add up to the whole project", async () => {
  const at = folderWith({ "p.json": { ...flat, project: { ...flat.project, fixedCost: 2000 } } });
  // 30 kW at 500 each.
  expect((await mg("size", at("p.json"))).stdout).toMatch(
    / 15,000 .*\n +Fixed cost +2,000 +2,000\n +Whole project +17,000 /,
  );
});

describe("bad input", () => {
  test.each([
    ["", "Usage: mg"],
    ["sise", "Did you mean size?"],
    ["size", "missing required argument"],
    ["size absent.yaml", "no such file"],
    ["size .", "has no project.yaml"],
    ["inspect project.yaml", "is a project, not a data file"],
    ["size meter.csv", "is a data file, not a project"],
    ["size p --report r.pdf", "End the name in .html"],
    ["size p --csv hours.xlsx", "End the name in .csv"],
    ["size p --seed 1.5", "whole number"],
    ["size p --report --json", "must be followed by a file's name"],
    ["pareto p --against C02", 'Did you mean "co2"?'],
    ["pareto p --points 1", "from 2 to 1000"],
    ["sweep p --vary load", "PATH=a,b,c"],
    ["sweep p --vary load=1,,2", "must be a number"],
    ["sweep p --vary load=1:2", "from:to:count"],
    ["sweep p --vary load=1 --vary load=2", "varied twice"],
    ["sweep p --vary a=0:1:200 --vary b=0:1:200", "40000 designs"],
    ["sweep p --workers 0", "from 1 to 256"],
  ])("mg %s exits with 2", async (line, message) => {
    const { status, stdout, stderr } = await mg(...line.split(" ").filter(Boolean));
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/\bat .*:\d+/);
  });

  test("a range has round values, and a name may hold an equals sign", () => {
    expect(parseVary("=1+1.size=0:0.4:5")).toEqual({ "=1+1.size": [0, 0.1, 0.2, 0.3, 0.4] });
    expect(parseVary("a=-0.1:0.2:4").a).toEqual([-0.1, 0, 0.1, 0.2]);
  });

  test("names cannot steer a terminal or a spreadsheet", async () => {
    const name = "=1+1\u001b[2J\u009b\r<script>";
    const at = folderWith({ "p.json": { ...withGenerator({ name }), currency: name } });
    const runs = [
      await mg("size", at("p.json"), "--csv", at("h.csv"), "--report", at("r.html")),
      await mg("sweep", at("p.json"), "--vary", `${name}.fuel.price=1`),
      await mg("simulate", at("p.json")),
      await mg(name),
      await mg("size", at("p.json"), "--json"),
    ];
    expect(runs.map(({ status }) => status)).toEqual([0, 0, 2, 2, 0]);
    for (const { stdout, stderr } of runs) expect(stdout + stderr).not.toMatch(/(?!\n)\p{Cc}/u);
    expect(JSON.parse(runs.at(-1).stdout).sizes).toEqual({ [name]: 30 });
    expect(read(at("h.csv"))).toContain(`,"'=1+1`);
    expect(read(at("r.html"))).not.toContain("<script");
  });
});

describe("outputs", () => {
  const meter = `Load (kW)\n${"21\n".repeat(48)}`;
  const files = { "p.json": { ...flat, load: { file: "meter.csv", timestep: 1 } }, "meter.csv": meter };

  test.each([
    ["p.json", "would replace the input"],
    ["meter.csv", "would replace the input"],
    ["link.csv", "would replace the input"],
    ["hard.csv", "would replace the input"],
    ["r.html", "would replace the output of --report"],
    ["absent/h.csv", "there is no folder"],
    ["", "it is a folder"],
  ])("--csv %s is refused before any work", async (name, message) => {
    const at = folderWith(files);
    symlinkSync(at("meter.csv"), at("link.csv"));
    linkSync(at("meter.csv"), at("hard.csv"));
    const { status, stderr } = await mg("size", at("p.json"), "--report", at("r.html"), "--csv", at(name));
    expect(status).toBe(2);
    expect(stderr).toMatch(new RegExp(`^error: .*${message}`));
    expect(readdirSync(at()).sort()).toEqual(["hard.csv", "link.csv", "meter.csv", "p.json"]);
    expect(read(at("meter.csv"))).toBe(meter);
  });

  test("if one file cannot be written, none is", () => {
    const at = folderWith({ "a.txt": "old" });
    expect(() =>
      writeOutputs([
        [at("a.txt"), "new"],
        [at("absent/b.txt"), "new"],
      ]),
    ).toThrow("b.txt cannot be written");
    expect([readdirSync(at()), read(at("a.txt"))]).toEqual([["a.txt"], "old"]);
  });

  test("a link is written through", () => {
    const at = folderWith({ "a.txt": "old" });
    symlinkSync(at("a.txt"), at("link.txt"));
    writeOutputs([[at("link.txt"), "new"]]);
    expect([lstatSync(at("link.txt")).isSymbolicLink(), read(at("a.txt"))]).toEqual([true, "new"]);
  });

  test("init overwrites nothing", async () => {
    const at = folderWith({ "project.yaml": "mine" });
    expect(await mg("init", at())).toMatchObject({ status: 2, stderr: expect.stringContaining("already exists") });
    expect([readdirSync(at()), read(at("project.yaml"))]).toEqual([["project.yaml"], "mine"]);
  });
});

test.each([
  [true, "\rSizing [##########----------] 50%\u001b[K\r\u001b[K"],
  [false, ""],
])("progress is drawn, then wiped, only on a terminal (%s)", async (isTTY, expected) => {
  vi.stubEnv("TERM", "xterm");
  onTestFinished(() => vi.unstubAllEnvs());
  let written = "";
  const stream = { isTTY, write: (text) => (written += text) };
  await withProgress("Sizing", (onProgress) => onProgress({ fraction: 0.5 }), stream);
  expect(written).toBe(expected);
});
