// Climates and components from which the benchmark's problems are built, on synthetic years.
import { resolveProject } from "@mg/site";

/** Twelve monthly means that swing about `mean` by a share, and peak in the month `peak` (0 is January). */
const seasonal = (mean, swing, peak) =>
  Array.from({ length: 12 }, (_, month) => mean * (1 + swing * Math.cos(((month - peak) * Math.PI) / 6)));

export const climates = {
  tropical: { latitude: -9, sun: seasonal(0.18, 0.12, 10), wind: seasonal(4.8, 0.25, 6), load: [0.05, 0] },
  desert: { latitude: 24, sun: seasonal(0.21, 0.15, 5), wind: seasonal(5.2, 0.1, 3), load: [0.25, 6] },
  temperate: { latitude: 44, sun: seasonal(0.14, 0.5, 5.5), wind: seasonal(6.2, 0.2, 0), load: [0.2, 0] },
  northern: { latitude: 61, sun: seasonal(0.09, 0.9, 5.5), wind: seasonal(7.8, 0.25, 0), load: [0.35, 0] },
};

export const upTo = (max, step) => ({ min: 0, max, ...(step && { step }) });

export const pv =
  (size, investment = 1100) =>
  ({ sun }) => ({
    type: "photovoltaic",
    name: "pv",
    size,
    output: { monthly: sun },
    lifetime: 25,
    cost: { investment, om: 15 },
  });
export const wind =
  (size, investment = 2200, name = "wind", hubHeight = 45) =>
  (climate) => ({
    type: "wind",
    name,
    size,
    speed: { monthly: climate.wind },
    measurementHeight: 10,
    hubHeight,
    shearExponent: 0.14,
    curve: { cutIn: 3, rated: 12, cutOut: 25 },
    lifetime: 20,
    cost: { investment, om: 50 },
  });
export const river = (size) => () => ({
  type: "renewable",
  name: "river",
  size,
  output: { monthly: seasonal(0.5, 0.8, 4) },
  lifetime: 40,
  cost: { investment: 7000, om: 120 },
});
export const battery = (size, more) => () => ({
  type: "battery",
  name: "battery",
  size,
  chargeRate: 0.5,
  dischargeRate: 0.7,
  lossFactor: 0.05,
  minCharge: 0.1,
  lifetime: 14,
  cycleLife: 4000,
  cost: { investment: 330, om: 6 },
  ...more,
});
export const leadAcid = (size) =>
  battery(size, {
    name: "lead",
    chargeRate: 0.2,
    dischargeRate: 0.25,
    lossFactor: 0.1,
    minCharge: 0.4,
    lifetime: 9,
    cycleLife: 900,
    cost: { investment: 110, om: 4 },
  });
export const diesel = (size, price, more) => () => ({
  type: "generator",
  name: "diesel",
  size,
  fuel: { intercept: 0.04, slope: 0.24, price },
  lifetimeHours: 18000,
  cost: { investment: 500, omPerHour: 0.02 },
  ...more,
});

export const converter =
  (size, name = "inverter", more) =>
  () => ({
    type: "converter",
    name,
    size,
    efficiency: 0.96,
    lifetime: 12,
    cost: { investment: 300, om: 3 },
    ...more,
  });

/** A component with further fields. */
export const having = (component, more) => (climate) => ({ ...component(climate), ...more });

export const shedding = (max) => ({ constraints: { sheddingFraction: { max } } });
export const cycleCharging = (setPoint) => ({
  dispatch: { strategy: "cycle-charging", ...(setPoint && { setPoint }) },
});

/** The problem for a climate, a mean load in kW, a daily shape, components and other fields. `seed` picks its year. */
export async function problemOf([place, meanLoad, shape, components, { deferrable, ...rest }], seed = 1) {
  const climate = climates[place];
  const seeded = (key, value) => (value?.monthly ? { ...value, seed } : value);
  const file = {
    version: 1,
    site: { latitude: climate.latitude, longitude: 0 },
    project: { lifetime: 20, discountRate: 0.06 },
    load: { monthly: seasonal(meanLoad, ...climate.load), shape },
    components: components.map((component) => component(climate)),
    ...rest,
  };
  const { problem } = await resolveProject(JSON.parse(JSON.stringify(file, seeded)));
  if (!deferrable) return problem;
  return { ...problem, deferrable: deferrable.map((tank) => ({ ...tank, load: problem.load.map(() => tank.load) })) };
}
