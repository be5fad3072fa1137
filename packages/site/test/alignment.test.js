import { simulate } from "@mg/simulator";
import { describe, expect, test } from "vitest";
import { codes, csv, hour, pv, resolve, sum, withLoad, written } from "./helpers.js";

/** A project of one load file and one file of solar output. */
const pair = (load, output, options, fields) =>
  resolve({ load: { file: "load" }, components: [pv({ file: "output", ...options })], ...fields }, { load, output });
const outputOf = ({ problem }) => [...problem.components[0].output];
const loadFile = (...rest) => csv("time,load (kW)", ...rest);
const outputFile = (...rest) => csv("time,pv (kW/kWp)", ...rest);
const nonZero = (values) => Object.fromEntries([...values.entries()].filter(([, value]) => value !== 0));

describe("a leap day", () => {
  const atNoon = (stamp) => (stamp.endsWith("03-01 12:00") ? 1 : 0);
  const list = (length, step) => Array(length).fill(0).with(step, 1);

  test("shifts no series: a 2024 load and a common year's output meet on 1 March", async () => {
    const projects = [
      await pair(loadFile("2024-01-01T00:00", 8784, atNoon), outputFile("2023-01-01T00:00", 8760, atNoon)),
      await pair(list(8784, 60 * 24 + 12).join("\n"), list(8760, 59 * 24 + 12).join("\n")),
      await resolve({ load: list(8784, 60 * 24 + 12), components: [pv(list(8760, 59 * 24 + 12))] }),
    ];
    for (const project of projects) {
      expect(nonZero(outputOf(project))).toEqual({ [60 * 24 + 12]: 1 });
      expect(simulate(project.problem).indicators.sheddingEnergy).toBe(0);
      expect(project.calendar.leapDay).toBe(true);
    }
  });

  const dayOfMonth = (stamp) => stamp.slice(8, 10) / 100;
  const withoutLeapDay = (stamp) => (stamp.includes("02-29") ? undefined : dayOfMonth(stamp));

  test("that a series lacks repeats the 28th", async () => {
    for (const output of [
      outputFile("2023-01-01T00:00", 365, dayOfMonth, 1440),
      outputFile("2024-01-01T00:00", 366, withoutLeapDay, 1440),
    ]) {
      const components = [{ ...pv({ file: "output" }), type: "renewable" }];
      const project = await resolve(
        { load: { file: "load" }, components },
        { load: loadFile("2024-02-27T00:00", 4, () => 1, 1440), output },
      );
      expect(outputOf(project)).toEqual([0.27, 0.28, 0.28, 0.01]);
      expect(codes(project)).toContain("leap-day");
    }
  });

  test("that the load leaves out is left out of every series", async () => {
    const project = await pair(
      loadFile("2024-01-01T00:00", 8784, withoutLeapDay),
      outputFile("2024-01-01T00:00", 8784, dayOfMonth),
    );
    expect(outputOf(project)).toEqual([...project.problem.load]);
    expect([project.problem.load.length, project.calendar.leapDay]).toEqual([8760, false]);
    expect(codes(project)).not.toContain("filled-gaps");
  });
});

describe("time zones", () => {
  const load = loadFile("2023-06-01T00:00", 24, () => 1);
  const output = outputFile("2023-06-01T00:00", 24, (stamp) => (stamp.endsWith("06:00") ? 1 : 0));

  test.each(["+05:30", 5.5, "UTC+5:30", "Asia/Kolkata"])(
    "06:00 to 07:00 UTC falls half in each of two hours at %s",
    async (timezone) => {
      expect(nonZero(outputOf(await pair(load, output, { timezone: "UTC" }, { site: { timezone } })))).toEqual({
        11: 0.5,
        12: 0.5,
      });
    },
  );

  test("a file in UTC is refused when nothing tells the site's zone", async () => {
    await expect(pair(load, output.replaceAll(":00,", ":00Z,"))).rejects.toThrow(/`site.timezone`/);
    await expect(pair(load, output.replace("time", "time (UTC)"))).rejects.toThrow(/`site.timezone`/);
  });

  test("a zone guessed from the longitude is reported", async () => {
    const project = await pair(load, output, { timezone: "UTC" }, { site: { longitude: 31 } });
    expect(nonZero(outputOf(project))).toEqual({ 8: 1 });
    expect(codes(project)).toContain("assumed-timezone");
  });

  test("a year in UTC wraps round, so that it keeps its energy", async () => {
    const year = outputFile("2020-01-01T00:00", 8784, (_, row) => (row % 97) / 100);
    const project = await pair(
      loadFile("2020-01-01T00:00", 8784, () => 1),
      year,
      { timezone: "UTC" },
      { site: { timezone: -8 } },
    );
    const given = Array.from({ length: 8784 }, (_, row) => (row % 97) / 100);
    expect(outputOf(project)).toEqual([...given.slice(8), ...given.slice(0, 8)]);
  });
});

describe("summer time is taken out of stamps", () => {
  // Each load is its own step's number, so a row in the wrong place shows. Changes are in standard time, in 2023.
  const zones = {
    "Europe/Berlin": [60, (time) => time >= Date.UTC(2023, 2, 26, 2) && time < Date.UTC(2023, 9, 29, 2)],
    "America/New_York": [-300, (time) => time >= Date.UTC(2023, 2, 12, 2) && time < Date.UTC(2023, 10, 5, 1)],
    "Australia/Sydney": [600, (time) => time < Date.UTC(2023, 3, 2, 2) || time >= Date.UTC(2023, 9, 1, 2)],
  };
  const steps = Array.from({ length: 8760 }, (_, step) => step + 1);
  const clocked = (isSummer, late = 0) =>
    steps
      .map((kw) => Date.UTC(2023, 0, 1, kw - 1 + late))
      .map((time, row) => `${written(time + (isSummer(time) ? hour : 0))},${steps[row]}`);
  const check = async (lines, options, fields) => {
    const project = await withLoad(["time,kW", ...lines].join("\n"), options, fields);
    expect([...project.problem.load]).toEqual(steps);
    expect(project.calendar.start).toBe("2023-01-01T00:00");
    return project;
  };

  test.each(Object.entries(zones))("in %s, whether or not the zone is named", async (timezone, [, isSummer]) => {
    await check(clocked(isSummer));
    await check(clocked(isSummer).reverse(), { timezone });
    await check(clocked(isSummer, 1), { stamp: "end" });
  });

  const [, berlin] = zones["Europe/Berlin"];
  test("that carry their offsets", () =>
    check(
      clocked(berlin).map((line, row) => line.replace(",", berlin(Date.UTC(2023, 0, 1, row)) ? "+02:00," : "+01:00,")),
    ));

  test("that drop the repeated hour, where the zone is named", async () => {
    const lines = clocked(berlin).filter((line, row, all) => line.slice(0, 16) !== all[row - 1]?.slice(0, 16));
    expect(codes(await check(lines, {}, { site: { timezone: "Europe/Berlin" } }))).toContain("filled-gaps");
    expect(codes(await withLoad(["time,kW", ...lines].join("\n")))).toContain("possible-summer-time");
  });

  test("but not out of stamps that never change", () =>
    check(
      clocked(() => false),
      { timezone: "Europe/Berlin" },
    ));
});

test("a change of step conserves energy, both ways", async () => {
  const quarters = outputFile("2023-01-01T00:00", 8, (_, row) => row / 8, 15);
  expect(
    outputOf(
      await pair(
        loadFile("2023-01-01T00:00", 2, () => 1),
        quarters,
      ),
    ),
  ).toEqual([1.5 / 8, 5.5 / 8]);
  const hours = outputFile("2023-01-01T00:00", 2, (_, row) => row);
  expect(
    outputOf(
      await pair(
        loadFile("2023-01-01T00:00", 3, () => 1, 40),
        hours,
      ),
    ),
  ).toEqual([0, 0.5, 1]);
});

test("stamps at the ends of steps move a series back by one", async () => {
  const output = outputFile("2023-01-01T00:00", 6, (_, row) => row / 10);
  expect(
    outputOf(
      await pair(
        loadFile("2023-01-01T00:00", 3, () => 1),
        output,
        { stamp: "end" },
      ),
    ),
  ).toEqual([0.1, 0.2, 0.3]);
});

describe("of several years", () => {
  const years = csv("time,output (kW/kW)", "2017-01-01T00:00", 1096, (stamp) => stamp.slice(2, 4) / 100, 1440);
  const river = async (start, days, options) => {
    const load = loadFile(start, days, () => 1, 1440);
    const project = await resolve(
      { load: { file: "load" }, components: [{ ...pv({ file: "years", ...options }), type: "renewable" }] },
      { load, years },
    );
    return { taken: [...new Set(outputOf(project))], project };
  };

  test("the load's own are taken", async () =>
    expect((await river("2017-07-01T00:00", 365)).taken).toEqual([0.17, 0.18]));
  test("the one asked for is taken", async () =>
    expect((await river("2018-01-01T00:00", 365, { year: 2017 })).taken).toEqual([0.17]));
  test("otherwise the latest whole ones are taken, with a warning", async () => {
    const { taken, project } = await river("2022-01-01T00:00", 730);
    expect(taken).toEqual([0.18, 0.19]);
    expect(codes(project)).toContain("assumed-year");
  });
  test("a year that is not there is refused", () =>
    expect(river("2018-01-01T00:00", 365, { year: 2005 })).rejects.toThrow(/`year` is 2005/));
  test("a load keeps all, or the one asked for", async () => {
    expect((await withLoad(years, { unit: "kW" })).problem.load).toHaveLength(1096);
    expect([...(await withLoad(years, { unit: "kW", year: 2018 })).problem.load]).toEqual(Array(365).fill(0.18));
  });
});

test("a year from July meets a year from January by date", async () => {
  const month = (stamp) => stamp.slice(5, 7) / 100;
  for (const [first, second] of [
    ["2022-07-01T00:00", "2019-01-01T00:00"],
    ["2019-01-01T00:00", "2022-07-01T00:00"],
  ]) {
    const project = await pair(loadFile(first, 8760, month), outputFile(second, 8760, month));
    expect(outputOf(project)).toEqual([...project.problem.load]);
  }
});

describe("gaps", () => {
  const withGap = (hours) =>
    loadFile("2023-01-01T00:00", 24 * 60, (_, row) =>
      row >= 200 && row < 200 + hours ? undefined : 1 + (row % 24) ** 2,
    );
  const whole = 60 * (24 + (23 * 24 * 47) / 6);

  test("of a day are filled from the days around, and reported", async () => {
    const project = await withLoad(withGap(24));
    expect(sum(project.problem.load)).toBe(whole);
    expect(project.warnings[0]).toEqual({
      code: "filled-gaps",
      message: expect.stringContaining("24 missing values in 1 gap: from 2023-01-09 08:00 to 2023-01-10 08:00"),
    });
  });

  test("that are longer are refused with their dates, unless maxGap allows them", async () => {
    await expect(withLoad(withGap(72))).rejects.toThrow(
      /from 2023-01-09 08:00 to 2023-01-12 08:00 \(3 days\).*`maxGap`/,
    );
    expect(sum((await withLoad(withGap(72), { maxGap: 72 })).problem.load)).toBe(whole);
  });

  test("that are many are refused", () =>
    expect(withLoad(loadFile("2023-01-01T00:00", 2000, (_, row) => (row % 5 === 2 ? "" : 1)))).rejects.toThrow(
      /20% of the values are missing/,
    ));

  test("outside the load's dates do not matter", async () => {
    const output = outputFile("2023-01-01T00:00", 500, (_, row) => (row > 100 && row < 400 ? -999 : 0.5));
    expect(
      outputOf(
        await pair(
          loadFile("2023-01-01T00:00", 48, () => 1),
          output,
        ),
      ),
    ).toEqual(Array(48).fill(0.5));
  });

  test("include the part of the load that a series does not reach", () =>
    expect(
      pair(
        loadFile("2023-01-01T00:00", 500, () => 1),
        outputFile("2023-01-01T00:00", 100, () => 1),
      ),
    ).rejects.toThrow(/runs from 2023-01-01 00:00 to 2023-01-05 04:00/));
});

test("a zone given for one column of a file holds for its other columns", async () => {
  const data = csv("time,load (kW),pv (kW/kWp)", "2023-01-01T00:00", 48, (_, row) => `${row / 100},${row / 100}`);
  const fields = { site: { timezone: 3 }, load: { file: "data", timezone: "UTC" }, components: [pv({ file: "data" })] };
  const project = await resolve(fields, { data });
  expect(outputOf(project)).toEqual([...project.problem.load]);
  expect(project.calendar.start).toBe("2023-01-01T03:00");
});
