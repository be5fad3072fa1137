import { dot, largest, longestStep, plus, times } from "./arrays.js";
import type { State, Step } from "./state.js";

/**
 * Mehrotra's (1992) method for a convex quadratic or linear program, where Newton's model is exact but for the products
 * of gaps and forces. It needs no line search, and chooses the barrier's weight anew at each step. Returns false if it
 * makes no progress, as on a problem that is not convex or not feasible.
 */
export function solveQuadratic(state: State): boolean {
  const { scaled } = state;
  const { barriers, model } = scaled;
  const isLinear = scaled.source.hessian?.rows.length === 0;
  startFarInside(state);
  const first = { products: dot(state.iterate.gaps, state.forces), residuals: state.iterate.infeasibility };
  /** The share of the first residuals that the steps so far should have left. */
  let left = 1;
  for (let record = Infinity, idle = 0; idle < 15; idle++) {
    const { iterate, forces } = state;
    const { gaps } = iterate;
    const mean = dot(gaps, forces) / barriers.count;
    if (!state.factorize(mean) || (!isLinear && state.shift > 1e-4)) return false;
    const predictor = state.stepFor(new Float64Array(gaps.length), iterate.residuals, false);
    const distance = state.distance(predictor);
    if (distance <= (idle < 3 ? 1 : 100) && model.isFeasible(iterate.point, idle < 3 ? 0.01 : 1)) return true;

    const reached = productsAfter(state, predictor, lengthsOf(state, predictor, 1));
    const least = (0.1 * state.negligible) / barriers.count;
    const target = Math.max(least, mean * Math.min(1, reached / (mean * barriers.count)) ** 3);
    const pushes = new Float64Array(gaps.length);
    for (let b = 0; b < gaps.length; b++) pushes[b] = (target - predictor.gaps[b] * predictor.forces[b]) / gaps[b];
    const step = centre(state, pushes, target);
    let [primal, dual] = lengthsOf(state, step, 0.995);
    if (!isLinear) primal = dual = Math.min(primal, dual);
    const trial = scaled.at(plus(iterate.position, primal, step.position));
    if (trial.infeasibility === Infinity) return false;
    state.moveTo(trial, plus(state.multipliers, dual, step.multipliers), plus(forces, dual, step.forces));
    left *= 1 - Math.min(primal, dual);
    const remaining = left + dot(trial.gaps, state.forces) / first.products;
    if (remaining < 0.8 * record) [record, idle] = [remaining, -1];
  }
  return false;
}

/** The longest steps for the unknowns and for the multipliers. */
function lengthsOf({ iterate, forces }: State, step: Step, share: number): [primal: number, dual: number] {
  return [longestStep(iterate.gaps, step.gaps, share), longestStep(forces, step.forces, share)];
}

function productsAfter({ iterate, forces }: State, step: Step, [primal, dual]: [number, number]): number {
  const { gaps } = iterate;
  let sum = 0;
  for (let b = 0; b < gaps.length; b++) sum += (gaps[b] + primal * step.gaps[b]) * (forces[b] + dual * step.forces[b]);
  return sum;
}

/** Gondzio's (1996) correctors: aim at a longer step, and draw the products that would block it towards `target`. */
function centre(state: State, firstPushes: Float64Array, target: number): Step {
  const { gaps, residuals } = state.iterate;
  const { forces } = state;
  let pushes = firstPushes;
  let step = state.stepFor(pushes);
  let lengths = lengthsOf(state, step, 1);
  for (let round = 0; round < 2 && Math.min(...lengths) < 0.8; round++) {
    const [primal, dual] = lengths.map((length) => Math.min(1, 1.5 * length + 0.1));
    const next = pushes.slice();
    for (let b = 0; b < gaps.length; b++) {
      const product = (gaps[b] + primal * step.gaps[b]) * (forces[b] + dual * step.forces[b]);
      if (product < 0.1 * target) next[b] += (0.1 * target - product) / gaps[b];
      else if (product > 10 * target) next[b] -= Math.min(product - 10 * target, 10 * target) / gaps[b];
    }
    const corrected = state.stepFor(next, residuals);
    const longer = lengthsOf(state, corrected, 1);
    if (!(longer[0] + longer[1] > 1.01 * (lengths[0] + lengths[1]))) break;
    [pushes, step, lengths] = [next, corrected, longer];
  }
  return step;
}

/** Starts from the nearest point that meets the constraints, moved as far inside the bounds as it was outside them. */
function startFarInside(state: State): void {
  const { scaled, system, iterate } = state;
  const { barriers } = scaled;
  state.factorizeProjection();
  const nearest = system.solve(new Float64Array(scaled.unknowns), iterate.residuals, false).position;
  const position = plus(iterate.position, 1, nearest);
  const outside = plus(iterate.gaps, 1, barriers.changes(nearest)).reduce((most, gap) => Math.max(most, -gap), 0);
  barriers.pushInside(position, Math.max(1, 1.5 * outside), 0.3);
  const trial = scaled.at(position);
  if (trial.infeasibility < Infinity) state.iterate = scaled.differentiate(trial);

  const fit = system.solve(state.iterate.gradient, new Float64Array(scaled.constraints), false);
  const wanted = barriers.changes(times(fit.position, -1));
  const least = Math.max(1e-3, largest(wanted));
  state.forces = wanted.map((force) => Math.max(force, 0) + least);
  state.setMultipliers(fit.multipliers);
}
