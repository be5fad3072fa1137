import { dot, longestStep, plus } from "./arrays.js";
import type { Scaled, Trial } from "./scaled.js";
import { type State, withBounds } from "./state.js";

const squares = ({ residuals, infeasibility }: Trial): number =>
  infeasibility < Infinity ? dot(residuals, residuals) / 2 : Infinity;

/**
 * The restoration phase. It sets the objective aside and minimises half the sum of the squared residuals, with a
 * barrier of its own, by Levenberg and Marquardt's method. It succeeds at a feasible point or at one that
 * `isEnough` accepts. It fails where the residuals cannot be lowered.
 */
export function restoreFeasibility(state: State, isEnough: (trial: Trial) => boolean): boolean {
  const { scaled, system } = state;
  const { barriers, model, variables } = scaled;
  const first = state.iterate;
  if (model.isFeasible(first.point, 0.01)) return true;
  const noResiduals = new Float64Array(scaled.constraints);
  const ofVariables = new Float64Array(scaled.unknowns).fill(1, 0, variables);
  /** The variables' bounds come before the slacks'. */
  const bounds = barriers.count - model.inequalities;
  /** The barrier's total weight, as a share of the squares. */
  let weight = 0.1;
  let damping = 1e-3;
  let forces: Float64Array = first.gaps.map((gap) => (weight * squares(first)) / barriers.count / gap);
  // No curvature is learnt on the way: it would be that of another function.
  state.estimate = undefined;

  for (let slowSteps = 0; slowSteps < 4 && damping < 1e20;) {
    const barrier = (weight * squares(state.iterate)) / (barriers.count || 1);
    const iterate = (state.iterate = { ...state.iterate, ...withBestSlacks(scaled, state.iterate, barrier) });
    const { gaps, jacobian, residuals } = iterate;
    const current = squares(iterate);
    for (let b = bounds; b < forces.length; b++) forces[b] = barrier / gaps[b];
    const pushes = barriers.pushes(gaps, barrier);
    const stiffness = plus(barriers.stiffness(gaps, forces), damping * Math.sqrt(current), ofVariables);
    const blocks = { jacobian, stiffness, shift: 0, softness: 1 };
    const hessian = curvatureOfResiduals(scaled, iterate);
    if (!hessian || system.factorize({ ...blocks, hessian }) !== "right") system.factorize(blocks);
    const pull = barriers.subtract(new Float64Array(scaled.unknowns), pushes);
    // With a softness of 1, the multipliers of the solution are the linearised residuals after the step.
    const step = withBounds(scaled, system.solve(pull, residuals), gaps, forces, pushes);
    const slope = dot(residuals, plus(step.multipliers, -1, residuals)) + dot(pull, step.position);
    const longest = longestStep(gaps.subarray(0, bounds), step.gaps, 0.995);
    const trial = withBestSlacks(scaled, scaled.at(plus(iterate.position, longest, step.position)), barrier);
    const gain = current - squares(trial) - barrier * barriers.rise(gaps, trial.gaps);
    /** The share of the gain in prospect that was made; a half, for a full step on a parabola. */
    const ratio = slope < 0 && gain > 0 ? gain / (-longest * slope) : 0;
    if (ratio > 1e-4) {
      forces = plus(forces, longestStep(forces.subarray(0, bounds), step.forces, 0.995), step.forces);
      for (let b = bounds; b < forces.length; b++) forces[b] = barrier / trial.gaps[b];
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

/** Gives each slack the gap that minimises `(excess + gap)² / 2 − barrier·log gap`, so that none can block a step. */
export function withBestSlacks(scaled: Scaled, trial: Trial, barrier: number): Trial {
  if (trial.infeasibility === Infinity) return trial;
  const position = trial.position.slice();
  for (let i = scaled.equalities; i < scaled.constraints; i++) {
    const least = scaled.barriers.lower[scaled.slackOf(i)];
    const excess = trial.point.constraints[i] * scaled.constraintFactors[i] + least;
    const root = Math.sqrt(excess * excess + 4 * barrier);
    position[scaled.slackOf(i)] = least + (excess > 0 ? (2 * barrier) / (root + excess) : (root - excess) / 2);
  }
  return scaled.trial(trial.point, position);
}

/** `Σ residual·∇²constraint`. Without it, the steps are tiny where the residuals stay large. */
function curvatureOfResiduals(scaled: Scaled, { point, residuals }: Trial): Float64Array | undefined {
  if (!scaled.source.hessian || scaled.source.isQuadratic) return undefined;
  return plus(scaled.hessianAt(point, residuals), -1, scaled.hessianAt(point, new Float64Array(residuals.length)));
}
