import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputError } from "@mg/simulator";
import { expect, onTestFinished, test } from "vitest";
import { referencePage } from "../scripts/reference.ts";
import { formatProject, parseProject, projectJsonSchema, resolveProject } from "../src/index.ts";
import { inspectFile, loadProject } from "../src/node.ts";
import { codes, csv, projectOf, pv, resolve, sum, wind } from "./helpers.js";

const reference = readFileSync(new URL("../../../docs/project-file.md", import.meta.url), "utf8");

function issuesOf(content) {
  try {
    parseProject(content, { name: "p.yaml" });
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.issues;
  }
  return [];
}

test("all faults come at once, each with its file, line, column, field and what is allowed", () => {
  const issues = issuesOf(`version: 2
project: { lifetime: 25, discountRate: 5 }
load: { file: a.csv, unit: kWhh }
components:
  - type: photovoltaic
    size: 5
    lifetme: 25
    output: { wether: a.epw }
    cost: { investment: 1 }
  - type: batery
site: { timezone: Europe/Pariss }
version: 2
`);
  const expected = [
    [1, 1, "version", /is 2, but must be 1/],
    [2, 26, "project.discountRate", /is 5, but must be .* to 1/],
    [3, 22, "load.unit", /Did you mean "kWh"/],
    [5, 5, "components.0.lifetime", /is missing/],
    [7, 5, "components.0.lifetme", /Did you mean "lifetime"/],
    [8, 5, "components.0.output.weather", /is missing/],
    [8, 15, "components.0.output.wether", /Did you mean "weather"/],
    [10, 5, "components.1.type", /Did you mean "battery"/],
    [11, 9, "site.timezone", /such as Europe\/Paris/],
    [12, 1, "", /"version" is given twice/],
  ];
  expect(issues.map(({ file, line, column, path, message }) => [file, line, column, path.join("."), message])).toEqual(
    expected.map(([line, column, path, message]) => ["p.yaml", line, column, path, expect.stringMatching(message)]),
  );
});

test.each([
  [{ load: undefined }, "load", /is missing.*\{ file: path \}/],
  [{ load: "meter.csv" }, "load", /"meter.csv", but must be .*\{ file: path \}/],
  [{ load: [1, -2] }, "load.1", /is -2/],
  [{ load: { monthly: [1, 2] } }, "load.monthly", /12/],
  [{ load: { monthly: Array(12).fill(1), shape: "residental" } }, "load.shape", /Did you mean "residential"/],
  [{ load: { file: "a", unit: "m/s" } }, "load.unit", /such as W, kW/],
  [{ components: [wind(5)] }, "components.0.measurementHeight", /is missing/],
  [
    { components: [wind({ file: "a" }, { curve: { file: "b", ratedPower: 0 } })] },
    "components.0.curve.ratedPower",
    /above 0/,
  ],
  [{ components: [pv({ weather: "a", losses: 14 })] }, "components.0.output.losses", /from 0 to 1/],
])("an object's faults come by path: %j", (fields, path, message) => {
  expect(issuesOf(projectOf(fields)).map((issue) => [issue.path.join("."), issue.message])).toEqual([
    [path, expect.stringMatching(message)],
  ]);
});

test("tabs are named as the cause of the errors that they bring", () => {
  expect(() => parseProject("site:\n\tlatitude: 1\n\tlongitude: 2\n")).toThrow(/^line 2: [^\n]*Tabs are not allowed/);
});

test("a syntax error has its line", () => {
  expect(issuesOf("version: 1\nproject:\n\tlifetime: 3")[0]).toMatchObject({
    line: 3,
    message: expect.stringMatching(/Tabs/),
  });
});

const example = /```yaml\n([^`]*)```/.exec(reference)[1];

test("YAML, JSON, UTF-16 and what formatProject writes all give the same project", () => {
  const project = { ...parseProject(example), name: "no: #1", currency: "12" };
  expect(parseProject(formatProject(project))).toEqual(project);
  expect(parseProject(JSON.stringify(project, null, "\t"))).toEqual(project);
  expect(parseProject(Buffer.from(`\uFEFF${formatProject(project).replaceAll("\n", "\r\n")}`, "utf16le"))).toEqual(
    project,
  );
});

test("monthly averages give a year that keeps them, and says that it is synthetic", async () => {
  const { problem, sources, warnings, calendar } = await resolveProject(parseProject(example));
  expect(sum(problem.load.slice(0, 744)) / 744).toBeCloseTo(21, 9);
  expect(sum(problem.components[0].output.slice(0, 744)) / 31).toBeCloseTo(5.1, 9);
  expect(sources.map(({ origin, synthetic }) => [origin, synthetic])).toEqual(
    Array(2).fill(["monthly averages", true]),
  );
  expect([warnings, calendar]).toEqual([[], { start: "2001-01-01T00:00", yearKnown: false, leapDay: false }]);
  expect(Object.keys(problem).sort()).toEqual(["components", "constraints", "load", "project"]);
});

test("monthly energy is spread over its month's hours, at the project's step", async () => {
  const { problem } = await resolve({
    project: { lifetime: 1, discountRate: 0, timestep: 0.5 },
    load: { monthly: Array(12).fill(744), unit: "kWh", shape: "flat" },
  });
  expect([problem.load.length, problem.load[0], problem.load[1500]]).toEqual([
    17520,
    expect.closeTo(1, 9),
    expect.closeTo(744 / 672, 9),
  ]);
});

test("a constant is as long as the lists beside it, or else a year", async () => {
  expect((await resolve({ load: 3, components: [pv([0, 1])] })).problem.load).toEqual([3, 3]);
  expect((await resolve({ load: 3, components: [pv(0.2)] })).problem.components[0].output).toEqual(
    new Array(8760).fill(0.2),
  );
  await expect(resolve({ load: [1, 2, 3], components: [pv([0, 1])] })).rejects.toThrow(
    /has 2 values, but must have as many as the load, 3/,
  );
});

test("the faults of all data files come at once, as does a load of nothing", async () => {
  const error = await resolve({ load: { file: "a" }, components: [pv({ file: "b" })] }, { b: "time,x\n" }).catch(
    (thrown) => thrown,
  );
  expect(error.issues.map(({ file, path }) => [file, path.join(".")])).toEqual([
    ["a", "load"],
    ["b", "components.0.output"],
  ]);
  await expect(resolve({ load: 0 })).rejects.toThrow(/load sums to 0/);
});

test("a wrong unit or zone draws a warning", async () => {
  const night = csv("time,pv (kW/kWp)", "2023-01-01T00:00", 8760, (_, row) => (row % 24 < 6 ? 0.7 : 0));
  const project = await resolve(
    { components: [pv({ file: "night" }), wind(25, { measurementHeight: 10 })] },
    { night },
  );
  expect(codes(project)).toEqual(["implausible", "implausible"]);
  expect(project.warnings.map(({ message }) => message)).toEqual([
    expect.stringMatching(/centres on 3 h/),
    expect.stringMatching(/km\/h/),
  ]);
});

test("on disk, paths are relative to the project, and a missing file is placed at its field", async () => {
  const folder = mkdtempSync(join(tmpdir(), "mg-site-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "project.yaml");
  mkdirSync(join(folder, "data"));
  writeFileSync(
    join(folder, "data/meter.csv"),
    csv("time,load (W)", "2023-01-01T00:00", 4, () => 500, 15),
  );
  writeFileSync(path, formatProject(projectOf({ load: { file: "data\\meter.csv" } })));
  const { problem, sources } = await loadProject(path);
  expect([problem.project.timestep, sources[0].yearly]).toEqual([0.25, 4380]);
  expect((await inspectFile(join(folder, "data/meter.csv"))).steps).toBe(4);
  writeFileSync(path, formatProject(projectOf({ load: { file: "data/metre.csv" } })));
  await expect(loadProject(path)).rejects.toThrow(
    /project\.yaml:3:1: load \(data\/metre\.csv\): There is no such file.*Did you mean "meter\.csv"/,
  );
  await expect(loadProject(folder)).rejects.toThrow(/a folder/);
});

test("the committed schema and reference are current; `npm run generate -w packages/site` writes them", () => {
  const schema = projectJsonSchema();
  expect(JSON.parse(readFileSync(new URL("../project.schema.json", import.meta.url), "utf8"))).toEqual(schema);
  expect(reference).toBe(referencePage(schema));
  expect(schema.required.toSorted()).toEqual(["components", "load", "project", "version"]);
  expect(JSON.stringify(schema)).not.toContain("$ref");
});

test("a resolved project is plain data, which JSON leaves unchanged", async () => {
  const project = await loadProject(new URL("../../../test/released/0.1.0/project.yaml", import.meta.url).pathname);
  expect(JSON.parse(JSON.stringify(project))).toEqual(project);
});
