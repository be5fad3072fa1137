// Ushant as one linear program: the three sizes and the dispatch of every hour, chosen together with perfect foresight.
// Costs are linear once the battery has no limit on cycles and the generator costs only its fuel.
import type { SparseProblem } from "@mg/optim";
import { simulate, type Component, type Microgrid } from "@mg/simulator";
import type { Year } from "@mg/site";
import { microgridOf, type Sizes } from "./scenarios.js";

const battery = { rate: 0.5, lossFactor: 0.06 };
const fuel = { intercept: 0, slope: 0.24, price: 2.5 };
/** kW. It is free, and above any load of the island. */
const generatorSize = 1e4;

/** The thesis' microgrid, with the costs that make it linear. */
export function linearMicrogrid<Size = number>(year: Year, sizes: Sizes<Size>): Microgrid<number, Size | number> {
  const microgrid = microgridOf<Size | number>(year, { ...sizes, diesel: generatorSize });
  const components = microgrid.components.map((component): Component<number, Size | number> => {
    if (component.type === "generator") return { ...component, fuel, cost: { investment: 0 } };
    if (component.type !== "battery") return component;
    const { rate, lossFactor } = battery;
    return { ...component, chargeRate: rate, dischargeRate: rate, lossFactor, cycleLife: undefined };
  });
  return { ...microgrid, components };
}

/** Minimise `costs·x` for `x ≥ 0`, with `matrix·x = limits` in the first `equalities` rows and `≤` in the others. */
export interface LinearProgram {
  readonly costs: Float64Array;
  readonly matrix: { readonly rows: number[]; readonly columns: number[]; readonly values: number[] };
  readonly limits: number[];
  readonly equalities: number;
}

/** The variables are the sizes of solar, wind and battery, then four for each hour. The objective is the net present cost. */
export function linearProgram(year: Year): LinearProgram {
  // A simulation with sizes of 1 gives each source's output and each component's cost, for a unit of size.
  const unit = simulate(linearMicrogrid(year, { pv: 1, wind: 1, battery: 1 }), { series: true });
  const outputs = unit.operation!.components;
  const hours = year.load.length;
  const [solar, wind, capacity] = [0, 1, 2];
  const [generated, charged, discharged, stored] = [0, 1, 2, 3].map((part) => (hour: number) => 3 + 4 * hour + part);

  const costs = new Float64Array(3 + 4 * hours);
  costs.set([unit.costs.pv.total, unit.costs.wind.total, unit.costs.battery.total]);
  for (let hour = 0; hour < hours; hour++) {
    costs[generated(hour)] = (unit.costs.diesel.total / unit.usage.diesel.energy) * (8760 / hours);
  }

  const matrix: LinearProgram["matrix"] = { rows: [], columns: [], values: [] };
  const limits: number[] = [];
  function addRow(limit: number, ...terms: [factor: number, variable: number][]): void {
    for (const [factor, variable] of terms.filter(([factor]) => factor !== 0)) {
      matrix.rows.push(limits.length);
      matrix.columns.push(variable);
      matrix.values.push(factor);
    }
    limits.push(limit);
  }
  const { rate, lossFactor } = battery;
  for (let t = 0; t < hours; t++) {
    // The battery starts empty.
    const carried = t === 0 ? 0 : -1;
    addRow(0, [1, stored(t)], [carried, stored(t - 1)], [lossFactor - 1, charged(t)], [1 + lossFactor, discharged(t)]);
  }
  for (let t = 0; t < hours; t++) {
    // Supply covers the load, and any surplus is curtailed.
    const [sun, breeze] = [outputs.pv.power[t], outputs.wind.power[t]];
    addRow(-year.load[t], [-sun, solar], [-breeze, wind], [-1, generated(t)], [-1, discharged(t)], [1, charged(t)]);
    addRow(0, [1, stored(t)], [-1, capacity]);
    addRow(0, [1, charged(t)], [-rate, capacity]);
    addRow(0, [1, discharged(t)], [-rate, capacity]);
  }
  return { costs, matrix, limits, equalities: hours };
}

/** A linear program as a problem for `interiorPoint`. */
export function asSparseProblem({ costs, matrix, limits, equalities }: LinearProgram): SparseProblem {
  const { rows, columns, values } = matrix;
  return {
    evaluate(x) {
      const excess = new Float64Array(limits.length);
      for (let row = 0; row < limits.length; row++) excess[row] = -limits[row];
      for (let k = 0; k < rows.length; k++) excess[rows[k]] += values[k] * x[columns[k]];
      let objective = 0;
      for (let j = 0; j < x.length; j++) objective += costs[j] * x[j];
      return { objective, equalities: excess.subarray(0, equalities), inequalities: excess.subarray(equalities) };
    },
    gradient: () => costs,
    jacobian: matrix,
    hessian: { rows: [], columns: [], values: [] },
    lower: new Float64Array(costs.length),
  };
}
