// From packages/simulator/README.md. Edit it there, then run `npm run snippets`.
import { compile, gradient, type Scalar } from "@mg/autodiff";
import { compileModel, type Microgrid, simulate } from "@mg/simulator";

const village = <S extends Scalar>(pv: S, fuelPrice: S): Microgrid<S | number> => ({
  project: { lifetime: 20, discountRate: 0.05 },
  load: [40, 60, 80, 50],
  components: [
    { type: "photovoltaic", name: "pv", size: pv, output: [0, 0.6, 0.3, 0], lifetime: 25, cost: { investment: 1400 } },
    { type: "generator", size: 80, fuel: { slope: 0.25, price: fuelPrice }, lifetimeHours: 15000, cost: { investment: 400 } },
  ],
});

const cost = ([pv, fuelPrice]: readonly Scalar[]) => simulate(village(pv, fuelPrice), { relaxation: 0.1 }).indicators.npc;
console.log(gradient(cost)([70, 1.2])); // for each kW of solar, and each unit of fuel price
console.log(compile(gradient(cost))([70, 1.2])); // the same, compiled

const model = compileModel(village(0, 1.2), { sizes: ["pv"], indicators: ["npc", "fuel"], relaxation: 0.1 });
console.log(model.evaluate([70]), model.derivatives([70])); // { npc, fuel }, and { npc: [...], fuel: [...] }
