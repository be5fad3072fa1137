// The real plant, the years and the scenarios, through the command.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { flat, folderWith, mg } from "./fixtures.js";

const fuel = { slope: 0.25, price: 1 };
const owned = (name, size, intercept = 0) => ({
  type: "generator",
  name,
  size,
  fuel: { ...fuel, intercept },
  lifetimeHours: 1e99,
  cost: { investment: 0, replacement: 500, salvage: 0 },
});
const bought = { lifetime: 2, cost: { investment: 100 } };
const solar = { type: "photovoltaic", name: "solar", size: 10, output: 0.5, ...bought };
const inverter = { type: "converter", name: "inverter", size: 20, efficiency: 0.9, ...bought };
const island = {
  version: 1,
  project: { lifetime: 2, discountRate: 0 },
  load: [20, 20],
  components: [owned("small", 10), owned("large", 30), solar],
};
const withParts = (...components) => ({ ...island, components });

async function run(project, command, ...options) {
  const at = folderWith({ "p.json": typeof project === "string" ? project : JSON.stringify(project, null, 1) });
  const outcome = await mg(
    command,
    at("p.json"),
    ...options.map((each) => (/\.(csv|html)$/.test(each) ? at(each) : each)),
  );
  return { ...outcome, read: (name) => readFileSync(at(name), "utf8") };
}

describe("the baseline", () => {
  // A kW for two years burns 4,380 litres. The panels give 5 kW and cost 1,000.
  test("is what is owned, and each generator has its row", async () => {
    const { stdout } = await run(island, "simulate");
    expect(stdout).toMatch(/Against the existing plant\n.* 87,600\n +The design saves +20,900\n/);
    expect(stdout).toMatch(/small +10 +8,760 +[\d,]+ +21,900 +10 +100%\n +large +30 +8,760 +[\d,]+ +10,950 +5 +17%/);
  });

  test("may be stated, and then pays for what is not owned", async () => {
    const baseline = { name: "a larger set", sizes: { large: 40 } };
    expect((await run({ ...island, baseline }, "simulate")).stdout).toMatch(/Against a larger set\n.* 92,600\n/);
  });

  test("is the design itself where that buys nothing, though it sheds", async () => {
    expect((await run(withParts(owned("small", 10)), "simulate")).stdout).toMatch(/The design saves +0\n/);
  });

  test("is the weighted mean of the scenarios", async () => {
    const scenarios = [
      { name: "usual", weight: 3 },
      { name: "dear", set: { "fuel.price": 5 } },
    ];
    const { stdout } = await run({ ...island, scenarios }, "simulate");
    expect(stdout).toMatch(/Against the existing plant\n.* 175,200\n +The design saves +42,800\n/);
    expect(stdout).toMatch(/usual +75% +66,700 .*\n +dear +25% +329,500 /);
  });
});

test("the default sweep sets the fuel price of the whole fleet", async () => {
  const { stdout, stderr } = await run(island, "sweep", "--json");
  expect(stderr).toContain("Varying fuel.price");
  const { values, design } = JSON.parse(stdout).points.at(-1);
  expect([values, design.indicators.npc]).toEqual([{ "fuel.price": 2 }, expect.closeTo(1000 + 2 * 15 * 4380, 6)]);
});

describe("a project with everything", () => {
  const whole = {
    version: 1,
    project: { lifetime: 3, discountRate: 0.05, growth: 0.5 },
    load: [10, 6, 4, 30],
    deferrable: [{ name: "pump", load: 1, storage: 3, maxPower: 4 }],
    components: [
      { ...solar, converter: "inverter", size: 30, output: [0, 0.8, 1, 0], additions: [{ year: 1, size: 20 }] },
      { type: "battery", converter: "inverter", size: 15, roundTripEfficiency: 0.8, ...bought },
      { ...inverter, size: 30 },
      { ...owned("diesel", 50), minLoad: 0.6 },
    ],
    dispatch: { reserve: { load: 0.1 } },
    network: {
      voltage: 0.4,
      main: "plant",
      buses: [{ name: "plant" }, { name: "town", share: 1 }],
      cables: [{ name: "wire", resistance: 0.1 }],
      lines: [{ from: "plant", to: "town", length: 1, cable: "wire" }],
    },
    scenarios: [{ name: "usual" }, { name: "boom", set: { load: 2 } }],
  };

  test("has a CSV of any year and scenario, whose rows balance", async () => {
    const { read, stdout } = await run(whole, "simulate", "--csv", "h.csv", "--year", "3", "--scenario", "boom");
    const [head, ...lines] = read("h.csv")
      .trim()
      .split(/\r?\n/)
      .map((line) => line.split(","));
    expect(head.slice(head.indexOf("curtailment (kW)") + 1).join()).toBe(
      "inverter AC power (kW),inverter losses (kW),shortage (kW),line losses (kW),pump load (kW),pump tank (kWh)",
    );
    const column = (name) => lines.map((cells) => Number(cells[head.indexOf(`${name} (kW)`)]));
    const total = (...names) => lines.map((_, step) => names.reduce((sum, name) => sum + column(name)[step], 0));
    const given = ["solar power", "battery power", "diesel power", "shedding"];
    const taken = ["load", "curtailment", "inverter losses", "line losses"];
    expect(total(...given)).toEqual(total(...taken).map((power) => expect.closeTo(power, 9)));
    for (const name of [...given, ...taken]) expect(Math.max(...column(name)), name).toBeGreaterThan(0);
    // Twice the load, and the pump, after two years of growth.
    expect(column("load")[0]).toBeCloseTo((2 * 10 + 1) * 1.5 ** 2, 9);
    expect(stdout).toMatch(/Purchases\n.*After year 1 +20 .*Converters.*Year by year.*Scenarios/s);
    expect(Math.max(...stdout.split("\n").map(({ length }) => length))).toBeLessThanOrEqual(110);
  });

  test("has a report of its purchases, years and futures", async () => {
    const { read } = await run(whole, "simulate", "--report", "r.html");
    expect(read("r.html")).toMatch(
      /Schedule of purchases.*Year by year.*Several futures.*Generators, in the mean year.*Converters/s,
    );
  });

  test.each([
    [["--csv", "h.csv", "--year", "4"], /--year is 4, .* from 1 to 3/],
    [["--csv", "h.csv", "--scenario", "bom"], /Did you mean "boom"/],
    [["--year", "2"], /needs one of them/],
  ])("refuses %j", async (options, message) => {
    expect(await run(whole, "simulate", ...options)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
  });
});

test("size says in which scenario and year a limit binds", async () => {
  const project = {
    ...flat,
    project: { lifetime: 2, discountRate: 0, growth: 0.5 },
    components: [{ ...flat.components[0], size: { min: 0, max: 100 } }],
    constraints: { sheddingFraction: { max: 0.1 } },
    scenarios: [{ name: "usual" }, { name: "boom", set: { load: 2 } }],
  };
  const { stdout } = await run(project, "size");
  // Nine tenths of 21 kW · 2 · 1.5.
  expect(stdout).toMatch(/diesel +56\.7 kW/);
  expect(stdout).toMatch(/Binds in boom: +share of demand shed in year 2/);
});

describe("warnings", () => {
  const wasteful = withParts(owned("large", 100, 0.1), owned("small", 20, 0.1));
  const sunlit = (more) => withParts(owned("large", 30), { ...solar, output: undefined, irradiance: 0.2, ...more });

  test.each([
    // 15 litres an hour against 7.
    [wasteful, /cheapest set would lower the net present cost by 53\.3%/],
    [sunlit(), /"solar"\) turns its irradiance into power with no losses/],
  ])("are given: %#", async (project, message) => {
    expect((await run(project, "simulate")).stderr).toMatch(message);
  });

  test.each([[{ ...wasteful, dispatch: { generators: "in-order" } }], [island], [sunlit({ derating: 1 })]])(
    "are not given where it is meant, or does no harm: %#",
    async (project) => expect((await run(project, "simulate")).stderr).not.toContain("warning"),
  );
});

const additions = (...years) => withParts({ ...solar, additions: years.map((year) => ({ year, size: 1 })) });
const many = Array.from({ length: 11 }, (_, i) => owned(`g${i}`, 5));

test.each([
  [withParts({ ...inverter, type: "inverter" }), '"type"', /components\[0\].type .*Write type: "converter"/],
  [withParts({ type: "grid" }), '"type"', /components\[0\].type .*islanded systems only/],
  [withParts({ ...solar, converter: "invertor" }, inverter), '"converter"', /components\[0\].converter .*"inverter"/],
  [
    withParts({ ...inverter, converter: "inverter" }),
    '"converter"',
    /components\[0\].converter .*Only sources and batteries/,
  ],
  [{ ...withParts(...many), dispatch: { generators: "cheapest" } }, '"generators"', /dispatch.generators .*10/],
  [additions(2), '"year": 2', /components\[0\].additions\[0\].year .*is 2/],
  [additions(1, 1), '"year": 1', /components\[0\].additions\[1\].year .*is 1/],
  [{ ...island, scenarios: [{ name: "a", weight: -1 }] }, '"weight"', /scenarios\[0\].weight is -1/],
  [
    { ...island, scenarios: [{ name: "a", set: { "fule.price": 2 } }] },
    '"fule.price"',
    /scenarios\[0\] .*"fule.price"/,
  ],
  [{ ...island, baseline: { sizes: { huge: 1 } } }, '"huge"', /baseline.sizes names "huge"/],
])("a fault is told with its field and its line: %#", async (project, key, message) => {
  const { status, stderr } = await run(project, "size");
  const [, line] = /p\.json:(\d+):\d+: /.exec(stderr) ?? [];
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
  expect(JSON.stringify(project, null, 1).split("\n")[line - 1]).toContain(key);
});

test.each(["compare", "pareto"])("%s finds no feasible design where the lines collapse", async (command) => {
  const network = {
    voltage: 0.4,
    main: "plant",
    buses: [{ name: "plant" }, { name: "town", share: 1 }],
    // They carry at most 400² / (4 · 10 Ω) = 4 kW.
    cables: [{ name: "wire", resistance: 10, cost: { investment: 700 } }],
    lines: [{ from: "plant", to: "town", length: 1, cable: "wire" }],
  };
  const { status, stdout } = await run({ ...withParts(owned("large", 30), solar), network }, command, "--json");
  const { alternatives, points } = JSON.parse(stdout);
  expect(status).toBe(1);
  expect(points ?? alternatives.map(({ outlay }) => outlay)).toEqual(command === "compare" ? [1700] : []);
});
