// One load, written in the ways that meters, people and spreadsheets write it.
import { describe, expect, test } from "vitest";
import { inspectData } from "../src/index.ts";
import { codes, hour, loadOf, withLoad } from "./helpers.js";
import { workbook } from "./workbook.js";

const start = Date.UTC(2023, 0, 30);
const load = Array.from({ length: 96 }, (_, step) => 900 + 12.5 * ((step * 7) % 31));
const two = (value) => String(value).padStart(2, "0");
const fieldsOf = (time) => {
  const date = new Date(time);
  const [y, m, d, h] = [date.getUTCFullYear(), date.getUTCMonth() + 1, date.getUTCDate(), date.getUTCHours()];
  const iso = `${y}-${two(m)}-${two(d)}`;
  return {
    time,
    y,
    m,
    d,
    h,
    iso,
    clock: `${two(h)}:00`,
    stamp: `${iso} ${two(h)}:00`,
    twelve: `${h % 12 || 12}:00 ${h < 12 ? "AM" : "PM"}`,
    month: ["Jan", "Feb"][m - 1],
  };
};
const rows = (write) =>
  load.map((kw, step) =>
    write({
      ...fieldsOf(start + step * hour),
      kw,
      step,
      end: fieldsOf(start + (step + 1) * hour),
      comma: String(kw).replace(".", ","),
    }),
  );
const table = (header, write, footer = []) => [header, ...rows(write), ...footer].join("\n");
const plain = table("time,load (kW)", (row) => `${row.stamp},${row.kw}`);
const dated = (write) => table("time,load (kW)", (row) => `"${write(row)}",${row.kw}`);
const byDay = (header, lead, tail = "") =>
  [
    header,
    ...[0, 1, 2, 3].map(
      (day) => `${lead(fieldsOf(start + 24 * day * hour))},${load.slice(24 * day, 24 * day + 24)}${tail}`,
    ),
  ].join("\n");
const hours = (write) => Array.from({ length: 24 }, (_, h) => write(h)).join();
const total = load.reduce((a, b) => a + b);

const layouts = {
  "a byte-order mark and CRLF": `\uFEFF${plain.replaceAll("\n", "\r\n")}\r\n`,
  "UTF-16 with tabs": Buffer.from(`\uFEFF${plain.replaceAll(",", "\t")}`, "utf16le"),
  "UTF-16, big-endian, unmarked": Buffer.from(plain, "utf16le").swap16(),
  "Windows-1252": Buffer.from(plain.replace("load", "consommation é"), "latin1"),
  "semicolons and decimal commas": table(
    "Zeit;Last [kW]",
    (row) => `${two(row.d)}.${two(row.m)}.${row.y} ${row.clock};${row.comma}`,
  ),
  "grouped thousands": table("time,load (kW)", (row) => `${row.stamp},"${row.kw.toLocaleString("en")}"`),
  "grouped thousands with points": table("time;load (kW)", (row) => `${row.stamp};${row.kw.toLocaleString("de")}`),
  "grouped thousands with spaces": table("time;load (kW)", (row) => `${row.stamp};${row.kw.toLocaleString("fr")}`),
  "spaces between columns": table("date time load (kW)", (row) => `${row.stamp}   ${row.kw}`),
  "a sep= line and a units row": table(
    "sep=,\nTime,AC Primary Load,AC Primary Load Served\n,kW,kW",
    (row) => `${row.m}/${row.d}/${row.y} ${row.twelve.replace(" ", ":00 ")},${row.kw},1`,
  ),
  "titles, metadata and a footer": table(
    "Meter export\nMeter:,4711\nFrom:,2023-01-30\n\nDate,kW",
    (row) => `${row.stamp},${row.kw}`,
    ["", `Total,${total}`, "Exported 2023-03-01", "2023-03-01"],
  ),
  "a total in another language": table("time,load (kW)", (row) => `${row.stamp},${row.kw}`, [`Итого,${total}`]),
  "a total with no label": table("time,load (kW)", (row) => `${row.stamp},${row.kw}`, [`,${total}`]),
  "a header on every page": table(
    "time,load (kW)",
    (row) => `${row.step % 40 === 39 ? "\ntime,load (kW)\n" : ""}${row.stamp},${row.kw}`,
  ),
  "a total after each day": table(
    "time,load (kW)",
    (row) => `${row.stamp},${row.kw}${row.h === 23 ? "\nDaily total,25000" : ""}`,
  ),
  "notes among the rows": table(
    "time,load (kW)",
    (row) => `${[30, 94].includes(row.step) ? `\nMeter changed, see page ${row.step}\n` : ""}${row.stamp},${row.kw}`,
  ),
  "a total above the data": table(`time,load (kW)\nTotal,${total}`, (row) => `${row.stamp},${row.kw}`),
  "each line in quotation marks": plain.replace(/^.+$/gm, '"$&"'),
  "a unit under its label": table("Meter;Unite\n12;W\nHorodate;Valeur", (row) => `${row.stamp};${row.kw * 1000}`),
  "compact stamps and whole numbers": table("Stamp,W", (row) => `${row.stamp.replace(/\D/g, "")},${row.kw * 1000}`),
  "empty rows between all rows": plain.replaceAll("\n", "\n,\n"),
  "an empty first column": plain.replace(/^/gm, ","),
  "a data frame's index": table(",time,load (kW)", (row) => `${row.step},${row.stamp},${row.kw}`),
  "newest first": ["time,load (kW)", ...rows((row) => `${row.stamp},${row.kw}`).reverse()].join("\n"),
  "sorted by value": [
    "time,load (kW)",
    ...rows((row) => row)
      .sort((a, b) => a.kw - b.kw)
      .map((row) => `${row.stamp},${row.kw}`),
  ].join("\n"),
  "a repeated row": plain.replace(/\n2023-01-31 12:00.*/, "$&$&"),
  watts: table("time,Power_W", (row) => `${row.stamp},${row.kw * 1000}`),
  megawatts: table("time,Demand MW", (row) => `${row.stamp},${row.kw / 1000}`),
  "a unit after each number": table("time,load", (row) => `${row.stamp},${row.kw * 1000} W`),
  "a unit in the title": table("Unit: Wh\ntime,value", (row) => `${row.stamp},${row.kw * 1000}`),
  "a column of units, and start and end times": table(
    "Name,Ada\n\nTYPE,DATE,START TIME,END TIME,USAGE,UNITS,COST",
    (row) => `Electric usage,${row.iso},${row.clock},${two(row.h)}:59,${row.kw * 1000},Wh,$0.10`,
  ),
  "active beside reactive power": table("time,P (kW),Q (kvar),U (V)", (row) => `${row.stamp},${row.kw},3,230`),
  "a tariff column that says Peak": table(
    "tariff,time,load (kW)",
    (row) => `${row.h > 17 ? "Peak" : "Low"},${row.stamp},${row.kw}`,
  ),
  "separate date and time": table(
    "Date,Time,kWh",
    (row) => `${two(row.d)}/${two(row.m)}/${row.y},${row.twelve},${row.kw}`,
  ),
  "a date on each day's first row": table(
    "Date,Time,kW",
    (row) => `${row.h === 0 ? row.iso : ""},${row.clock},${row.kw}`,
  ),
  "a date and no time": table("Date,kW", (row) => `${row.iso},${row.kw}`),
  "hours from 1 to 24": table("Date,Hour,kW", (row) => `${row.iso},${row.h + 1},${row.kw}`),
  "times as 2300": table("Date,Time,kW", (row) => `${row.y}${two(row.m)}${two(row.d)},${two(row.h)}00,${row.kw}`),
  "year, month, day and hour": table(
    "Year,Month,Day,Hour,kW",
    (row) => `${row.y},${row.m},${row.d},${row.h},${row.kw}`,
  ),
  "a day of the year": table(
    "YEAR,DOY,HR,kW",
    (row) => `${row.y},${30 + Math.floor(row.step / 24)},${row.h},${row.kw}`,
  ),
  periods: table("Date,Interval,kW", (row) => `${row.iso},${row.clock}-${row.end.clock},${row.kw}`),
  "stamps up to 24:00": table("Date,Time,kW", (row) => `${row.iso},${two(row.h + 1)}:00,${row.kw}`),
  "a day closed by 00:00": table("Date,Time,kW", (row) => `${row.iso},${row.end.clock},${row.kw}`),
  "a column named for the end": table("Interval End,kW", (row) => `${row.end.stamp},${row.kw}`),
  "stamps from 01:00 to midnight": dated((row) => row.end.stamp),
  "stamps at :59": dated((row) => `${row.iso} ${two(row.h)}:59`),
  "stamps a few seconds late": dated((row) => `${row.stamp}:0${(row.step * 5) % 7}`),
  "ISO with an offset": dated((row) => `${row.iso}T${row.clock}:00.000+03:00`),
  "midnight without a time": dated((row) =>
    row.h ? `${row.m}/${row.d}/${row.y} ${row.h}:00` : `${row.m}/${row.d}/${row.y}`,
  ),
  "two-digit years": dated((row) => `${two(row.d)}/${two(row.m)}/23 ${row.clock}`),
  "a two-digit year first": dated((row) => `23-${two(row.m)}-${two(row.d)} ${row.clock}`),
  "month names": dated((row) => `${row.d}-${row.month}-23 ${row.clock}`),
  "long dates": dated((row) => `Monday, ${row.month} ${row.d}, ${row.y} ${row.twelve}`),
  "French dates": dated((row) => `${row.d} ${["janv.", "févr."][row.m - 1]} ${row.y} ${row.h}h00`),
  "a period with dates": dated((row) => `${row.stamp} - ${row.end.stamp}`),
  "spreadsheet day numbers": dated((row) => (row.time / 86_400_000 + 25_569).toFixed(5)),
  "Unix time": dated((row) => row.time / 1000),
  "a day in each row, headed by times": byDay(
    `Date,${hours((h) => `${two(h)}:00`)},Total kWh`,
    (day) => day.iso,
    ",25000",
  ),
  "a day in each row, headed by ends": byDay(
    `Meter,Date,${hours((h) => `${two((h + 1) % 24)}:00`)}`,
    (day) => `1200034,${day.iso}`,
  ),
  "a day in each row, headed by numbers": byDay(`Date,${hours((h) => h + 1)}`, (day) => day.iso),
  "a day in each row, headed H1 to H24": byDay(
    `Year,Month,Day,${hours((h) => `H${h + 1}`)}`,
    (day) => `${day.y},${day.m},${day.d}`,
  ),
  "JSON records": JSON.stringify(rows((row) => ({ time: row.stamp, load_kw: row.kw }))),
  "a workbook": workbook({
    Notes: [["About"]],
    Data: [["Title"], [], ["time", "load (kW)"], ...rows((row) => [new Date(row.time), row.kw])],
  }),
  "a workbook with separate times": workbook({
    Data: [
      ["date", "time", "kW"],
      ...rows((row) => [new Date(row.iso), new Date(Date.UTC(1899, 11, 30, row.h)), row.kw]),
    ],
  }),
  "a workbook with a day in each row": workbook({
    Data: [
      ["date", ...Array.from({ length: 24 }, (_, h) => new Date(Date.UTC(1899, 11, 30, h)))],
      ...[0, 1, 2, 3].map((day) => [new Date(start + 24 * day * hour), ...load.slice(24 * day, 24 * day + 24)]),
    ],
  }),
};

describe("the same load is read from a file with", () => {
  test.each(Object.entries(layouts))("%s", async (_, content) => {
    const { problem, calendar } = await withLoad(content);
    expect([...problem.load].map((kw) => Number(kw.toFixed(9)))).toEqual(load);
    expect([calendar.start, problem.project.timestep]).toEqual(["2023-01-30T00:00", 1]);
  });
});

describe("without full dates, the same load is read from", () => {
  test.each(
    Object.entries({
      "a bare column": load.join("\r\n"),
      "a column with decimal commas": rows((row) => row.comma).join("\n"),
      "a name above a unit": table("Load\nW", (row) => row.kw * 1000),
      "a column with its sum below": [...load, total].join("\n"),
      "a counter and a column": table("Hour,Load", (row) => `${row.step + 1},${row.kw}`),
      "a counter and a column, unnamed": rows((row) => `${row.step} ${row.kw}`).join("\n"),
      "a data frame's default header": table(",0", (row) => `${row.step},${row.kw}`),
      "times of day alone": table("time,kW", (row) => `${row.clock},${row.kw}`),
      "dates without a year": table(
        "Date/Time,Facility [J](Hourly)",
        (row) => ` ${two(row.m)}/${two(row.d)}  ${two(row.h + 1)}:00:00,${row.kw * 3.6e6}`,
      ),
      "month names without a year": table(
        "Time stamp,Load | (kW)",
        (row) => `"${row.month} ${row.d}, ${row.twelve}",${row.kw}`,
      ),
      "a JSON list": JSON.stringify(load),
    }),
  )("%s", async (_, content) => expect((await loadOf(content)).map((kw) => Number(kw.toFixed(9)))).toEqual(load));
});

describe("a file is refused, naming the cause and the remedy, when", () => {
  const oneDay = (date) => ["time,kW", ...load.slice(0, 24).map((kw, h) => `${date} ${h}:00,${kw}`)].join("\n");
  const thousands = table("time;kW", (row) => `${row.stamp};${Math.round(row.kw).toLocaleString("de")}`);
  test.each([
    ["day and month cannot be told apart", oneDay("01/02/2023"), /load:2: .*`dateOrder`/],
    ["a point may mark thousands", thousands, /"1\.075".*`decimal`/],
    ["a value is text", plain.replace("31 05:00,", "31 05:00,about "), /load:31: .*"about /],
    ["a lone value is text", load.with(50, "broken").join("\n"), /load:51: .*"broken"/],
    ["a date does not exist", plain.replace("2023-01-31 05", "2023-02-31 05"), /load:31: .*not a date/],
    [
      "the dates are in an unknown spelling",
      table("when,kW", (row) => `${row.d}~${row.m}~${row.y}~${row.h},${row.kw}`),
      /not a date/,
    ],
    ["a comma splits some numbers", table("time,kW", (row) => `${row.stamp},${row.comma}`), /3 cells where 2/],
    ["one time has two values", `${plain}\n2023-01-31 05:00,7`, /two different values.*line 31/],
    ["a value is negative", plain.replace("31 05:00,", "31 05:00,-"), /load:31: .*negative/],
    [
      "two columns could be the load",
      table("time,A (kW),B (kW)", (row) => `${row.stamp},1,2`),
      /`column` to one of: "A \(kW\)", "B \(kW\)"/,
    ],
    ["the unit is not a power", table("time,Load (kVA)", (row) => `${row.stamp},1`), /kVA.*`unit`/],
    ["the rows are not a year and have no stamps", Array(8759).fill(1).join("\n"), /8,759 rows.*`timestep`/],
    [
      "the step changes to one that does not divide a day",
      `${plain}\n${Array.from({ length: 20 }, (_, row) => `2023-02-03 ${Math.floor((7 * row) / 60)}:${String((7 * row) % 60).padStart(2, "0")},1`).join("\n")}`,
      /7 min apart, but elsewhere 1 h/,
    ],
    ["a quotation mark is left open", plain.replace("2023-01-31 05", '"$&'), /load:31: .*quotation mark/],
    ["it is empty", "", /empty/],
    ["it is an old workbook", Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 1), /Save it as \.xlsx/],
  ])("%s", (_, content, message) => expect(withLoad(content)).rejects.toThrow(message));

  test("and the field that is named settles it", async () => {
    expect((await withLoad(oneDay("01/02/2023"), { dateOrder: "mdy" })).calendar.start).toBe("2023-01-02T00:00");
    expect(await loadOf(thousands, { decimal: "," })).toEqual(load.map(Math.round));
  });
});

test("a meter's running total becomes the energy between readings", async () => {
  let reading = 50_000;
  const project = await withLoad(
    table("time,Meter reading (kWh)", (row) => `${row.stamp},${(reading += row.kw) - row.kw}`),
  );
  expect([...project.problem.load]).toEqual(load.slice(0, -1));
  expect(codes(project)).toContain("running-total");
});

test.each(["-999", "-9999", "99999", "NaN", "n/a", "#N/A", "-", ""])("%j is a gap, not a value", async (code) => {
  const project = await withLoad(plain.replace(/(31 05:00,).*/, `$1${code}`));
  expect(project.problem.load[29]).toBe((load[28] + load[30]) / 2);
  expect(project.warnings.find(({ code }) => code === "filled-gaps").message).toMatch(/2023-01-31 05:00/);
});

test("a column of elapsed time gives the step", async () => {
  expect((await inspectData(table("time [s],P [W]", (row) => `${row.step * 900},${row.kw}`))).timestep).toBe(0.25);
});

test("999 is a value among others like it", async () => {
  expect((await loadOf(plain.replace(/(31 05:00,).*/, "$1999")))[29]).toBe(999);
});

test("an empty line in a year's single column is a gap", async () => {
  const year = Array.from({ length: 8760 }, (_, step) => step % 24);
  expect(await loadOf(year.with(100, "").join("\n"))).toEqual(year);
});

test.each([
  [8760, 1],
  [8784, 1],
  [17520, 0.5],
  [35040, 0.25],
  [365, 24],
])("%i rows without stamps are %f h apart", async (length, timestep) => {
  expect((await inspectData(Array(length).fill(2.5).join("\n"))).timestep).toBe(timestep);
});
