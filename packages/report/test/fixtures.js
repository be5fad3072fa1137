/** A made-up year of a village with sun, wind, a battery and a generator that is a little too small. */
export function village({ steps = 8760, timestep = 1, names = ["pv", "wind", "battery", "diesel"] } = {}) {
  const series = (value) => Array.from({ length: steps }, (_, step) => value(step * timestep));
  const wave = (hour, period, peak = 0) => Math.cos((2 * Math.PI * (hour - peak)) / period);
  return {
    project: { lifetime: 20, discountRate: 0.06, timestep, fixedCost: 30000 },
    load: series((hour) => 60 + 25 * wave(hour, 24, 19) + 12 * wave(hour, 8760)),
    components: [
      {
        type: "photovoltaic",
        name: names[0],
        size: 220,
        output: series(
          (hour) => Math.max(0, wave(hour, 24, 12)) * (0.6 - 0.2 * wave(hour, 8760) + 0.15 * wave(hour, 113)),
        ),
        lifetime: 25,
        cost: { investment: 1100, om: 15 },
      },
      {
        type: "wind",
        name: names[1],
        size: 80,
        speed: series((hour) => 6 + 3 * wave(hour, 97) + 2 * wave(hour, 41)),
        measurementHeight: 10,
        hubHeight: 30,
        shearExponent: 0.14,
        curve: { cutIn: 3, rated: 12, cutOut: 25 },
        lifetime: 20,
        cost: { investment: 2500, om: 60 },
      },
      { type: "battery", name: names[2], size: 400, minCharge: 0.1, lifetime: 12, cost: { investment: 350, om: 5 } },
      {
        type: "generator",
        name: names[3],
        size: 75,
        fuel: { intercept: 0.03, slope: 0.25, price: 1.3 },
        lifetimeHours: 15000,
        cost: { investment: 500, omPerHour: 0.02 },
      },
    ],
  };
}

/** Four hours, worked by hand: the sun gives 30 kW in the first, into a load of 10 kW and a battery of 15 kWh. */
export const fourHours = {
  project: { lifetime: 10, discountRate: 0 },
  load: [10, 10, 10, 10],
  components: [
    { type: "photovoltaic", name: "pv", size: 30, output: [1, 0, 0, 0], lifetime: 10, cost: { investment: 100 } },
    { type: "battery", size: 15, lifetime: 20, cost: { investment: 200 } },
    { type: "generator", size: 6, fuel: { slope: 0.25, price: 1 }, lifetimeHours: 43800, cost: { investment: 50 } },
  ],
};
