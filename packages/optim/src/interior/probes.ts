import type { Point } from "../problem.js";
import { absoluteDot, dot, largest, longestStep, plus, scattered, times } from "./arrays.js";
import { fewVariables } from "./curvature.js";
import type { Trial } from "./scaled.js";
import type { State } from "./state.js";

/**
 * Looks for a lower point near one where the optimality conditions hold, as there is at a saddle, at an inflection or
 * on a plateau. It samples the Lagrangian along directions that keep to the active constraints and bounds.
 */
export function findLowerPoint(state: State): Point | undefined {
  // Second derivatives tell all about a quadratic.
  const { isQuadratic, hessian } = state.scaled.source;
  if (isQuadratic && (state.shift === 0 || hessian?.rows.length === 0)) return undefined;
  for (const direction of directions(state)) {
    const lower = probe(state, direction) ?? probe(state, times(direction, -1));
    if (lower) return lower.point;
  }
  return undefined;
}

function* directions(state: State): Generator<Float64Array> {
  const { scaled, system, iterate } = state;
  const { variables, units } = scaled;
  const sizes = iterate.position.map((value) => Math.max(1, Math.abs(value)));
  const noResiduals = new Float64Array(scaled.constraints);
  const relative = (direction: Float64Array): number =>
    largest(direction.subarray(0, variables).map((value, j) => value / sizes[j]));
  const pattern = (entry: (j: number) => number): Float64Array =>
    sizes.map((size, j) => (j < variables && units[j] > 0 ? entry(j) / size : 0));
  const mixed = pattern((j) => scattered(j) - 0.5);

  // Inverse iteration with the last Newton system finds where the Hessian, or its estimate, is lowest.
  let weakest = mixed;
  for (let round = 0; round < (state.shift > 0 ? 20 : 2); round++) {
    weakest = system.solve(weakest, noResiduals, false).position;
    weakest = times(weakest, 1 / relative(weakest));
  }
  const tangents = [mixed, pattern((j) => 0.5 + scattered(j))];
  if (state.estimate || state.shift > 0) tangents.push(pattern((j) => (-1) ** j * (0.5 + scattered(j))));
  // With this curvature, the system projects a vector on the directions that the constraints and stiff bounds leave.
  const stiffness = scaled.barriers.stiffness(iterate.gaps, state.forces);
  const curvatures = sizes.map((size) => state.size / size ** 2);
  const project = (force: Float64Array): Float64Array => system.solve(times(force, state.size), noResiduals).position;
  const blocks = { jacobian: iterate.jacobian, stiffness: plus(stiffness, 1, curvatures), shift: 0 };
  if (system.factorize({ ...blocks, softness: 0 }) !== "right") system.factorize({ ...blocks, softness: 1e-12 });

  const forces = [weakest.map((value, j) => value / sizes[j] ** 2), ...tangents];
  if (variables <= fewVariables) for (let j = 0; j < variables; j++) forces.push(pattern((k) => Number(k === j)));
  for (const force of forces) {
    const direction = project(force);
    const length = relative(direction);
    if (length > 1e-3 && length < Infinity) yield times(direction, 1 / length);
  }
}

/** A clearly lower point along `direction`, whose relative length is 1. */
function probe(state: State, direction: Float64Array): Trial | undefined {
  const { scaled, iterate, multipliers, forces } = state;
  const changes = scaled.barriers.changes(direction);
  const flat = 100 * state.negligible;
  const furthest = scaled.source.isQuadratic ? 1 : 1e10;
  const reach = furthest * longestStep(iterate.gaps, times(changes, furthest), 0.99);
  let lowest: { trial: Trial; rise: number } | undefined;
  for (let distance = Math.min(1e-3, reach); ; distance = Math.min(10 * distance, reach)) {
    const trial = scaled.at(plus(iterate.position, distance, direction));
    if (trial.infeasibility === Infinity) break;
    // Far out, the direction may have left the constraints, so only a feasible point and its own objective count.
    const isFar = distance > 0.2;
    if (isFar && !scaled.model.isFeasible(trial.point)) break;
    const pull = dot(multipliers, plus(trial.residuals, -1, iterate.residuals)) - distance * dot(forces, changes);
    const rise = trial.objective - iterate.objective + (isFar ? Math.max(0, pull) : pull);
    const noise = flat + 1e-12 * absoluteDot(iterate.gradient, trial.position);
    if (rise > noise || (lowest && rise >= lowest.rise)) break;
    if (rise < -noise) lowest = { trial, rise };
    // While it is level, go further: a variable's scale may be larger than it seemed.
    if (!(distance < reach) || (distance >= 1 && rise >= 0)) break;
  }
  return lowest?.trial;
}
