import { dot, longestStep, plus } from "./arrays.js";
import type { Trial } from "./scaled.js";
import { type State, withBounds } from "./state.js";

/**
 * The restoration phase. It sets the objective aside and minimises half the sum of the squared residuals, with a
 * barrier of its own, by Levenberg and Marquardt's method. It succeeds at a feasible point or at one that
 * `isEnough` accepts. It fails where the residuals cannot be lowered.
 */
export function restoreFeasibility(state: State, isEnough: (trial: Trial) => boolean): boolean {
  const { scaled, system } = state;
  const { barriers, model } = scaled;
  const first = state.iterate;
  if (model.isFeasible(first.point, 0.01)) return true;
  const noResiduals = new Float64Array(scaled.constraints);
  const squares = ({ residuals, infeasibility }: Trial): number =>
    infeasibility < Infinity ? dot(residuals, residuals) / 2 : Infinity;
  /** The barrier's total weight, as a share of the squares. */
  let weight = 0.1;
  let damping = 1e-3;
  let forces: Float64Array = first.gaps.map((gap) => (weight * squares(first)) / barriers.count / gap);
  // No curvature is learnt on the way: it would be that of another function.
  state.estimate = undefined;

  for (let slowSteps = 0; slowSteps < 4 && damping < 1e20;) {
    const { iterate } = state;
    const { gaps, jacobian, residuals } = iterate;
    const current = squares(iterate);
    const barrier = (weight * current) / (barriers.count || 1);
    const pushes = barriers.pushes(gaps, barrier);
    const stiffness = barriers.stiffness(gaps, forces);
    system.factorize({ jacobian, stiffness, shift: damping * Math.sqrt(current), softness: 1 });
    const pull = barriers.subtract(new Float64Array(scaled.unknowns), pushes);
    // With a softness of 1, the multipliers of the solution are the linearised residuals after the step.
    const step = withBounds(scaled, system.solve(pull, residuals), gaps, forces, pushes);
    const slope = dot(residuals, plus(step.multipliers, -1, residuals)) + dot(pull, step.position);
    const longest = longestStep(gaps, step.gaps, 0.995);
    const gainAt = (trial: Trial): number => current - squares(trial) - barrier * barriers.rise(gaps, trial.gaps);
    const trial = scaled.at(plus(iterate.position, longest, step.position), true);
    const gain = gainAt(trial);
    /** The share of the gain in prospect that was made; a half, for a full step on a parabola. */
    const ratio = slope < 0 && gain > 0 ? gain / (-longest * slope) : 0;
    if (ratio > 1e-4) {
      forces = plus(forces, longestStep(forces, step.forces, 0.995), step.forces);
      state.moveTo(trial, noResiduals, forces);
      if (model.isFeasible(trial.point, 0.01) || isEnough(trial)) return true;
    }
    damping = ratio > 0.35 ? Math.max(1e-20, damping / 10) : ratio > 0.1 ? damping : 8 * damping;
    if (-slope > Math.max(weight, 1e-6) * current) slowSteps = 0;
    else if (weight > 1e-7 && barriers.count > 0) weight /= 10;
    else if (ratio < 0.9 || damping <= 1e-20) slowSteps++;
  }
  return model.isFeasible(state.iterate.point);
}
