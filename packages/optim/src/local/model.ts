import { isList, readList, refuse, type Rule } from "../checks.js";
import { type Bounds, type Derivatives, type Point, type Problem, Reader } from "../problem.js";
import type { Status } from "../solution.js";
import { addTimes, clamp, copy, type Vector, zeros } from "../vectors.js";

/** Thrown from any depth to end a run, and caught by `Run`. It is no Error, since it needs no stack trace. */
export class Stop {
  constructor(readonly status: Status) {}
}

/** The derivatives at a point. */
export interface Slopes {
  readonly gradient: number[];
  /** One for each equality, then one for each inequality. */
  readonly rows: number[][];
}

/** A point with its derivatives. */
export interface Iterate extends Slopes {
  readonly point: Point;
  /** For each variable, the size against which changes are judged here; 0 if it is fixed. */
  readonly sizes: Vector;
}

/** The gradient of the Lagrangian, without the bounds' terms. */
export function lagrangianGradient({ gradient, rows }: Slopes, multipliers: Vector): number[] {
  const result = copy(gradient);
  for (let i = 0; i < rows.length; i++) addTimes(result, multipliers[i], rows[i]);
  return result;
}

export const anyNumber: Rule = { allowed: "a number", accepts: () => true };

/** The caller's problem as a gradient method sees it. It keeps to the bounds and the budget, and remembers the best point. */
export class Model extends Reader {
  evaluations = 0;
  gradients = 0;
  best!: Point;
  /** The size of each constraint, up to 1, or 0 while it has no slope. It tightens the tolerance in tiny units. */
  private magnitudes: number[] = [];
  /** The first such sizes, below which they do not fall. */
  private readonly firstMagnitudes: number[] = [];

  constructor(
    private readonly problem: Problem<unknown>,
    readonly bounds: Bounds,
    private readonly maxEvaluations: number,
    private readonly constraintTolerance: number,
  ) {
    super();
  }

  get hasDerivatives(): boolean {
    return this.problem.derivatives !== undefined;
  }

  /** The model's values at `x`, which is not a candidate for the result. */
  sample(x: Vector): Point {
    if (this.evaluations >= this.maxEvaluations) throw new Stop("evaluation-limit");
    this.evaluations++;
    return this.read(x, this.problem.evaluate(x));
  }

  /** Evaluates `from + length·direction`, moved within the bounds. */
  move(from: Vector, direction: Vector, length: number): Point {
    const { lower, upper } = this.bounds;
    const x = zeros(from.length);
    for (let j = 0; j < x.length; j++) {
      const change = length * direction[j];
      // A step meant to reach a bound lands on it, whatever the rounding.
      const reach = change * (1 + 4 * Number.EPSILON);
      x[j] = reach <= lower[j] - from[j] ? lower[j] : reach >= upper[j] - from[j] ? upper[j] : from[j] + change;
      x[j] = Number.isFinite(x[j]) ? clamp(x[j], lower[j], upper[j]) : from[j];
    }
    return this.visit(x);
  }

  /** The model's values at `x`, which is within the bounds and may become the result. */
  visit(x: Vector): Point {
    const point = this.sample(x);
    if (this.evaluations === 1) this.magnitudes = zeros(point.constraints.length);
    if (this.evaluations === 1 || this.isBetter(point, this.best)) this.best = point;
    return point;
  }

  noteMagnitudes({ point, rows, sizes }: Iterate): void {
    for (let i = 0; i < rows.length; i++) {
      if (this.firstMagnitudes[i] === 1) continue;
      let magnitude = 0;
      for (let j = 0; j < sizes.length; j++)
        magnitude += Math.abs(rows[i][j]) * Math.max(sizes[j], Math.abs(point.x[j]));
      this.noteMagnitude(i, magnitude, point.constraints[i]);
    }
  }

  /** @param variation - How much the constraint changes when each variable moves by its size. */
  noteMagnitude(index: number, variation: number, value: number): void {
    if (variation === 0 || this.firstMagnitudes[index] === 1) return;
    const magnitude = Math.min(1, variation + Math.abs(value));
    this.magnitudes[index] = Math.max(magnitude, (this.firstMagnitudes[index] ??= magnitude));
  }

  /** The largest violation of a constraint that counts as feasible. */
  allowance(index: number): number {
    return this.constraintTolerance * (this.magnitudes[index] || 1);
  }

  holds(index: number, value: number, share = 1): boolean {
    return this.violation(index, value) <= share * this.constraintTolerance * (this.magnitudes[index] || 1);
  }

  /** Whether every constraint holds to this `share` of its tolerance. */
  isFeasible({ violation, constraints }: Point, share = 1): boolean {
    if (violation === 0 || violation > this.constraintTolerance) return violation === 0;
    return constraints.every((value, i) => this.holds(i, value, share));
  }

  /** Feasible points rank by objective, ahead of infeasible ones, which rank by violation. */
  isBetter(a: Point, b: Point): boolean {
    const feasible = this.isFeasible(a);
    if (feasible !== this.isFeasible(b)) return feasible;
    return feasible ? a.objective < b.objective : a.violation < b.violation;
  }

  /** The caller's derivatives, checked and copied. */
  derivatives(x: Vector): Slopes {
    this.gradients++;
    const result = this.problem.derivatives?.(x) as Derivatives;
    const gradient = readList("derivatives(x).objective", result?.objective, anyNumber, x.length);
    const rows: number[][] = [];
    readRows("derivatives(x).equalities", result.equalities, this.equalities, x.length, rows);
    readRows("derivatives(x).inequalities", result.inequalities, this.inequalities, x.length, rows);
    return { gradient, rows };
  }
}

export function readRows(field: string, given: unknown, count: number, width: number, into: number[][]): void {
  if (given === undefined && count === 0) return;
  if (!isList(given) || given.length !== count) refuse(field, given, `a list of ${count}, one for each constraint`);
  for (let i = 0; i < count; i++) into.push(readList(`${field}[${i}]`, given[i], anyNumber, width));
}
