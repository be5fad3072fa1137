// From docs/network.md. Edit it there, then run `npm run snippets`.
import { simulate } from "@mg/simulator";
import { size, type SizingProblem, withSizes } from "@mg/sizing";

const cable = ["ABC 25", "ABC 50"];
const problem: SizingProblem = {
  project: { lifetime: 20, discountRate: 0.08 },
  load: [8, 6, 12, 45],
  components: [
    {
      type: "generator",
      size: { min: 0, max: 100 },
      fuel: { slope: 0.28, price: 1 },
      lifetimeHours: 20000,
      cost: { investment: 500 },
    },
  ],
  network: {
    voltage: 0.4, // kV between phases
    main: "plant",
    powerFactor: 0.9,
    buses: [{ name: "plant" }, { name: "market", share: 3 }, { name: "farms", share: 1 }],
    cables: [
      { name: "ABC 25", resistance: 1.2, reactance: 0.127, ampacity: 97, cost: { investment: 6000 } },
      { name: "ABC 50", resistance: 0.641, reactance: 0.114, ampacity: 146, cost: { investment: 11000 } },
    ],
    lines: [
      { from: "plant", to: "market", length: 0.2, cable },
      { from: "market", to: "farms", length: 0.3, cable },
    ],
  },
  constraints: { minVoltage: { min: 0.93 }, maxLoading: { max: 1 } },
};

const design = size(problem);
console.log(design.cables); // { "plant-market": "ABC 50", "market-farms": "ABC 25" }

const { network } = simulate(withSizes(problem, design.sizes, design.cables));
console.log(network?.extremes.minVoltage); // { place: "farms", step: 3, year: 1 }
