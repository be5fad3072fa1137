// From packages/simulator/README.md. Edit it there, then run `npm run snippets`.
import { appraise, type Microgrid, simulate } from "@mg/simulator";

// One day, which stands for the year. Units are kW, kWh, hours, years and litres; shares are fractions.
const sun = Array.from({ length: 24 }, (_, hour) => Math.max(0, 0.7 * Math.sin(((hour - 6) * Math.PI) / 12)));
const microgrid: Microgrid = {
  project: { lifetime: 25, discountRate: 0.05 },
  load: new Array(24).fill(50),
  components: [
    { type: "photovoltaic", name: "pv", size: 150, output: sun, lifetime: 30, cost: { investment: 1400, om: 14 } },
    { type: "battery", size: 300, lossFactor: 0.06, lifetime: 10, cycleLife: 5000, cost: { investment: 360 } },
    {
      type: "generator",
      name: "diesel",
      size: 60,
      fuel: { slope: 0.24, price: 1 },
      lifetimeHours: 15000,
      cost: { investment: 400, omPerHour: 0.02 },
    },
  ],
};

const { indicators, costs, warnings } = simulate(microgrid);
console.log(indicators.npc, indicators.renewableFraction, costs.diesel.fuel, warnings);
console.log(simulate(microgrid, { series: true }).operation.components.battery.energy); // kWh, step by step
console.log(appraise(microgrid).payback); // years, against diesel alone
