// From packages/sizing/README.md. Edit it there, then run `npm run snippets`.
import { pareto, sensitivity, size, type SizingProblem, sweep } from "@mg/sizing";

// A week of hours, which stands for the year. A size is a number, or a range to choose from.
const hours = Array.from({ length: 24 * 7 }, (_, hour) => hour);
const clearness = [0.8, 0.7, 0.3, 0.5, 0.8, 0.2, 0.6];
const sun = hours.map((hour) => clearness[Math.floor(hour / 24)] * Math.max(0, Math.sin(((hour - 6) * Math.PI) / 12)));
const problem: SizingProblem = {
  project: { lifetime: 25, discountRate: 0.05 },
  load: hours.map((hour) => (hour % 24 >= 18 ? 80 : 40)),
  components: [
    { type: "photovoltaic", name: "pv", size: { min: 0, max: 1000 }, output: sun, lifetime: 30, cost: { investment: 1400 } },
    { type: "battery", size: { min: 0, max: 3000, step: 5 }, lossFactor: 0.06, lifetime: 10, cost: { investment: 360 } },
    {
      type: "generator",
      name: "diesel",
      size: { min: 0, max: 200 },
      fuel: { slope: 0.24, price: 1 },
      lifetimeHours: 15000,
      cost: { investment: 400, omPerHour: 0.02 },
    },
  ],
  constraints: { sheddingFraction: { max: 0.001 }, renewableFraction: { min: 0.8 } },
};

const design = size(problem);
console.log(design.status, design.sizes, design.indicators.coe);

console.log(sensitivity(problem, design.sizes).inputs[0]); // the price that matters most
for (const { indicators } of pareto(problem, { against: "co2", points: 3 }).points) console.log(indicators.co2, indicators.npc);
for (const { values, design } of sweep(problem, { vary: { "diesel.fuel.price": [0.8, 2] } }).points) console.log(values, design.sizes);
