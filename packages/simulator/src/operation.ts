// Records the step-by-step results of one year, while the model runs it directly.
import { add, at, isTraced, mul, type Scalar, sum } from "@mg/autodiff";
import { InputError } from "./input/error.js";
import { withoutResidue, zip } from "./model/numerics.js";
import type { Moment, Observer } from "./model/operate.js";
import { withRole } from "./model/plant.js";
import { chargeLimit, dischargeLimit } from "./model/step/batteries.js";
import { askedAt } from "./model/step/demand.js";
import type { Equipment } from "./model/step/equipment.js";
import { byName, type Prepared } from "./prepare.js";
import type { ComponentOperation, Operation } from "./results.js";

/** The series of what is read from each step. */
type Series = (read: (moment: Moment) => Scalar) => Scalar[];

function unitsOf({ plant, batteries }: Equipment, series: Series): ComponentOperation<Scalar>[] {
  // Adding 0 turns -0 into 0.
  const tidy: Series = (read) => series((moment) => add(withoutResidue(read(moment)), 0));
  return plant.units.map((unit) => {
    const i = withRole(plant, unit.role).indexOf(unit);
    switch (unit.role) {
      case "source":
        return { power: series(({ step }) => mul(mul(unit.working, unit.derating), at(unit.output, step))) };
      case "dispatchable":
        return { power: tidy(({ flows }) => flows.generators[i].power) };
      case "converter":
        return {
          power: tidy(({ flows }) => flows.converters[i].power),
          losses: tidy(({ flows }) => flows.converters[i].loss),
        };
      case "storage":
        return {
          power: tidy(({ flows }) => flows.batteries[i].power),
          energy: tidy(({ flows }) => flows.batteries[i].energy),
          chargeLimit: tidy(({ before }) => chargeLimit(batteries[i], before.energies[i])),
          dischargeLimit: tidy(({ before }) => dischargeLimit(batteries[i], before.energies[i])),
        };
    }
  });
}

/** The results of a year, with the units in a list. */
type Layout = Omit<Operation<Scalar>, "components"> & { readonly components: ComponentOperation<Scalar>[] };

/** `series` gives each list while it is still empty. */
function layoutOf({ tankNames }: Prepared, equipment: Equipment, series: Series): Layout {
  const { plant, hasReserve, lineLosses, stores } = equipment;
  const tanks = tankNames.map((_, i) => ({
    power: series(({ flows }) => flows.tanks[i].power),
    energy: series(({ flows }) => flows.tanks[i].level),
  }));
  return {
    netLoad: series(({ flows }) => flows.net),
    shedding: series(({ flows }) => flows.shed),
    curtailment: series(({ flows }) => flows.curtailed),
    components: unitsOf(equipment, series),
    ...((plant.growth || tanks.length || lineLosses) && {
      load: series(({ flows, step }) => askedAt(plant, flows.tanks, step)),
    }),
    ...(hasReserve && { shortage: series(({ flows }) => flows.shortage) }),
    ...(stores.some(({ converter }) => converter) && {
      converterLosses: series(({ flows }) => withoutResidue(sum(flows.converters.map(({ loss }) => loss)))),
    }),
    ...(lineLosses && { lineLosses: series(({ flows }) => flows.lineLoss) }),
    ...(tanks.length && { deferrable: byName(tankNames, tanks) }),
  };
}

/** An observer of one year's steps, and the series that it has seen. */
export function recorder(prepared: Prepared): { observe: Observer; operation: () => Operation<Scalar> } {
  const columns: { read: (moment: Moment) => Scalar; values: Scalar[] }[] = [];
  const series: Series = (read) => columns[columns.push({ read, values: [] }) - 1].values;
  let layout: Layout | undefined;
  return {
    observe(moment) {
      if (isTraced(moment.step)) {
        const message = "series is true, but must be false inside compile; call simulate outside it.";
        throw new InputError([{ path: ["series"], message }]);
      }
      layout ??= layoutOf(prepared, moment.equipment, series);
      for (const { read, values } of columns) values.push(read(moment));
    },
    operation: () => ({ ...layout!, components: byName(prepared.names, layout!.components, (a, b) => zip(a, b, add)) }),
  };
}
