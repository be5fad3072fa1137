// One load, written in each of the ways that are easy to misread. Every file holds the same three days.
import { written } from "./helpers.js";

export const first = Date.UTC(2022, 1, 7);
/** kW in each hour from the first: 65 kWh a day. */
export const demand = (hours) =>
  [1, 1, 1, 1, 1, 2, 3, 5, 3, 2, 2, 2, 4, 2, 2, 2, 3, 4, 7, 6, 4, 3, 2, 2][Math.floor(hours) % 24];
export const at = (hours) => written(first + hours * 3_600_000);
const range = (length, each) => Array.from({ length }, (_, index) => each(index));
/** kWh from one whole hour to another. */
const energy = (from, to) => range(to - from, (hours) => demand(from + hours)).reduce((a, b) => a + b, 0);
export const table = (header, row, length = 72) =>
  [header, ...range(length, (hours) => `${at(hours)},${row(hours)}`)].join("\n");
const records = (name, factor = 1) => range(72, (hours) => ({ time: at(hours), [name]: factor * demand(hours) }));
const clock = (hours) => at(hours).slice(11);
const plain = (title) => `${title}\n${table("time,kW", demand)}`;
const shifted = (header, by) => [header, ...range(72, (hours) => `${at(hours + by)},${demand(hours)}`)].join("\n");

/** [start, end] in hours: half hours, but for one row of two hours and one of one. */
const uneven = range(144, (half) => [half / 2, half / 2 + 0.5])
  .filter(([from]) => ![0.5, 1, 1.5, 42.5].includes(from))
  .map(([from, to]) => [from, from === 0 ? 2 : from === 42 ? 43 : to]);
/** Hours for a day, then quarter hours, then half hours. */
const changing = [1, 0.25, 0.5].flatMap((step, day) =>
  range(24 / step, (row) => [24 * day + row * step, 24 * day + (row + 1) * step]),
);
const rowsOf = (header, periods, row) =>
  [header, ...periods.map(([from, to]) => row(from, to, demand(from) * (to - from)))].join("\n");

export const nem12 = (...blocks) => ["100,NEM12,202202110900,MDP,RETAILER", ...blocks.flat(Infinity), "900"].join("\n");
export const opening = ({ site = "1000000001", channel = "E1", meter = "A1", unit = "kWh", minutes = "30" } = {}) =>
  `200,${site},E1B1,1,${channel},N1,${meter},${unit},${minutes},`;
export const meterDay = (day, { minutes = 30, factor = 1, quality = "A", updated = 20220211080000 } = {}) =>
  `300,2022020${7 + day},${range(1440 / minutes, (slot) => (factor * demand((slot * minutes) / 60) * minutes) / 60)},${quality},,,${updated},`;
export const meterDays = (options) => range(3, (day) => meterDay(day, options));
const market = { timezone: 2 };

/** By kind: the file, and what its reference must say. The site is at UTC+2. */
export const kinds = {
  counters: {
    "a running total with no unit": [table("time,state", (h) => 830.5 + energy(0, h), 73)],
    "a running total from 0, with a plain name": [table("time,Energy (kWh)", (h) => energy(0, h), 73)],
    "a running total in Wh whose stamps are said to end their steps": [
      table("time,Import (Wh)", (h) => 1000 * energy(0, h), 73),
      { stamp: "end" },
    ],
    "a daily counter that shows the whole day at midnight": [
      table("time,kWh", (h) => (h ? energy(24 * Math.floor((h - 1) / 24), h) : 65), 73),
    ],
    "a daily counter that includes its own hour, with no unit": [
      table("time,value", (h) => energy(h - (h % 24), h + 1)),
    ],
    "a daily counter stamped from 01:00": [
      ["time,kWh", ...range(72, (h) => `${at(h + 1)},${energy(h - (h % 24), h + 1)}`)].join("\n"),
    ],
    "a daily counter that is 0 at midnight": [
      table("time,Today (kWh)", (h) => energy(h - (h % 24), h)),
      {},
      "but each day's last hour",
    ],
    "a counter that restarts at 22:00": [
      table("time,kWh", (h) => energy(24 * Math.floor((h + 1) / 24) + 22, h + 24), 73),
    ],
    "a counter whose step changes": [
      rowsOf(
        "time,Reading (kWh)",
        [...changing, [72, 72]],
        (from) => `${at(from)},${energy(0, Math.floor(from)) + (from % 1) * demand(from)}`,
      ),
    ],
  },
  "other columns": {
    "each step's maximum beside its energy": [table("time,Max demand (kW),Energy (kWh)", (h) => `9,${demand(h)}`)],
    "apparent power beside active": [table("time,Demand (kVA),Active (kW)", (h) => `9,${demand(h)}`)],
    "cubic metres beside kWh": [table("time,Consumption (m3),Meter (kWh)", (h) => `9,${demand(h)}`)],
    "fuel and current beside power": [table("time,Fuel consumption,Load current,Power", (h) => `9,8,${demand(h)}`)],
    "an export known by its OBIS code": [table("time,1-1:2.29.0 [kWh],1-1:1.29.0 [kWh]", (h) => `9,${demand(h)}`)],
    "self-consumption beside the whole": [
      table("time,Consumed directly (kW),Consumption (kW)", (h) => `1,${demand(h)}`),
    ],
    "a prefix that changes from cell to cell": [
      table("time,Power", (h) => (demand(h) < 2 ? "1000 W" : `${demand(h)} kW`)),
    ],
    "a record of JSON on each line": [
      records("kW")
        .map((record) => JSON.stringify(record))
        .join("\n"),
    ],
    "gas beside electricity": [table("time,Electricity,Gas consumption", (h) => `${demand(h)},9`)],
    "feed-in beside a nameless column": [table("time,Feed-in (kWh),Meter 1 (kWh)", (h) => `9,${demand(h)}`)],
    "a dash in another column's unit": [
      table("time,Use,Unit,Use,Unit", (h) => `${h % 2 ? "-,-" : "9,kWh"},${1000 * demand(h)},Wh`),
      { column: 4 },
    ],
  },
  parts: {
    "phases in two units": [
      table("time,L1 (kW),L2 (W),L3 (kW)", (h) => `${demand(h) / 2},${250 * demand(h)},${demand(h) / 4}`),
      { column: ["L1", "L2", 4] },
    ],
    "tariffs that take turns": [
      table("time,Day (kWh),Night (kWh),Spare (kWh)", (h) => (h % 24 < 7 ? `,${demand(h)},` : `${demand(h)},,`)),
      { column: ["Day (kWh)", "Night (kWh)", "Spare"] },
    ],
    "a register for each tariff": [
      table(
        "time,T1 reading (kWh),T2 reading (kWh)",
        (h) => `${500 + energy(0, h) / 4},${900 + 0.75 * energy(0, h)}`,
        73,
      ),
      { column: [2, 3] },
    ],
    "the register of a tariff that is seldom used": [
      table("time,T1 (kWh),T2 (kWh)", (h) => `${500 + energy(0, h) - (h > 18 ? 7 : 0)},${h > 18 ? 47 : 40}`, 73),
      { column: [2, 3] },
    ],
    "sources, of which one is at times negative": [
      table("time,Grid (kW),Battery (kW)", (h) => `3,${demand(h) - 3}`),
      { column: ["Grid", "Battery"] },
    ],
    "phases beside their total": [
      table("time,L1 (kW),L2 (kW),Total (kW)", (h) => `0.5,${demand(h) - 0.5},${demand(h)}`),
    ],
  },
  time: {
    "a zone after each stamp": [["time,kW", ...range(72, (h) => `${at(h - 7)} EST,${demand(h)}`)].join("\n")],
    "a column of zones": [["time,tz,kW", ...range(72, (h) => `${at(h - 5)},-03:00,${demand(h)}`)].join("\n")],
    "a step that changes, in energy": [rowsOf("time,kWh", changing, (from, _, kWh) => `${at(from)},${kWh}`)],
    "a step that changes, stamped at its end": [rowsOf("time,kWh", changing, (_, to, kWh) => `${at(to)},${kWh}`)],
    "a step that changes, newest first": [
      rowsOf("time,kW", changing.toReversed(), (from) => `${at(from)},${demand(from)}`),
    ],
    "rows with a start and an end": [rowsOf("From,To,kWh", uneven, (from, to, kWh) => `${at(from)},${at(to)},${kWh}`)],
    "rows that end on their last minute": [
      rowsOf(
        "Date,Start time,End time,kWh",
        uneven,
        (from, to, kWh) => `${at(from).replace(" ", ",")},${clock(to - 1 / 60)},${kWh}`,
      ),
    ],
    "rows with a period in one cell": [
      rowsOf("Date,Period,kWh", uneven, (from, to, kWh) => `${at(from).replace(" ", ",")} - ${clock(to)},${kWh}`),
    ],
    "rows with a duration": [
      rowsOf("Start,Duration,kWh", uneven, (from, to, kWh) => `${at(from)},${3600 * (to - from)},${kWh}`),
    ],
    "a zone in hours, in a title": [shifted("#Time Zone;-3\ntime,kW", -5)],
    "a zone's name in a title": [shifted("Timezone: Asia/Tokyo\ntime,kW", 7)],
    "a zone's name under the times": [shifted("time,Load\nAsia/Dubai (+04:00),kW", 2)],
    "an offset in a title of two cells": [shifted("Timezone,UTC+01:00\ntime,kW", -1)],
    "a zone's abbreviation": [shifted("Time (CET),kW", -1)],
    "a zone in the header that the project corrects": [plain("Time zone: UTC+9"), { timezone: 2 }],
    "time across the columns": [
      `name,unit,${range(72, at)}\nSolar,W,${range(72, () => 9)}\nLoad,W,${range(72, (h) => 1000 * demand(h))}`,
    ],
    "a column for each day": [
      [
        `kW,${range(3, (day) => at(24 * day).slice(0, 10))}`,
        ...range(24, (h) => `${clock(h)},${range(3, () => demand(h))}`),
      ].join("\n"),
      { unit: "kW" },
    ],
  },
  headers: {
    "meters named by numbers": [table(",101,102", (h) => `9,${demand(h)}`), { column: "102", unit: "kW" }],
    "four header rows": [
      table(
        ",Site,Site\n,Yield,Mains.Power\n,Counter,Analog\nyyyy-MM-dd hh:mm,[Wh],[W]",
        (h) => `9,${1000 * demand(h)}`,
      ),
      { column: "Mains.Power" },
    ],
    "groups above repeated names": [table(",Solar,,Load,\ntime,kW,V,kW,V", (h) => `9,230,${demand(h)},230`)],
    "a comma inside names": [table("time,Solar, W,Load, W", (h) => `9,${1000 * demand(h)}`)],
    "a list deep in JSON, under its unit": [
      JSON.stringify({ result: { unit: "Wh", series: { points: records("value", 1000) } } }),
    ],
    "lists by name inside JSON": [JSON.stringify({ data: { time: range(72, at), load_kw: range(72, demand) } })],
    "a list for each meter in JSON": [
      JSON.stringify({
        unit: "W",
        meters: [
          { type: "Production", values: records("value", 7) },
          { type: "Consumption", values: records("value", 1000) },
        ],
      }),
    ],
    "two lists side by side in JSON": [JSON.stringify({ export: records("kWh", 3), import: records("kWh") })],
    "times as the keys of JSON": [
      JSON.stringify({ unit: "kW", data: Object.fromEntries(range(72, (h) => [at(h), demand(h)])) }),
    ],
    "rows under their names in JSON": [
      JSON.stringify({
        results: [{ columns: ["time", "load_w"], values: range(72, (h) => [at(h), 1000 * demand(h)]) }],
      }),
    ],
    "a list in a list in JSON": [JSON.stringify([records("kW")])],
    "a list for each day in JSON": [
      JSON.stringify(range(3, (day) => ({ date: at(24 * day).slice(0, 10), kWh: range(24, demand) }))),
    ],
  },
  NEM12: {
    "an export channel that starts sooner": [
      nem12(opening({ channel: "B1" }), meterDay(-1), meterDays({ factor: 3 }), opening(), meterDays()),
      market,
    ],
    "two connections": [
      nem12(opening(), meterDays({ factor: 3 }), opening({ site: "1000000002" }), meterDays()),
      { ...market, column: "1000000002" },
    ],
    "two meters on one channel": [
      nem12(opening(), meterDays({ factor: 0.25 }), opening({ meter: "B2" }), meterDays({ factor: 0.75 })),
      { ...market, column: [3, 4] },
    ],
    "a new meter, with another unit and interval": [
      nem12(
        opening(),
        meterDay(0),
        opening({ meter: "B2", unit: "WH", minutes: "05" }),
        [1, 2].map((day) => meterDay(day, { minutes: 5, factor: 1000 })),
      ),
      market,
    ],
    "a day that was corrected": [
      nem12(opening(), meterDay(1, { factor: 3, updated: 20220209000000 }), meterDays()),
      market,
    ],
    "null intervals in a 400 record": [
      nem12(
        opening(),
        meterDay(0),
        meterDay(1, { quality: "V" }).replace("0.5,0.5,0.5,0.5", "0.5,0,0,0.5"),
        "400,1,1,A,,",
        "400,2,3,N,,",
        "400,4,48,A,,",
        meterDay(2),
      ),
      market,
    ],
  },
};
