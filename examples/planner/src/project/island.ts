// The made-up island on which a visitor lands. Its figures are plausible for the trade winds; none is measured or quoted.
import type { ProjectComponent, ProjectFile } from "@mg/site";

/** The mean demand, kW, that the ranges of `newComponents` suit. */
export const meanLoad = 500;

export const newComponents = {
  photovoltaic: {
    type: "photovoltaic",
    name: "Solar",
    size: { min: 0, max: 5000 },
    output: { monthly: [3.6, 4.1, 4.7, 5, 5.1, 5.1, 5.2, 5.1, 4.8, 4.3, 3.7, 3.4], unit: "kWh/kWp/day" },
    lifetime: 25,
    cost: { investment: 1500, om: 20 },
  },
  wind: {
    type: "wind",
    name: "Wind",
    size: { min: 0, max: 3000 },
    speed: { monthly: [6.2, 6.1, 6.3, 6.4, 6.5, 7, 7.6, 7.1, 5.7, 5.1, 5.5, 6] },
    measurementHeight: 10,
    hubHeight: 45,
    shearExponent: 0.14,
    curve: { cutIn: 3, rated: 12, cutOut: 25 },
    lifetime: 20,
    cost: { investment: 2500, om: 80 },
  },
  renewable: {
    type: "renewable",
    name: "River",
    size: { min: 0, max: 200 },
    output: { monthly: [0.8, 0.8, 0.7, 0.6, 0.4, 0.3, 0.2, 0.2, 0.3, 0.5, 0.7, 0.8] },
    lifetime: 40,
    cost: { investment: 6000, om: 120 },
  },
  battery: {
    type: "battery",
    name: "Battery",
    size: { min: 0, max: 10000 },
    chargeRate: 0.5,
    dischargeRate: 0.5,
    lossFactor: 0.05,
    minCharge: 0.1,
    lifetime: 15,
    cycleLife: 5000,
    cost: { investment: 520, om: 10 },
  },
  generator: {
    type: "generator",
    name: "Diesel",
    size: { min: 0, max: 2500 },
    fuel: { slope: 0.27, price: 1 },
    lifetimeHours: 20000,
    cost: { investment: 500, omPerHour: 0.02 },
  },
  converter: {
    type: "converter",
    name: "Inverter",
    size: { min: 0, max: 2500 },
    efficiency: 0.96,
    lifetime: 15,
    cost: { investment: 300 },
  },
} satisfies Record<string, ProjectComponent>;

export const island: ProjectFile = {
  version: 1,
  name: "Example island",
  currency: "USD",
  site: { latitude: 28 },
  project: { lifetime: 25, discountRate: 0.07 },
  load: { monthly: [470, 460, 455, 465, 480, 520, 570, 590, 545, 500, 465, 480], shape: "residential" },
  components: [newComponents.photovoltaic, newComponents.wind, newComponents.battery, newComponents.generator],
  constraints: { sheddingFraction: { max: 0.001 } },
};
