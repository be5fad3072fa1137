import { expect, test } from "vitest";
import { inspectData } from "../src/index.ts";
import { pv, resolve, withLoad } from "./helpers.js";
import { at, demand, first } from "./kinds.js";
import { workbook } from "./workbook.js";

const hours = [...Array(48).keys()];
const dateOf = (h) => new Date(first + h * 3_600_000);
const sheet = (value = demand, time = dateOf, name = "Load (kW)") => [
  ["Time", name],
  ...hours.map((h) => [time(h), value(h)]),
];
const stored = (value, attributes) => ({ attributes, xml: `<v>${value}</v>` });
const serial = (zero) => (h) => stored((dateOf(h) - zero) / 86_400_000, 's="1"');

test.each([
  [
    "a longer, hidden sheet",
    workbook({ Old: [...sheet(() => 9), [dateOf(48), 9]], Data: sheet() }, { states: { Old: "hidden" } }),
  ],
  ["a very hidden sheet", workbook({ Old: sheet(() => 9), Data: sheet() }, { states: { Old: "veryHidden" } })],
  ["a chart sheet", workbook({ Chart: null, Data: sheet() })],
  ["dates as ISO text", workbook({ Data: sheet(demand, (h) => stored(`${at(h).replace(" ", "T")}:00`, 't="d"')) })],
  ["dates as ISO text with a Z", workbook({ Data: sheet(demand, (h) => stored(dateOf(h).toISOString(), 't="d"')) })],
  ...['"1"', '"true"', "'true'"].map((flag) => [
    `date1904=${flag}`,
    workbook({ Data: sheet(demand, serial(Date.UTC(1904, 0))) }, { properties: `<workbookPr date1904=${flag}/>` }),
  ]),
  [
    "day numbers from 1904 that have no format",
    workbook(
      { Data: sheet(demand, (h) => (dateOf(h) - Date.UTC(1904, 0)) / 86_400_000) },
      { properties: '<workbookPr date1904="1"/>' },
    ),
  ],
  ['date1904="false"', workbook({ Data: sheet() }, { properties: '<workbookPr date1904="false"/>' })],
  [
    "an empty, formatted cell at the far right",
    workbook({ Data: [...sheet(), [{ xml: '</c><c r="XFD1048576" s="1">' }]] }),
  ],
  [
    "a format that spells a unit",
    workbook({ Data: sheet((h) => stored(demand(h), 's="2"')) }, { formats: ['0.0" kWh"'] }),
  ],
  ["formulas with their values", workbook({ Data: sheet((h) => ({ xml: `<f>C2</f><v>${demand(h)}</v>` })) })],
])("a workbook gives its load with %s", async (_, bytes) => {
  const { problem, calendar, sources } = await withLoad(bytes, {}, { site: { timezone: 2 } });
  expect([calendar.start, sources[0].sheet, problem.load]).toEqual(["2022-02-07T00:00", "Data", hours.map(demand)]);
});

test.each([
  [9, "Output (%)", undefined, 0.12345],
  ["0.0%", "Output", undefined, 0.12345],
  [10, "Output (kW/kW)", undefined, 0.12345],
  [10, "Output", "kW/kW", 0.12345],
  ['0"%"', "Output (%)", undefined, 12.345],
])("format %s under %s, read in %s, gives the share shown", async (format, name, unit, value) => {
  const data = workbook({ Data: sheet(() => stored(value, 's="2"'), dateOf, name) }, { formats: [format] });
  const { problem } = await resolve(
    { load: { file: "load" }, components: [pv({ file: "data", unit })] },
    { data, load: workbook({ Data: sheet() }) },
  );
  expect(problem.components[0].output).toEqual(hours.map(() => expect.closeTo(0.12345, 12)));
});

const formula = { xml: "<f>C2</f><v></v>" };
test.each([
  ["one value", workbook({ Data: sheet((h) => (h === 5 ? formula : 1)) })],
  ["every value", workbook({ Data: sheet(() => ({ xml: "<f>C2</f>" })) })],
  ["every date but the first", workbook({ Data: sheet(demand, (h) => (h ? formula : dateOf(0))) })],
  [
    "a total beside its parts",
    workbook({ Data: sheet(() => formula).map((row, line) => [...row, line ? 1 : "L1 (kW)"]) }),
  ],
  [
    "values stored as 0",
    workbook(
      { Data: sheet((h) => (h ? { xml: "<f>C2</f><v>0</v>" } : 1)) },
      { properties: '<calcPr fullCalcOnLoad="1"/>' },
    ),
  ],
])("formulas that were never worked out are refused: %s", (_, bytes) =>
  expect(withLoad(bytes)).rejects.toThrow(/no stored value/),
);

test("a hidden sheet is read only by name, and a chart never", async () => {
  const bytes = workbook({ Chart: null, Data: sheet() }, { states: { Data: "hidden" } });
  await expect(inspectData(bytes)).rejects.toThrow(/No visible sheet.*"Data" \(hidden\)/);
  await expect(inspectData(bytes, { sheet: 1 })).rejects.toThrow(/"Chart" is a chart/);
  expect(await inspectData(bytes, { sheet: "data" })).toMatchObject({ sheet: "Data", steps: 48 });
});
