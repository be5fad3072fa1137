import { describe, expect, test } from "vitest";
import { inspectData, parseProject } from "../src/index.ts";
import { codes, csv, projectOf, pv, resolve, sum, wind, withLoad, written } from "./helpers.js";
import { at, demand, kinds, meterDay, meterDays, nem12, opening, table } from "./kinds.js";

const site = { site: { latitude: 5, longitude: 30, timezone: 2 } };
const messages = ({ warnings }) => warnings.map(({ message }) => message).join("\n");

describe.each(Object.entries(kinds))("%s", (_, files) => {
  test.each(Object.entries(files))("%s", async (_, [content, options, estimated]) => {
    const { problem, calendar, sources } = await withLoad(content, options, site);
    const { timestep } = problem.project;
    const expected = Array.from({ length: 72 / timestep }, (_, step) =>
      estimated && step % 24 === 23 ? expect.any(Number) : expect.closeTo(demand(step * timestep), 9),
    );
    expect([calendar.start, problem.load]).toEqual(["2022-02-07T00:00", expected]);
    const [{ column, fileUnit: unit, yearly, peak, time }] = sources;
    expect(await inspectData(content, options)).toMatchObject({ load: { column, unit, yearly, peak }, time });
  });
});

test.each([
  ["only gas", table("time,Gas usage (kWh)", demand), {}, /"Gas usage \(kWh\)" is gas/],
  ["gas by its title", `Gas consumption report\n${table("time,Use (kWh)", demand)}`, {}, /is gas/],
  [
    "a counter that often drops out",
    table("time,Energy (kWh)", (h) => (h % 20 === 9 ? 0 : 700 + 3 * h)),
    {},
    /set `missing` to 0/,
  ],
  ["only an export, whose unit is given", table("time,Einspeisung", demand), { unit: "kW" }, /an export/],
  ["gas by its type", table("time,Type,Usage (kWh)", (h) => `Natural gas,${demand(h)}`), {}, /is gas/],
  ["phases", table("time,L1 (kW),L2 (kW),Aux (kW)", () => "1,2,3"), {}, /`column: \["L1 \(kW\)", "L2 \(kW\)"\]`/],
  [
    "tariffs",
    table("time,Electricity (Day Rate),Electricity (Night Rate),Gas", () => "1,2,3"),
    {},
    /`column: \["Electricity \(Day Rate\)", "Electricity \(Night Rate\)"\]`/,
  ],
  ["a column listed twice", table("time,a,b", () => "1,2"), { column: ["a", 2] }, /lists "a" twice/],
  [
    "a phase with a long gap",
    table("time,a,b", (h) => `1,${h > 20 && h < 50 ? "" : 2}`),
    { column: ["a", "b"] },
    /no values from 2022-02-07 21:00/,
  ],
  [
    "a counter that drops out",
    table("time,Reading (kWh)", (h) => (h === 24 ? 0 : 700 + h)),
    {},
    /load:26: .*falls here from 723 to 0/,
  ],
  [
    "rows that overlap",
    table("Start,End,kWh", (h) => `${at(h + (h === 9 ? 3 : 1))},1`),
    {},
    /both cover 2022-02-07 10:00/,
  ],
  [
    "text in the first value, before its stamp",
    `kW,time\nabout 1,${at(0)}\n1,${at(1)}\n1,${at(2)}\n1,${at(3)}`,
    {},
    /load:2: .*not a number/,
  ],
  ["a unit that changes", table("time,Use,Unit", (h) => (h < 9 ? "1,kWh" : "1000,Wh")), {}, /load:11: .*unit changes/],
  ["a NEM12 export alone", nem12(opening({ channel: "B1" }), meterDays()), {}, /an export/],
  [
    "two NEM12 channels",
    nem12(opening(), meterDays(), opening({ channel: "E2" }), meterDays()),
    {},
    /\["Consumption E1", "Consumption E2"\]/,
  ],
  ["too few NEM12 values", nem12(opening({ minutes: 15 }), meterDays()), {}, /load:3: .*48 values, but .* 96/],
  [
    "null NEM12 days",
    nem12(
      opening(),
      meterDay(0),
      [1, 2].map((day) => meterDay(day, { quality: "N" })),
    ),
    {},
    /no values from 2022-02-08/,
  ],
  ["a NEM12 day given twice", nem12(opening(), meterDays(), meterDay(1, { factor: 2 })), {}, /two different records/],
])("a load is refused for %s", (_, content, options, message) =>
  expect(withLoad(content, options)).rejects.toThrow(message),
);

test.each([
  [
    "one tariff named as the load",
    table("time,Peak usage (kWh),Off-peak (kWh)", () => "1,2"),
    /only a part, write `column: \["Peak/,
  ],
  ["imports beside solar power", table("time,Grid import (kW),Solar (kW)", () => "1,2"), /only a part/],
  [
    "heat beside electricity",
    table("time,Electricity (kWh),Heat consumption (kWh)", () => "1,2"),
    /and not "Electricity/,
  ],
  ["a counter without its first reading", table("time,Reading (kWh)", (h) => (h ? 700 + h : "")), /1 step fewer/],
  ["self-consumption", table("time,Self-consumption (kW),From grid (kW)", () => "1,2"), /only a part/],
  ["one circuit of two", table("time,General usage (kWh),Hot water (kWh)", () => "1,2"), /only a part/],
  ["a phase as large as the others", table("time,Load L1 (kW),L2 (kW),L3 (kW)", () => "2,1,1"), /only a part/],
  ["a logger that usually stamps ends", `TOA5,Station,CR1000\n${table("time,kW", demand)}`, /TOA5/],
  ["a maximum alone", table("time,Max demand (kW)", demand), /extreme/],
  ["prepaid credit", table("time,Credit (kWh)", (h) => 900 - 3 * h), /keeps falling/],
  ["a meter's multiplier", `Multiplier,40\n${table("time,kWh", demand)}`, /factor of 40/],
  ["a factor in a name", table("time,Load (x1000 W)", demand), /factor of 1000/],
  ["an even ramp of energy", table("time,kWh", (h) => h), /set `counter` to true/],
  ["a zone with several meanings", table("Time (CST),kW", demand), /"CST" names no one zone/],
  ["substituted NEM12 values", nem12(opening(), meterDay(0), meterDay(1, { quality: "S14" })), /48 values estimated/],
])("a warning follows %s", async (_, content, message) => expect(messages(await withLoad(content))).toMatch(message));

test("`counter` overrules what the values suggest", async () => {
  const ramp = table("time,kWh", (h) => 3 * h);
  expect((await withLoad(ramp, { counter: true })).problem.load).toEqual(Array(71).fill(3));
  const [content] = kinds.counters["a running total from 0, with a plain name"];
  expect((await withLoad(content, { counter: false })).problem.load[72]).toBe(195);
});

test("a register of whole kWh is a counter, though it stands still in most steps", async () => {
  const { problem } = await withLoad(table("time,kWh", (h) => 500 + Math.floor(h / 8), 73));
  expect(sum(problem.load)).toBe(9);
});

test("a meter that is replaced loses one step, which is filled", async () => {
  const { problem } = await withLoad(table("time,Import (kWh)", (h) => (h < 40 ? 52_000 + 3 * h : 3 * h - 119), 73));
  expect(problem.load).toEqual(Array(72).fill(3));
});

test("a load that climbs through each day is no counter", async () => {
  const { problem } = await withLoad(table("time,kWh", (h) => 1000 + (h % 24) ** 1.2));
  expect(problem.load[25]).toBe(1001);
});

test.each(["Stamps mark the end of each 60-minute interval", "Readings are hour-ending"])(
  "under the title %s, stamps end their steps",
  async (title) => {
    const { calendar } = await withLoad(`${title}\n${csv("time,kW", "2022-02-07T11:00", 48, () => 1)}`);
    expect(calendar.start).toBe("2022-02-07T10:00");
  },
);

test("an inspection gives a counter's column as power", async () => {
  const { columns } = await inspectData(kinds.counters["a running total with no unit"][0]);
  expect(columns).toMatchObject([{ unit: "kW", min: 1, max: 7, mean: expect.closeTo(65 / 24, 9) }]);
});

test.each([",1,2", "0,1,2"])("the header %s is not the first hour of a year", async (header) => {
  const rows = Array.from({ length: 8760 }, (_, h) => `${h + 1},${demand(h)},9`);
  const { load } = (await withLoad([header, ...rows].join("\n"), { column: 2 })).problem;
  expect([load.length, load[7]]).toEqual([8760, 5]);
});

test("a year of hours may run across the columns", async () => {
  const hours = [...Array(8760).keys()];
  const { load } = await inspectData(`name,${hours.map(at)}\nLoad (kW),${hours.map(demand)}`);
  expect(load).toMatchObject({ yearly: expect.closeTo(365 * 65, 6), peak: 7 });
});

describe("in summer time", () => {
  const paris = { site: { timezone: "Europe/Paris" } };
  test.each([15, 60])("stamps %i minutes apart still end their steps", async (minutes) => {
    const content = csv(
      "time,kW",
      `2022-06-06T${minutes === 60 ? "01:00" : "00:15"}`,
      2880 / minutes,
      () => 1,
      minutes,
    );
    const { calendar, sources } = await withLoad(content, {}, paris);
    expect([calendar.start, sources[0].time]).toEqual([
      "2022-06-05T23:00",
      "stamps end their steps, in the site's standard time plus summer time",
    ]);
  });

  test.each([
    ["2022-03-26", (h) => (h >= 26 ? 1 : 0)],
    ["2022-10-29", (h) => (h < 26 ? 1 : 0)],
  ])("rows with a start and an end pass the change after %s", async (date, ahead) => {
    const clock = (h) => written(Date.parse(date) + (h + ahead(h)) * 3_600_000);
    const rows = Array.from(
      { length: 96 },
      (_, half) => `${clock(half / 2)},${clock(half / 2 + 0.5)},${demand(half / 2) / 2}`,
    );
    const project = await withLoad(["Start,End,kWh", ...rows].join("\n"), {}, paris);
    expect(project.problem.load).toEqual(rows.map((_, half) => demand(half / 2)));
    expect(codes(project)).not.toContain("uneven-steps");
  });

  test.each([
    ["Australia/Melbourne", "2022-02-07T00:00"],
    ["Australia/Adelaide", "2022-02-06T23:30"],
  ])("NEM12 keeps UTC+10 in %s", async (timezone, start) =>
    expect((await withLoad(nem12(opening(), meterDays()), {}, { site: { timezone } })).calendar.start).toBe(start),
  );
});

describe("weather", () => {
  const sun = (h) => Math.round(Math.max(0, 800 * Math.sin((Math.PI * ((h % 24) - 6)) / 12)));
  const read = (data, component = pv({ weather: "data" })) =>
    resolve({ ...site, load: { file: "load" }, components: [component] }, { load: table("time,kW", demand), data });
  const outputOf = async (data) => (await read(data)).problem.components[0].output;
  const withAir = (name, value) => table(`time,GHI (W/m2),${name}`, (h) => `${sun(h)},${value}`);

  test.each([
    ["Temperature", 68, /read as °F/],
    ["Temperature", 293.15, /read as K/],
    ["Temperature", 20, /read as °C.*°F/],
    ["temp_f", 68, /^(?!.*no unit)/s],
  ])("%s of %d is 20 °C", async (name, value, warning) => {
    const project = await read(withAir(name, value));
    const expected = await outputOf(withAir("Temperature (°C)", 20));
    expect(project.problem.components[0].output).toEqual(expected.map((output) => expect.closeTo(output, 9)));
    expect(messages(project)).toMatch(warning);
  });

  test.each(["Clearsky GHI (W/m2)", "ghi_clear", "GHIc (W/m2)"])("%s is no weather", (name) =>
    expect(read(table(`time,${name}`, sun))).rejects.toThrow(/clear-sky/),
  );

  test("the temperature of equipment is not the air's", async () =>
    expect(await outputOf(withAir("Battery temperature (°C)", 45))).toEqual(await outputOf(withAir("RH (%)", 45))));

  test("net radiation is not sunshine", () =>
    expect(read(table("time,Net radiation (W/m2)", sun))).rejects.toThrow(/other than sunshine/));

  test.each([
    [withAir("Temperature (°C)", 293), undefined, /72 values outside -90 to 70 °C/],
    [table("time,PV1 (kW),MPPT2 (kW)", () => "0.2,0.2"), pv({ file: "data" }), /only a part/],
    [table("time,Solar to battery (kW)", () => 0.2), pv({ file: "data" }), /goes one way/],
    [table("time,Wind gust (m/s)", () => 9), wind({ file: "data" }, { measurementHeight: 30 }), /extreme/],
  ])("a doubtful column draws a warning (%#)", async (data, component, message) =>
    expect(messages(await read(data, component))).toMatch(message),
  );

  test("a title may give the unit of irradiation, and say that stamps are at mid-step", async () => {
    const quarters = Array.from(
      { length: 320 },
      (_, q) =>
        `${at(q / 4 - 2).replace(/\d\d$/, (m) => String(+m + 7).padStart(2, "0"))}:30,${sun(Math.floor(q / 4) + 22) / 4}`,
    );
    const data = ["# Unit: Wh/m2", "# Stamps mark the centre of each interval", "time,GHI", ...quarters].join("\n");
    const { problem } = await read(data, { ...pv(), irradiance: { file: "data" } });
    expect(problem.components[0].irradiance).toEqual(
      Array.from({ length: 72 }, (_, h) => expect.closeTo(sun(h) / 1000, 9)),
    );
  });

  test("samples stand for the half hours on both sides of their stamps", async () => {
    const { problem } = await read(table("time,ghi_instant (W/m2)", sun, 73), {
      ...pv(),
      irradiance: { file: "data" },
    });
    expect(problem.components[0].irradiance).toEqual(
      Array.from({ length: 72 }, (_, h) => expect.closeTo((sun(h) + sun(h + 1)) / 2000, 9)),
    );
  });

  const sam = (values) => `Source,City,Latitude,Longitude,Time Zone\n${values}\n${table("time,GHI", sun)}`;
  test("a comma in a place's name does not move its coordinates", async () =>
    expect(await inspectData(sam("Survey,Hill, Upper,5,30,2"))).toMatchObject({
      site: { latitude: 5, longitude: 30 },
      timezone: "UTC+2",
    }));

  test("the project's place beats a header's that is far from it", async () =>
    expect(await outputOf(sam("Survey,Hill,5,-30,2"))).toEqual(await outputOf(sam("Survey,Hill,5,30,2"))));

  test("wind needs a law of shear only where the file's height is not the hub's", async () => {
    const turbine = wind({ file: "data" }, { shearExponent: undefined });
    expect(
      (
        await read(
          table("time,Wind speed at 30 m (m/s)", () => 7),
          turbine,
        )
      ).problem.components[0].measurementHeight,
    ).toBe(30);
    await expect(
      read(
        table("time,Wind speed at 10 m (m/s)", () => 7),
        turbine,
      ),
    ).rejects.toThrow(/10 m, and the hub is at 30 m/);
  });
});

test.each([
  ["brackets", (list) => `[${list.join(", ")}]`],
  ["lines", (list) => list.map((value) => `\n  - ${value}`).join("")],
])("a very long list in %s keeps its values, and the lines after it their numbers", (_, write) => {
  const load = Array.from({ length: 210_000 }, (_, step) => (step % 977) / 8);
  const text = `version: 1\nproject: { lifetime: 25, discountRate: 0.05 }\nload: ${write(load)}\ncomponents: []`;
  const parsed = parseProject(text);
  expect({ ...parsed, load: parsed.load.join() }).toEqual(projectOf({ load: load.join() }));
  expect(() => parseProject(`${text}\nname: 3`)).toThrow(`line ${text.split("\n").length + 1}: name`);
});
