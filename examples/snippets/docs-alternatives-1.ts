// From docs/alternatives.md. Edit it there, then run `npm run snippets`.
import { compare } from "@mg/sizing";

// A day and a night, which stand for the year.
const size = { min: 0, max: 1000 };
const { alternatives } = compare({
  project: { lifetime: 10, discountRate: 0.05, timestep: 12 },
  load: [10, 10],
  components: [
    { type: "photovoltaic", name: "solar", size, output: [1, 0], lifetime: 10, cost: { investment: 1000 } },
    { type: "battery", size, lifetime: 10, cost: { investment: 300 } },
    { type: "generator", name: "diesel", size, fuel: { slope: 0.25, price: 1 }, lifetimeHours: 20000, cost: { investment: 500 } },
  ],
});
for (const { components, strategy, design } of alternatives) console.log(components, strategy, design.status, design.indicators.npc);
