import { expect, test } from "vitest";
import { codes, resolve } from "./helpers.js";
import { workbook } from "./workbook.js";

const cables = ["ABC 25", "ABC 50"].map((name) => ({ name, resistance: 1 }));
const files = {
  buses: "name,share\nplant,\n1,2\nfar end,0.5\n",
  lines: "from,to,length,cable\nplant,1,0.35,ABC 25\n1,far end,1.5,ABC 25 | ABC 50\n",
};
const expected = {
  buses: [{ name: "plant" }, { name: "1", share: 2 }, { name: "far end", share: 0.5 }],
  lines: [
    { from: "plant", to: "1", length: 0.35, cable: "ABC 25" },
    { from: "1", to: "far end", length: 1.5, cable: ["ABC 25", "ABC 50"] },
  ],
};
const read = (own, more, load = [4, 5]) =>
  resolve(
    {
      load,
      network: { voltage: 0.4, main: "plant", cables, buses: { file: "buses" }, lines: { file: "lines" }, ...more },
    },
    { ...files, ...own },
  );
const networkOf = async (...given) => (await read(...given)).problem.network;

test.each([
  ["plain", files.lines],
  [
    "with a title, semicolons and decimal commas",
    "\ufeffLines, as surveyed\r\n\r\nFrom;To;Length (km);Cable\r\nplant;1;0,35;ABC 25\r\n;;;\r\n1 ; far end;1,5;ABC 25, ABC 50\r\n",
  ],
  ["in metres", "from_bus\tto_bus\tlength_m\tcable\nplant\t1\t350\tABC 25\n1\tfar end\t1500\tABC 25;ABC 50"],
  ["with the unit in the cells", 'cable,length,to,from\nABC 25,350 m,1,plant\n"ABC 25,ABC 50",1500 m,far end,1'],
])("lines are read from a table %s", async (_, lines) => expect(await networkOf({ lines })).toMatchObject(expected));

test("one workbook may hold every table, each on the sheet of its name", async () => {
  const book = workbook({
    Cables: [
      ["name", "R (Ω/km)", "ampacity (A)", "investment (USD/m)"],
      ["ABC 25", 1.2, 97, 6],
      ["ABC 50", 0.641, 146, 8.5],
    ],
    Lines: [
      ["from", "to", "length"],
      ["plant", 1, 0.35],
      [1, "far end", 1.5],
    ],
    Buses: [["name", "share"], ["plant"], [1, 2], ["far end", 0.5]],
  });
  const table = { file: "book" };
  const network = await networkOf({ book }, { buses: table, cables: table, lines: { ...table, cable: "ABC 25" } });
  expect(network).toMatchObject({
    buses: expected.buses,
    lines: expected.lines.map((line) => ({ ...line, cable: "ABC 25" })),
  });
  expect(network.cables[1]).toEqual({ name: "ABC 50", resistance: 0.641, ampacity: 146, cost: { investment: 8500 } });
});

test("buses have loads of their own: a constant in the table, or any series beside it or in a list", async () => {
  const buses = "name,load (W),x (m),y (m)\nplant,,0,0\n1,500,30,40\nfar end,,60,80";
  const loads = { "far end": { sum: [[1, 2], 10] } };
  const { problem, sources } = await read(
    { buses, lines: "from,to,cable\nplant,1,ABC 25\n1,far end,ABC 25" },
    { buses: { file: "buses", loads } },
    [0, 0],
  );
  expect(problem.network.buses.map(({ load, x }) => [load, x])).toEqual([
    [undefined, 0],
    [[0.5, 0.5], 0.03],
    [[11, 12], 0.06],
  ]);
  expect(sources[1]).toMatchObject({ field: "network.buses.loads.far end", component: "far end", peak: 12 });
  expect((await networkOf({}, { buses: expected.buses.with(1, { name: "1", load: 3 }) })).buses[1].load).toEqual([
    3, 3,
  ]);
});

test("a column that is not read is warned of, and can be named", async () => {
  const buses = files.buses.replace("share", "Households");
  expect(codes(await read({ buses }))).toContain("unread-column");
  expect((await networkOf({ buses }, { buses: { file: "buses", columns: { share: "households" } } })).buses).toEqual(
    expected.buses,
  );
});

test.each([
  [{ lines: `${files.lines}\nfar end,plant,1,ABC 25` }, 'lines:5: network.lines[2] ("far end-plant") closes a loop'],
  [{ buses: `${files.buses}island,1` }, 'buses:5: network.buses[3] ("island") is not reached'],
  [
    { lines: files.lines.replace("ABC 50", "ABC 5O") },
    'lines:3: network.lines[1].cable[1] is "ABC 5O", but there is no such cable. Did you mean "ABC 50"?',
  ],
  [{ lines: files.lines.replace("0.35", "-2") }, "lines:2: network.lines[0].length is -2"],
  [{ lines: files.lines.replace("0.35", "long") }, 'lines:2: network.lines: "long" in column 3 is not a number'],
  [{ lines: files.lines.replace("0.35", "0,35") }, "lines:2: network.lines: This row has more cells"],
  [
    { lines: files.lines.replace("length", "length (yards)") },
    'is in "yards", but must have one of these units: km, m, ft, mi',
  ],
  [{ lines: files.lines.replace("from", "start") }, 'No column is headed "from"'],
  [{ lines: undefined }, "lines: network.lines: There is no such file."],
])("a fault names its file and row (%#)", (own, message) => expect(read(own)).rejects.toThrow(message));

test("a load for a bus that the table lacks is refused", () =>
  expect(read({}, { buses: { file: "buses", loads: { "far ned": 1 } } })).rejects.toThrow('Did you mean "far end"?'));
