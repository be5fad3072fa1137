import { joined, type Pattern } from "../sparse/pattern.js";
import { SymmetricSolver } from "../sparse/symmetric-solver.js";
import { type Layout, layoutOf } from "./curvature.js";
import type { Scaled } from "./scaled.js";

/** The blocks of the matrix `[[H + S + shift·I, Jᵀ], [J, −softness·I]]`. */
export interface Blocks {
  /** `H`, or nothing for 0. */
  readonly hessian?: Float64Array;
  readonly jacobian: Float64Array;
  /** The diagonal `S`, with an entry for each unknown. */
  readonly stiffness: Float64Array;
  readonly shift: number;
  readonly softness: number;
}

/** A solution: a change for each unknown, and one for each constraint's multiplier. */
export interface Changes {
  readonly position: Float64Array;
  readonly multipliers: Float64Array;
}

/**
 * What the inertia says. It is right when the Hessian is positive along the constraints, and those are independent;
 * then the step leads to a minimum.
 */
export type Shape = "right" | "concave" | "singular";

/** A residual this small beside the terms that it is the sum of needs no refinement. */
const accurate = 1e-10;

/** The linear system of a step. The slacks are eliminated by hand, so its rows are variables, extras and constraints. */
export class NewtonSystem {
  private readonly layout: Layout;
  private readonly pattern: Pattern;
  private readonly solver: SymmetricSolver;
  /** The diagonal, then the Hessian, then the Jacobian. */
  private readonly values: Float64Array;
  private readonly firstConstraint: number;
  private readonly size: number;
  /** The reciprocal of each slack's diagonal entry. */
  private readonly compliances: Float64Array;
  private readonly target: Float64Array;
  private readonly residual: Float64Array;
  /** For pivots. A large system starts lax, which keeps its factor sparse. */
  private threshold: number;

  /** @param scaled - May be replaced by another scaling of the same problem. */
  constructor(public scaled: Scaled) {
    const { source, variables, constraints } = scaled;
    const layout = (this.layout = layoutOf(source, variables));
    this.firstConstraint = variables + layout.extras;
    this.size = this.firstConstraint + constraints;
    const diagonal = new Int32Array(this.size).map((_, k) => k);
    const constraintRows = source.jacobian.rows.map((row) => row + this.firstConstraint);
    this.pattern = {
      rows: joined(diagonal, layout.rows, constraintRows),
      columns: joined(diagonal, layout.columns, source.jacobian.columns),
    };
    this.solver = new SymmetricSolver(this.pattern, this.size);
    this.values = new Float64Array(this.pattern.rows.length);
    this.compliances = new Float64Array(constraints);
    this.target = new Float64Array(this.size);
    this.residual = new Float64Array(this.size);
    this.threshold = this.size < 1000 ? 0.01 : 1e-8;
  }

  factorize({ hessian, jacobian, stiffness, shift, softness }: Blocks): Shape {
    const { values, size, layout, scaled, firstConstraint, compliances } = this;
    const { variables, units, equalities, constraints } = scaled;
    for (let j = 0; j < variables; j++) values[j] = units[j] === 0 ? 1 : stiffness[j] + shift;
    for (let k = 0; k < layout.extras; k++) values[variables + k] = hessian ? 0 : k % 2 === 0 ? -1 : 1;
    for (let i = equalities; i < constraints; i++) compliances[i] = 1 / (stiffness[scaled.slackOf(i)] + shift);
    for (let i = 0; i < constraints; i++) values[firstConstraint + i] = -softness - compliances[i];
    if (hessian) values.set(hessian, size);
    else values.fill(0, size, size + layout.rows.length);
    values.set(jacobian, size + layout.rows.length);
    const { negatives, zeros } = this.solver.factorize(values, this.threshold);
    const excess = negatives - constraints - layout.extras / 2;
    return excess > 0 ? "concave" : excess < 0 || zeros > 0 ? "singular" : "right";
  }

  /** The changes that bring a linearised `gradient` and linearised `residuals` to 0. */
  solve(gradient: Float64Array, residuals: Float64Array, refined = true): Changes {
    const { target, scaled, firstConstraint, compliances } = this;
    const { variables, equalities, constraints, units } = scaled;
    for (let j = 0; j < variables; j++) target[j] = -gradient[j];
    for (let i = 0; i < constraints; i++) target[firstConstraint + i] = -residuals[i];
    for (let i = equalities; i < constraints; i++) {
      target[firstConstraint + i] += compliances[i] * gradient[scaled.slackOf(i)];
    }
    const solution = target.slice();
    this.solver.solve(solution);
    if (refined) this.refine(solution);

    const position = new Float64Array(scaled.unknowns);
    const multipliers = solution.subarray(firstConstraint);
    for (let j = 0; j < variables; j++) if (units[j] > 0) position[j] = solution[j];
    for (let i = equalities; i < constraints; i++) {
      position[scaled.slackOf(i)] = -compliances[i] * (gradient[scaled.slackOf(i)] + multipliers[i]);
    }
    return { position, multipliers };
  }

  /** Iterative refinement. Where that does not help, the matrix is factorised again with stricter pivots, for good. */
  private refine(solution: Float64Array): void {
    const { residual, solver } = this;
    let error = this.measure(solution);
    for (let round = 0, before = Infinity; error > accurate && error < 0.2 * before && round < 5; round++) {
      solver.solve(residual);
      for (let k = 0; k < solution.length; k++) solution[k] += residual[k];
      before = error;
      error = this.measure(solution);
    }
    if (error <= 1e3 * accurate || this.threshold >= 0.01) return;
    this.threshold *= 100;
    solver.factorize(this.values, this.threshold);
    solution.set(this.target);
    solver.solve(solution);
    this.refine(solution);
  }

  /** Sets `residual`, and returns its size beside that of the target and of the solution. */
  private measure(solution: Float64Array): number {
    const { values, residual, target, size } = this;
    const { rows, columns } = this.pattern;
    let scale = Number.MIN_VALUE;
    for (let k = 0; k < size; k++) {
      residual[k] = target[k] - values[k] * solution[k];
      const magnitude = Math.abs(target[k]) + 1e-3 * Math.abs(solution[k]);
      if (magnitude > scale) scale = magnitude;
    }
    for (let k = size; k < values.length; k++) {
      const row = rows[k];
      const column = columns[k];
      residual[row] -= values[k] * solution[column];
      if (row !== column) residual[column] -= values[k] * solution[row];
    }
    let worst = 0;
    for (let k = 0; k < size; k++) if (!(Math.abs(residual[k]) <= worst)) worst = Math.abs(residual[k]);
    return worst / scale;
  }
}
