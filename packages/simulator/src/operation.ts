// Records the step-by-step results while the model runs directly.
import { at, isTraced, mul, type Scalar, sub } from "@mg/autodiff";
import { InputError } from "./input/error.js";
import { chargeLimit, dischargeLimit } from "./model/batteries.js";
import type { Equipment } from "./model/dispatch.js";
import { withoutResidue } from "./model/numerics.js";
import type { Observer } from "./model/operate.js";
import type { Unit } from "./model/plant.js";
import { byName, type Prepared } from "./prepare.js";
import type { ComponentOperation, Operation } from "./results.js";

/** An empty record of the operation, and the observer that fills it. */
export function recorder({ plant, names }: Prepared): {
  operation: Operation<Scalar>;
  observer: (equipment: Equipment) => Observer;
} {
  const records = plant.units.map(({ role }): ComponentOperation<Scalar> =>
    role === "storage" ? { power: [], energy: [], chargeLimit: [], dischargeLimit: [] } : { power: [] },
  );
  const recordsOf = (role: Unit["role"]): ComponentOperation<Scalar>[] =>
    records.filter((_, i) => plant.units[i].role === role);
  const [sources, batteries, generators] = [recordsOf("source"), recordsOf("storage"), recordsOf("dispatchable")];
  const operation: Operation<Scalar> = {
    netLoad: [],
    shedding: [],
    curtailment: [],
    components: byName(names, records),
  };

  const observer =
    (equipment: Equipment): Observer =>
    (flows, before, step) => {
      if (isTraced(step)) {
        throw new InputError([
          { path: ["series"], message: "series is true, but must be false inside compile; call simulate outside it." },
        ]);
      }
      operation.netLoad.push(flows.net);
      operation.shedding.push(flows.shed);
      operation.curtailment.push(flows.curtailed);
      equipment.sources.forEach(({ rating, output }, i) => sources[i].power.push(mul(rating, at(output, step))));
      flows.generators.forEach(({ power }, i) => generators[i].power.push(withoutResidue(power)));
      flows.batteries.steps.forEach(({ power, energy }, i) => {
        batteries[i].power.push(withoutResidue(flows.batteries.direction === "charge" ? sub(0, power) : power));
        batteries[i].energy!.push(withoutResidue(energy));
        batteries[i].chargeLimit!.push(withoutResidue(chargeLimit(equipment.batteries[i], before.energies[i])));
        batteries[i].dischargeLimit!.push(withoutResidue(dischargeLimit(equipment.batteries[i], before.energies[i])));
      });
    };
  return { operation, observer };
}
