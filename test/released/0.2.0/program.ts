// A user's program, as written for 0.2.0. It must keep compiling and running, so never edit it.
import {
  add,
  at,
  collect,
  compile,
  derivative,
  div,
  findRoot,
  fixedPoint,
  generic,
  gradient,
  lastCall,
  lt,
  mul,
  put,
  type Scalar,
  stopGradient,
  sub,
  sum,
  vector,
  whileLoop,
} from "@mg/autodiff";
import { interiorPoint, slsqp, type SparseProblem } from "@mg/optim";
import { yearTable } from "@mg/report";
import { appraise, compileModel, type Converter, type Generator, type Network, simulate } from "@mg/simulator";
import { appraiseDesign, compare, size, type SizingProblem, sweep, withSizes } from "@mg/sizing";

function expectNear(name: string, actual: number | null | undefined, expected: number): void {
  if (!(Math.abs((actual ?? NaN) / expected - 1) < 1e-4)) throw new Error(`${name} is ${actual}, not ${expected}.`);
}

function expectSame(name: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${name} is ${String(actual)}, not ${String(expected)}.`);
}

// Loops and solvers.
const newton = (square: Scalar) => fixedPoint((x: Scalar) => div(add(x, div(square, x)), 2), 2 as Scalar).value;
expectNear("The slope of a square root", derivative(newton)(4), 0.25);
const cubeRoot = (cube: Scalar) => findRoot((x: Scalar) => sub(mul(x, mul(x, x)), cube), 1 as Scalar).value;
expectNear("The slope of a cube root", derivative(cubeRoot)(8), 1 / 12);

const doubled = compile((start: Scalar) =>
  whileLoop(
    (x) => lt(x, 100),
    start,
    (x) => mul(x, 2),
    { maxTurns: 20 },
  ),
);
expectSame("Three, doubled past 100", doubled(3), 192);
expectSame("Whether it was compiled", lastCall(doubled)?.compiled, true);

const powers = generic((x: Scalar) => sum(collect(3, x, (power) => ({ state: mul(power, x), output: power })).outputs));
const fourteen: number = powers(2);
expectSame("2 + 4 + 8", fourteen, 14);
expectSame("The slope through a vector", derivative((x: Scalar) => at(put(vector(3, 0), 1, mul(x, 5)), 1))(1), 5);
const held = gradient(({ a, b }: { a: Scalar; b: Scalar }) => mul(mul(a, b), stopGradient(a)))({ a: 2, b: 3 });
expectSame("The slope past a held value", held.a, 6);

// The point of the line x + y = 2 that is nearest to (0, 4) is (-1, 3).
const nearest: SparseProblem = {
  evaluate: ([x, y]) => ({ objective: x ** 2 + (y - 4) ** 2, equalities: [x + y - 2] }),
  gradient: ([x, y]) => [2 * x, 2 * (y - 4)],
  jacobian: { rows: [0, 0], columns: [0, 1], values: [1, 1] },
  hessian: { rows: [0, 1], columns: [0, 1], values: [2, 2] },
};
expectNear("The nearest point", interiorPoint(nearest, { start: [0, 0] }).x[1], 3);
const far = { evaluate: ([x]: readonly number[]) => ({ objective: (x / 1e6 - 2) ** 2 }) };
expectNear("A large variable", slsqp(far, { start: [0], typicalSizes: [1e6] }).x[0], 2e6);

// A steady 10 kW, with no discounting. The river gives 0.5 kW for each kW installed.
const terms = { project: { lifetime: 1, discountRate: 0 }, load: [10, 10] };
const river = { type: "renewable" as const, name: "river", output: [0.5, 0.5], lifetime: 1, cost: { investment: 300 } };
const diesel: Generator = {
  type: "generator",
  name: "diesel",
  size: 20,
  fuel: { slope: 0.25, price: 1 },
  lifetimeHours: 8760,
  cost: { investment: 0 },
};

// An inverter of 8 kW draws 10 of the river's 15. With a reserve of 25 kW, 35 must be ready, and only 28 are.
const inverter: Converter = {
  type: "converter",
  name: "inverter",
  size: 8,
  efficiency: 0.8,
  lifetime: 1,
  cost: { investment: 0 },
};
const { indicators } = simulate({
  ...terms,
  components: [{ ...river, size: 30, converter: "inverter" }, inverter, diesel],
  dispatch: { reserve: { fixed: 25 } },
});
expectNear("The inverter's losses", indicators.converterLosses, 2 * 8760);
expectNear("The shortage", indicators.shortageFraction, 0.7);

// The cheaper generator runs, though it is listed last. It also serves a pump of 2 kW.
const fleet = simulate({
  ...terms,
  deferrable: [{ name: "pump", load: [2, 2], storage: 10, maxPower: 5 }],
  components: [diesel, { ...diesel, name: "lean", fuel: { slope: 0.2, price: 1 } }],
  dispatch: { generators: "cheapest" },
});
expectNear("The fleet's cost", fleet.indicators.npc, 12 * 8760 * 0.2);

// Demand doubles in year 2. So does the river, and half of the addition's life is salvaged.
const range = { min: 0, max: 100 };
const growing: SizingProblem = {
  ...terms,
  project: { lifetime: 2, discountRate: 0, growth: 1 },
  components: [{ ...river, lifetime: 2, size: range, additions: [{ year: 1, size: range }] }, diesel],
};
const life = size(growing);
expectNear("The addition", life.sizes["river@1"], 20);
expectNear("The life's cost", life.indicators.npc, 20 * 300 + 20 * 150);
expectNear("The second year's supply", life.years?.[1].indicators.servedEnergy, 20 * 8760);
const byYear = compileModel(withSizes(growing, life.sizes), { sizes: ["river@1"], indicators: [], yearly: ["fuel"] });
expectNear("The second year's fuel with no addition", byYear.evaluate([0])["fuel@2"], 10 * 8760 * 0.25);
expectSame("The rows of the years", yearTable(growing, life).rows.length, 2);

// A kW of river saves 1,095 of fuel in the future that needs it, so it pays at even odds.
const problem: SizingProblem = { ...terms, components: [{ ...river, size: range }, diesel] };
const futures = size({ ...problem, scenarios: [{ name: "as is" }, { name: "busy", weight: 1, set: { load: 2 } }] });
expectNear("The size for both futures", futures.sizes.river, 40);
expectSame("The second future", futures.scenarios?.[1].name, "busy");

expectNear("The best alternative", compare(problem).alternatives[0].design.indicators.npc, 6000);
expectNear("Cheap fuel", sweep(problem, { vary: { "fuel.price": [0.1] } }).points[0].design.indicators.npc, 2190);

// The owner pays half of 6,000, and wants it back with 10% after the year.
const finance = { equityReturn: 0.1, grant: 0.5 };
expectNear("The tariff", appraise(withSizes(problem, { river: 20 }), { finance }).finance?.tariff, 3300 / 87_600);
const appraisal = appraiseDesign(problem, { sizes: { river: 20 } }, { finance: { tariff: 7200 / 87_600 } });
expectNear("The return", appraisal.finance?.equityIrr, 0.2);

// 10 kW through 1.44 Ω at 400 V: v · (1 − v) = 0.09, so v is 0.9 and a ninth is lost.
const cables = [
  { name: "thin", resistance: 1.44, cost: { investment: 0 } },
  { name: "thick", resistance: 0.144, cost: { investment: 10_000 } },
];
const network: Network = {
  voltage: 0.4,
  main: "plant",
  buses: [{ name: "plant" }, { name: "farm", share: 1 }],
  cables,
  lines: [{ from: "plant", to: "farm", length: 1, cable: "thin" }],
};
const flow = simulate({ ...terms, components: [diesel], network }).indicators;
expectNear("The lowest voltage", flow.minVoltage, 0.9);
expectNear("The lines' losses", flow.lineLosses, 87_600 / 9);
const wired = size({
  ...problem,
  network: { ...network, lines: [{ ...network.lines[0], cable: ["thin", "thick"] }] },
  constraints: { minVoltage: { min: 0.95 } },
});
expectSame("The cable", wired.cables?.["plant-farm"], "thick");

console.log("As released.");
