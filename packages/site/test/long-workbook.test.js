import { expect, test } from "vitest";
import { inspectData } from "../src/index.ts";
import { readSheet } from "../src/read/sheet/workbook.ts";
import { workbook } from "./workbook.js";

const row = (number, attribute = ` r="${number}"`) => `<row${attribute}><c r="A${number}"><v>${number}</v></c></row>`;
const filled = ({ rows, lines }) => rows.flatMap(([cell], i) => (cell ? [[lines[i], cell]] : []));

test("the rows of a long sheet keep their places, beside a short sheet and across gaps", async () => {
  const numbers = [1, 49_999, 50_000, 50_001, 50_002, 150_001, 200_000];
  const rows = numbers.map((number) => (number === 150_001 ? row(number, "") : row(number))).join("");
  const bytes = workbook({ Notes: [["text"], [7]], Empty: "", Load: rows });
  expect(filled(await readSheet(bytes, { sheet: "Load" }, []))).toEqual(numbers.map((number) => [number, number]));
  expect((await readSheet(bytes, { sheet: "Notes" }, [])).rows).toEqual([["text"], [7]]);
});

test("25 years of hours can be read from a workbook", async () => {
  const hours = Array.from({ length: 219_000 }, (_, hour) => row(hour + 1)).join("");
  const { rows } = await readSheet(workbook({ Load: hours }), {}, []);
  expect([rows.length, rows.every(([cell], i) => cell === i + 1)]).toEqual([219_000, true]);
});

test("a column that ends early takes no rows from the one beside it, in a workbook or in ragged text", async () => {
  const rows = Array.from({ length: 52_560 }, (_, step) => (step < 49_000 ? [40, 7] : [40]));
  const table = [["load kW", "pv kW"], ...rows];
  for (const file of [workbook({ Data: table }), table.join("\n")])
    expect((await inspectData(file)).steps).toBe(52_560);
});
