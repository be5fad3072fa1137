// The inputs of E. de Godoy Antunes, "Islanded microgrid optimal sizing using gradient-based algorithm" (MSc thesis,
// UFRGS, 2022): its table 5, its four scenarios and its appendix A. Money is in US dollars.
import type { Component, Microgrid } from "@mg/simulator";
import type { Year } from "@mg/site";
import type { SizeRange, SizingProblem } from "@mg/sizing";

export const componentNames = ["pv", "wind", "battery", "diesel"] as const;
export type ComponentName = (typeof componentNames)[number];

/** kW, or kWh for the battery. A component that is left out is absent. */
export type Sizes<Size = number> = { readonly [Name in ComponentName]?: Size };

export interface Scenario {
  readonly number: number;
  readonly title: string;
  /** The components that are sized, each from 0 to `upper`, with the step of its grid of starts. */
  readonly variables: readonly { readonly name: ComponentName; readonly upper: number; readonly gridStep: number }[];
  readonly fixed: Sizes;
  readonly maxSheddingFraction?: number;
  /** The factor that the thesis chose for this scenario. */
  readonly relaxation: number;
  readonly psoIterations: number;
  /** An arbitrary point far from the optimum, in the order of `variables`, for a single run. */
  readonly start: readonly number[];
}

export const relaxations: readonly number[] = [0.01, 0.05, 0.1, 0.25, 0.5, 0.75];

const variables = (gridSteps: Sizes): Scenario["variables"] =>
  componentNames.flatMap((name) => {
    const gridStep = gridSteps[name];
    return gridStep === undefined ? [] : [{ name, upper: name === "diesel" ? 2000 : 10_000, gridStep }];
  });

export const scenarios: readonly Scenario[] = [
  {
    number: 1,
    title: "Solar and battery, beside an 1,800 kW generator",
    variables: variables({ pv: 200, battery: 200 }),
    fixed: { diesel: 1800 },
    relaxation: 0.1,
    psoIterations: 100,
    start: [3531, 6549],
  },
  {
    number: 2,
    title: "Solar, battery and generator, shedding at most 0.1%",
    variables: variables({ pv: 1000, battery: 1000, diesel: 200 }),
    fixed: {},
    maxSheddingFraction: 0.001,
    relaxation: 0.25,
    psoIterations: 100,
    start: [1357, 7913, 1193],
  },
  {
    number: 3,
    title: "Solar, wind and battery, beside an 1,800 kW generator",
    variables: variables({ pv: 1000, wind: 1000, battery: 1000 }),
    fixed: { diesel: 1800 },
    relaxation: 0.1,
    psoIterations: 50,
    start: [1773, 7228, 8423],
  },
  {
    number: 4,
    title: "Solar, wind, battery and generator, shedding at most 0.1%",
    variables: variables({ pv: 1250, wind: 1250, battery: 1250, diesel: 500 }),
    fixed: {},
    maxSheddingFraction: 0.001,
    relaxation: 0.25,
    psoIterations: 50,
    start: [2035, 7671, 9389, 432],
  },
];

const project = { lifetime: 25, discountRate: 0.05, timestep: 1 };
const diesel = {
  type: "generator",
  name: "diesel",
  fuel: { intercept: 0, slope: 0.24, price: 1 },
  lifetimeHours: 15_000,
  cost: { investment: 400, omPerHour: 0.02 },
} as const;

/** The thesis' microgrid at these sizes, with load-following dispatch. */
export function microgridOf<Size = number>(year: Year, sizes: Sizes<Size>): Microgrid<number, Size> {
  const builders: Record<ComponentName, (size: Size) => Component<number, Size>> = {
    pv: (size) => ({
      type: "photovoltaic",
      name: "pv",
      size,
      output: year.solar,
      lifetime: 30,
      cost: { investment: 1400, om: 14 },
    }),
    wind: (size) => ({
      type: "wind",
      name: "wind",
      size,
      speed: year.wind,
      measurementHeight: 10,
      hubHeight: 85,
      shearExponent: 0.2,
      curve: { cutIn: 5, rated: 15, cutOut: 25 },
      lifetime: 20,
      cost: { investment: 1250, om: 33.25 },
    }),
    battery: (size) => ({
      type: "battery",
      name: "battery",
      size,
      chargeRate: 0.5,
      dischargeRate: 0.5,
      lossFactor: 0.06,
      lifetime: 10,
      cycleLife: 5000,
      cost: { investment: 359.5, om: 2.85 },
    }),
    diesel: (size) => ({ ...diesel, size }),
  };
  const components = componentNames.flatMap((name) => (sizes[name] === undefined ? [] : [builders[name](sizes[name])]));
  return { project, load: year.load, components };
}

/** All of a scenario's sizes, from the values of its variables. */
export function sizesAt<Size = number>(scenario: Scenario, values: readonly Size[]): Sizes<Size | number> {
  return {
    ...Object.fromEntries(scenario.variables.map(({ name }, index) => [name, values[index]])),
    ...scenario.fixed,
  };
}

/** A scenario as a problem for `size`. */
export function sizingProblem(scenario: Scenario, year: Year): SizingProblem {
  const ranges = scenario.variables.map(({ upper }): SizeRange => ({ min: 0, max: upper }));
  const constraints = { sheddingFraction: { max: scenario.maxSheddingFraction ?? 1 } };
  return { ...microgridOf(year, sizesAt(scenario, ranges)), constraints };
}

/** The design that the thesis compares with HOMER. */
export function validationMicrogrid(year: Year): Microgrid {
  const components: Component[] = [
    {
      type: "photovoltaic",
      name: "pv",
      size: 4063,
      output: year.solar,
      lifetime: 25,
      cost: { investment: 1200, om: 20 },
    },
    {
      type: "battery",
      name: "battery",
      size: 6744,
      chargeRate: 1,
      dischargeRate: 1,
      lossFactor: 0.05,
      initialCharge: 1,
      lifetime: 15,
      cycleLife: 3000,
      cost: { investment: 350, om: 10 },
    },
    { ...diesel, size: 900 },
  ];
  return { project, load: year.load, components };
}
