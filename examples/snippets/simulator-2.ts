// From packages/simulator/README.md. Edit it there, then run `npm run snippets`.
import { simulate } from "@mg/simulator";

const sun = Array.from({ length: 24 }, (_, hour) => Math.max(0, 0.8 * Math.sin(((hour - 6) * Math.PI) / 12)));
const dcSide = { converter: "inverter", lifetime: 12 };
const { years = [] } = simulate({
  project: { lifetime: 15, discountRate: 0.08, growth: 0.05 },
  load: new Array(24).fill(20),
  components: [
    { type: "photovoltaic", ...dcSide, size: 90, output: sun, reserve: 0.25, cost: { investment: 700, trend: -0.02 } },
    { type: "battery", ...dcSide, size: 200, additions: [{ year: 7, size: 100 }], fade: 0.2, cost: { investment: 300 } },
    { type: "converter", name: "inverter", size: 40, efficiency: 0.96, lifetime: 12, cost: { investment: 350 } },
    {
      type: "generator",
      size: 30,
      minLoad: 0.3,
      fuel: { intercept: 0.06, slope: 0.24, price: 1.2 },
      lifetimeHours: 20000,
      cost: { investment: 450 },
    },
  ],
  dispatch: { reserve: { load: 0.1 } },
});
for (const { year, indicators } of years) console.log(year, indicators.fuel, indicators.shortageFraction);
