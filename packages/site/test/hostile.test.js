import { InputError } from "@mg/simulator";
import fc from "fast-check";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { formatProject, inspectData, parseProject, resolveProject } from "../src/index.ts";
import { meters, weather } from "./exports.js";
import { csv, projectOf, pv, resolve, wind } from "./helpers.js";
import { kinds } from "./kinds.js";
import { nasaDaily, samples, windToolkit } from "./samples.js";
import { workbook } from "./workbook.js";

// For a longer search, set MG_FUZZ_RUNS and MG_FUZZ_SEED.
const settings = {
  seed: Number(process.env.MG_FUZZ_SEED ?? 1),
  numRuns: Number(process.env.MG_FUZZ_RUNS ?? 60),
  endOnFailure: true,
};

const scraps = [
  "",
  ",",
  ";",
  "\t",
  " ",
  '"',
  "\n",
  "\n\n",
  "-",
  ":",
  ".",
  "0",
  "9",
  "24",
  "60",
  "-999",
  "1e999",
  "1e-320",
  "99999999999",
  "NaN",
  "null",
  "{",
  "]",
  "[]",
  "&a ",
  "*a",
  "__proto__",
  "kWh",
  "Total",
  "2019-02-29",
  "24:00",
  "Z",
  "é",
];
const edits = fc.array(fc.tuple(fc.nat(), fc.boolean(), fc.nat(12), fc.constantFrom(...scraps)), {
  minLength: 1,
  maxLength: 5,
});

/** Half of the edits fall in the first lines, where the headers are. */
const damage = (text, list) =>
  list.reduce((damaged, [place, early, cut, scrap]) => {
    const at = place % ((early ? Math.min(500, damaged.length) : damaged.length) + 1);
    return damaged.slice(0, at) + scrap + damaged.slice(cut === 12 ? Infinity : at + cut);
  }, text);

/** Passes if `run` gives a result without NaN, or a clear error. */
async function expectResultOrError(run) {
  let result;
  try {
    result = await run();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    expect(error.message).not.toMatch(/^$|undefined is|is NaN/);
  }
  JSON.stringify(result, (key, value) => {
    if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`${key} is ${value}`);
    return ArrayBuffer.isView(value) && value.every(Number.isFinite) ? null : value;
  });
}

describe("damaged input ends in a result or a clear error", () => {
  const load = csv("time,load (kW)", "2019-06-01T00:00", 48, (_, row) => row + 1);
  const texts = [
    ...Object.values(samples).map(([, content]) => content),
    ...Object.values(meters).map(([content]) => content),
    ...Object.values(weather),
    nasaDaily,
    windToolkit,
    load,
    "speed,power\n3,0\n9,5\n20,5",
  ];
  const file = "data";
  const uses = [
    { load: { file } },
    { components: [pv({ weather: file })] },
    { components: [pv({ file })] },
    { components: [wind({ file }, { measurementHeight: 10 })] },
    { components: [wind(5, { measurementHeight: 10, curve: { file } })] },
  ];

  test("in data files", () =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...texts), edits, fc.constantFrom(...uses), async (text, list, use) => {
        const data = damage(text, list);
        await expectResultOrError(() => inspectData(data));
        await expectResultOrError(() =>
          resolve(
            { site: { latitude: 10, longitude: 30, timezone: "Africa/Cairo" }, load: { file: "load" }, ...use },
            { load, data },
          ),
        );
      }),
      settings,
    ));

  test.each(Object.entries(kinds))("in files of the kind %s", (_, files) =>
    fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.values(files)), edits, async ([text, options], list) => {
        const data = damage(text, list);
        await expectResultOrError(() => inspectData(data, options));
        await expectResultOrError(() => resolve({ load: { file, ...options } }, { data }));
      }),
      { ...settings, numRuns: settings.numRuns / 2 },
    ),
  );

  test("in the XML of workbooks", () => {
    const share = { attributes: 's="2"', xml: "<f>C1</f><v>0.5</v>" };
    const rows = [0, 1, 2].map((h) => [new Date(Date.UTC(2020, 0, 1, h)), h, share]);
    const parts = unzipSync(workbook({ Chart: null, Data: [["time", "kW", "pv"], ...rows] }, { formats: ["0%"] }));
    return fc.assert(
      fc.asyncProperty(fc.constantFrom(...Object.keys(parts)), edits, (path, list) => {
        const damaged = strToU8(damage(strFromU8(parts[path]), list));
        return expectResultOrError(() => inspectData(zipSync({ ...parts, [path]: damaged }, { level: 0 })));
      }),
      settings,
    );
  });

  test("in scraps of text", () =>
    fc.assert(
      fc.asyncProperty(fc.array(fc.constantFrom(...scraps), { maxLength: 30 }), (parts) =>
        expectResultOrError(() => inspectData(parts.join(""))),
      ),
      settings,
    ));

  test("in workbooks", () => {
    const bytes = workbook({ Data: [["time", "kW"], ...[0, 1, 2].map((h) => [new Date(Date.UTC(2020, 0, 1, h)), h])] });
    return fc.assert(
      fc.asyncProperty(fc.nat(bytes.length - 1), fc.nat(255), (at, byte) =>
        expectResultOrError(() => inspectData(bytes.with(at, byte))),
      ),
      settings,
    );
  });

  test("in project files", () => {
    const text = formatProject(
      projectOf({
        site: { timezone: 2 },
        load: [1, 2],
        components: [pv({ monthly: Array(12).fill(0.2) }), wind([4, 5], { measurementHeight: 10 })],
      }),
    );
    return fc.assert(
      fc.asyncProperty(edits, (list) => expectResultOrError(() => resolveProject(parseProject(damage(text, list))))),
      settings,
    );
  });
});

describe("what is past the limits is refused", () => {
  test("a file of too many bytes, rows or columns", async () => {
    await expect(inspectData(new Uint8Array(100_000_001))).rejects.toThrow(/100 MB/);
    await expect(inspectData("1\n".repeat(1_200_000))).rejects.toThrow(/1,100,000 rows/);
    await expect(inspectData(`${"1,".repeat(2001)}\n`.repeat(3))).rejects.toThrow(/2,000 columns/);
  });

  test("stamps that span too many steps", () =>
    expect(
      resolve(
        { load: { file: "a" } },
        { a: "time,kW\n2020-01-01 00:00,1\n2020-01-01 00:01,1\n2020-01-01 00:02,1\n2190-01-01 00:00,1" },
      ),
    ).rejects.toThrow(/the limit/));

  test("a workbook with one far cell, or one that declares a huge part", async () => {
    await expect(
      inspectData(workbook({ Data: '<row r="1000000"><c r="ZZ1000000"><v>1</v></c></row>' })),
    ).rejects.toThrow(/cells, which is the limit/);
    const bytes = workbook({ Data: [[1]] });
    new DataView(bytes.buffer).setUint32(22, 4e9, true);
    await expect(inspectData(bytes)).rejects.toThrow(/unpacks to more than 200 MB/);
  });

  test("YAML whose aliases multiply, or that nests without end", () => {
    const levels = Array.from(
      { length: 12 },
      (_, level) => `l${level + 1}: &l${level + 1} [${Array(9).fill(`*l${level}`).join(", ")}]`,
    );
    expect(() => parseProject(["l0: &l0 [1, 2]", ...levels].join("\n"))).toThrow(/aliases expand too far/);
    expect(() => parseProject("[".repeat(100_000))).toThrow(/40 levels/);
    expect(() => parseProject("- ".repeat(100_000))).toThrow(/40 levels/);
    expect(() => parseProject("a: ".repeat(100_000))).toThrow(/40 levels/);
    const indented = Array.from({ length: 41 }, (_, level) => `${" ".repeat(level)}a:`);
    expect(() => parseProject(indented.join("\n"))).toThrow(/40 levels/);
  });

  test("a project of too many numbers or other items", () => {
    expect(() => parseProject(`load: [${"1,".repeat(3_100_000)}1]`)).toThrow(/3,000,000 numbers/);
    expect(() => parseProject(`load: [${"a,".repeat(800_000)}a]`)).toThrow(/800,000 fields and items/);
  });

  test("JSON of too many records or objects", async () => {
    await expect(inspectData(`[${"{},".repeat(1_100_000)}{}]`)).rejects.toThrow(/1,100,000 rows/);
    await expect(inspectData("[".repeat(6_000_001))).rejects.toThrow(/6,000,000 lists and objects/);
  });
});
