import { isList, refuse } from "../checks.js";
import { type Bounds, type Point, type Problem, Reader } from "../problem.js";
import { messages, type Progress, type RunOptions, type Solution, type Status } from "../solution.js";
import type { Vector } from "../vectors.js";

/** Refuses bounds that no population can be spread over. */
export function requireFinite(bounds: Bounds, allowed: string): void {
  for (const side of ["lower", "upper"] as const) {
    const j = bounds[side].findIndex((value) => !Number.isFinite(value));
    if (j >= 0) refuse(`problem.${side}[${j}]`, bounds[side][j], allowed);
  }
}

/** The bookkeeping of a population method: its budget, history and progress reports. */
export class PopulationRun {
  private readonly reader = new Reader();
  private readonly history: number[] = [];
  private evaluations = 0;

  constructor(
    private readonly problem: Problem<unknown>,
    private readonly maxEvaluations: number,
    private readonly onProgress: RunOptions["onProgress"],
  ) {}

  get iterations(): number {
    return this.history.length;
  }

  get exhausted(): boolean {
    return this.evaluations >= this.maxEvaluations;
  }

  /** Evaluates a generation, or as much of it as the budget allows. */
  evaluate(generation: readonly Vector[]): Point[] {
    const { problem, reader } = this;
    const points = generation.slice(0, this.maxEvaluations - this.evaluations);
    this.evaluations += points.length;
    if (!problem.evaluateBatch) return points.map((x) => reader.read(x, problem.evaluate(x)));
    const results = problem.evaluateBatch(points);
    if (!isList(results) || results.length !== points.length) {
      refuse("The result of evaluateBatch", results, `a list of ${points.length}, one for each point`);
    }
    return points.map((x, i) => reader.read(x, results[i]));
  }

  /** The sum of a point's violations; Infinity where the model is not defined. */
  totalViolation({ violation, constraints }: Point): number {
    if (violation === 0 || violation === Infinity) return violation;
    let sum = 0;
    for (let i = 0; i < constraints.length; i++) sum += this.reader.violation(i, constraints[i]);
    return sum;
  }

  /** Records an iteration. False if the caller cancels the run. */
  completeIteration(best: Point): boolean {
    this.history.push(best.objective);
    return this.onProgress?.(this.progress(best)) !== false;
  }

  finish(reason: Status, best: Point): Solution {
    const status = best.violation === Infinity && reason !== "cancelled" ? "non-finite" : reason;
    const caveat = best.violation > 0 && status.endsWith("limit") ? " x does not meet every constraint." : "";
    return { status, message: messages[status] + caveat, ...this.progress(best), history: this.history };
  }

  private progress({ x, objective, violation }: Point): Progress {
    return { x: [...x], objective, violation, evaluations: this.evaluations, iterations: this.iterations };
  }
}
