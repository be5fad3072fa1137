// Varied sizing problems on synthetic years: other climates, prices, strategies, limits and scales.
import { resolveProject } from "@mg/site";

/** Twelve monthly means that swing about `mean` by a share, and peak in the month `peak` (0 is January). */
const seasonal = (mean, swing, peak) =>
  Array.from({ length: 12 }, (_, month) => mean * (1 + swing * Math.cos(((month - peak) * Math.PI) / 6)));

const climates = {
  tropical: { latitude: -9, sun: seasonal(0.18, 0.12, 10), wind: seasonal(4.8, 0.25, 6), load: [0.05, 0] },
  desert: { latitude: 24, sun: seasonal(0.21, 0.15, 5), wind: seasonal(5.2, 0.1, 3), load: [0.25, 6] },
  temperate: { latitude: 44, sun: seasonal(0.14, 0.5, 5.5), wind: seasonal(6.2, 0.2, 0), load: [0.2, 0] },
  northern: { latitude: 61, sun: seasonal(0.09, 0.9, 5.5), wind: seasonal(7.8, 0.25, 0), load: [0.35, 0] },
};

const upTo = (max, step) => ({ min: 0, max, ...(step && { step }) });

const pv =
  (size, investment = 1100) =>
  ({ sun }) => ({
    type: "photovoltaic",
    name: "pv",
    size,
    output: { monthly: sun },
    lifetime: 25,
    cost: { investment, om: 15 },
  });
const wind =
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
const river = (size) => () => ({
  type: "renewable",
  name: "river",
  size,
  output: { monthly: seasonal(0.5, 0.8, 4) },
  lifetime: 40,
  cost: { investment: 7000, om: 120 },
});
const battery = (size, more) => () => ({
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
const leadAcid = (size) =>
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
const diesel = (size, price, more) => () => ({
  type: "generator",
  name: "diesel",
  size,
  fuel: { intercept: 0.04, slope: 0.24, price },
  lifetimeHours: 18000,
  cost: { investment: 500, omPerHour: 0.02 },
  ...more,
});

const shedding = (max) => ({ constraints: { sheddingFraction: { max } } });
const cycleCharging = (setPoint) => ({ dispatch: { strategy: "cycle-charging", ...(setPoint && { setPoint }) } });

/** By name: climate, mean load in kW, daily shape, components, and the rest of the problem. */
const definitions = {
  "tropical village": [
    "tropical",
    40,
    "village",
    [pv(upTo(800)), battery(upTo(2500)), diesel(upTo(150), 1.3)],
    shedding(0.01),
  ],
  "northern town, dear fuel": [
    "northern",
    900,
    "residential",
    [pv(upTo(8000)), wind(upTo(8000)), battery(upTo(20000)), diesel(upTo(3000), 2)],
    shedding(0.002),
  ],
  "cheap fuel": [
    "temperate",
    300,
    "industrial",
    [pv(upTo(3000), 1600), wind(upTo(3000), 3500), battery(upTo(6000)), diesel(upTo(800), 0.35)],
    shedding(0.001),
  ],
  "minimum load": [
    "temperate",
    200,
    "residential",
    [pv(upTo(2500)), wind(upTo(2000)), battery(upTo(5000)), diesel(upTo(600), 1.1, { minLoad: 0.35 })],
    shedding(0.001),
  ],
  "cycle charging": [
    "desert",
    120,
    "commercial",
    [pv(upTo(1500)), battery(upTo(4000)), diesel(upTo(400), 0.9, { minLoad: 0.25 })],
    { ...shedding(0.002), ...cycleCharging() },
  ],
  "set point": [
    "tropical",
    60,
    "village",
    [pv(upTo(900)), wind(upTo(400)), battery(upTo(2500)), diesel(upTo(200), 1, { minLoad: 0.3 })],
    { ...shedding(0.001), ...cycleCharging(0.7) },
  ],
  "seven free sizes": [
    "temperate",
    500,
    "residential",
    [
      pv(upTo(5000)),
      wind(upTo(4000)),
      river(upTo(300)),
      battery(upTo(8000)),
      leadAcid(upTo(12000)),
      diesel(upTo(1000), 1.2, { minLoad: 0.2 }),
      diesel(upTo(1000), 1.2, { name: "standby", minLoad: 0.2 }),
    ],
    shedding(0.001),
  ],
  "three generators": [
    "northern",
    700,
    "industrial",
    [
      pv(upTo(4000)),
      wind(upTo(5000)),
      battery(upTo(8000)),
      ...["first", "second", "third"].map((name) => diesel(upTo(1200), 0.9, { name })),
    ],
    shedding(0.0005),
  ],
  "no shedding": [
    "temperate",
    250,
    "residential",
    [pv(upTo(3000)), wind(upTo(2500)), battery(upTo(6000)), diesel(upTo(900), 1.2)],
    {},
  ],
  "no shedding, no generator": [
    "desert",
    30,
    "village",
    [pv(upTo(1500)), wind(upTo(500)), battery(upTo(4000), { initialCharge: 0.6 })],
    {},
  ],
  "95% renewable": [
    "northern",
    400,
    "residential",
    [pv(upTo(6000)), wind(upTo(6000)), battery(upTo(20000)), diesel(upTo(1500), 0.8)],
    { constraints: { sheddingFraction: { max: 0.001 }, renewableFraction: { min: 0.95 } } },
  ],
  "cost of energy": [
    "tropical",
    150,
    "commercial",
    [pv(upTo(2000)), wind(upTo(1000)), battery(upTo(5000)), diesel(upTo(500), 1.1)],
    { minimize: "coe", ...shedding(0.05) },
  ],
  "whole units": [
    "temperate",
    800,
    "residential",
    [pv(upTo(8000)), wind(upTo(5400, 900), 1700), battery(upTo(15000, 5)), diesel(upTo(2500, 250), 1.1)],
    shedding(0.001),
  ],
  "only whole units": [
    "tropical",
    12,
    "village",
    [pv(upTo(200, 0.4)), wind(upTo(60, 10), 3000), battery(upTo(600, 14)), diesel(upTo(50, 5), 1.5, { minLoad: 0.3 })],
    {},
  ],
  "one house, wide bounds": [
    "temperate",
    1,
    "residential",
    [pv(upTo(10000), 1500), battery(upTo(10000)), diesel(upTo(10000), 1.8)],
    shedding(0.005),
  ],
  "longest outage": [
    "desert",
    80,
    "village",
    [pv(upTo(1200)), battery(upTo(3000)), diesel(upTo(300), 1.4)],
    { constraints: { maxSheddingDuration: { max: 3 } } },
  ],
  "few running hours": [
    "tropical",
    100,
    "residential",
    [pv(upTo(2000)), wind(upTo(800)), battery(upTo(5000)), diesel(upTo(400), 0.7)],
    { constraints: { sheddingFraction: { max: 0.001 }, generatorHours: { max: 300 } } },
  ],
  "least CO₂ on a budget": [
    "temperate",
    100,
    "commercial",
    [pv(upTo(2000)), wind(upTo(1000)), battery(upTo(5000)), diesel(upTo(400), 0.8)],
    { minimize: "co2", constraints: { sheddingFraction: { max: 0.001 }, npc: { max: 3e6 } } },
  ],
};

export const problemNames = Object.keys(definitions);

/** The sizing problem of that name. Another `seed` gives it another year. */
export async function problemNamed(name, seed = 1) {
  const [place, meanLoad, shape, components, rest] = definitions[name];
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
  return (await resolveProject(JSON.parse(JSON.stringify(file, seeded)))).problem;
}
