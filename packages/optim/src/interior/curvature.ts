import { Hessian } from "../local/hessian.js";
import type { Pattern } from "../sparse/pattern.js";
import { dot as plainDot, filled } from "../vectors.js";
import { dot, plus, times } from "./arrays.js";
import { lowerTriangle, type Source } from "./source.js";

/** Up to this many variables, work that grows with the square or the cube of their number is cheap. */
export const fewVariables = 200;
/** The number of steps that a limited memory holds. */
const memory = 8;

/** A quasi-Newton estimate of the Lagrangian's Hessian. It is always positive definite. */
export interface Estimate {
  readonly updates: number;
  /** The entries, in the order of the {@link Layout}. */
  values(): Float64Array;
  /** Learns that the Lagrangian's gradient changed by `change` over `step`. */
  update(step: Float64Array, change: Float64Array): void;
}

/**
 * Where the Hessian, or its estimate, has entries. An estimate `σ·I + Σ a·aᵀ − Σ b·bᵀ` would be dense, so each `a` and
 * `b` is instead the row of an extra unknown, with −1 or 1 on the diagonal. Eliminating those gives the sum.
 */
export interface Layout extends Pattern {
  /** The number of extra unknowns, which are numbered after the variables. Half of them have −1. */
  readonly extras: number;
}

export function layoutOf({ hessian }: Source, variables: number): Layout {
  if (hessian) return { rows: hessian.rows, columns: hessian.columns, extras: 0 };
  if (variables <= fewVariables) return { ...lowerTriangle(variables), extras: 0 };
  const size = variables + 2 * memory;
  const entries = new Int32Array(size + 2 * memory * variables);
  return {
    rows: entries.map((_, k) => (k < size ? k : variables + Math.floor((k - size) / variables))),
    columns: entries.map((_, k) => (k < size ? k : (k - size) % variables)),
    extras: 2 * memory,
  };
}

/** An estimate that starts with the same `curvature` along each variable. */
export function newEstimate(variables: number, curvature: number): Estimate {
  return variables <= fewVariables ? new FullEstimate(variables, curvature) : new LimitedEstimate(variables, curvature);
}

class FullEstimate implements Estimate {
  private readonly hessian: Hessian;

  constructor(variables: number, curvature: number) {
    this.hessian = new Hessian(filled(variables, 1), curvature);
  }

  get updates(): number {
    return this.hessian.updates;
  }

  values(): Float64Array {
    const { columns } = this.hessian;
    const values = new Float64Array((columns.length * (columns.length + 1)) / 2);
    for (let i = 0, k = 0; i < columns.length; i++) {
      for (let j = 0; j <= i; j++) values[k++] = plainDot(columns[i], columns[j]);
    }
    return values;
  }

  update(step: Float64Array, change: Float64Array): void {
    this.hessian.update([...step], [...change]);
  }
}

/** Damped BFGS updates of a multiple of the identity, by the latest few steps. */
class LimitedEstimate implements Estimate {
  updates = 0;
  private pairs: { step: Float64Array; change: Float64Array }[] = [];
  /** For each pair, the vectors whose squares it adds and takes away. */
  private terms: { added: Float64Array; removed: Float64Array }[] = [];

  constructor(
    private readonly variables: number,
    private curvature: number,
  ) {}

  values(): Float64Array {
    const { variables } = this;
    const size = variables + 2 * memory;
    const values = new Float64Array(size + 2 * memory * variables).fill(this.curvature, 0, variables);
    for (let k = 0; k < 2 * memory; k++) values[variables + k] = k % 2 === 0 ? -1 : 1;
    this.terms.forEach(({ added, removed }, k) => {
      values.set(added, size + 2 * k * variables);
      values.set(removed, size + (2 * k + 1) * variables);
    });
    return values;
  }

  update(step: Float64Array, seenChange: Float64Array): void {
    const predicted = this.times(step);
    const expected = dot(step, predicted);
    const seen = dot(step, seenChange);
    if (!(expected > 0 && expected < Infinity && Number.isFinite(seen))) return;
    const least = seen > 0 ? 0.01 : 0.2;
    const trust = seen >= least * expected ? 1 : ((1 - least) * expected) / (expected - seen);
    const change = plus(times(seenChange, trust), 1 - trust, predicted);
    this.updates++;
    this.pairs = [...this.pairs.slice(1 - memory), { step, change }];
    // Between the two usual scales. The larger counts changes that the constraints absorb, and the smaller overshoots.
    this.curvature = Math.sqrt(dot(change, change) / dot(step, step));
    this.terms = [];
    for (const pair of this.pairs) {
      const image = this.times(pair.step);
      const square = dot(pair.step, image);
      if (!(square > 0)) continue;
      const added = times(pair.change, 1 / Math.sqrt(dot(pair.step, pair.change)));
      this.terms.push({ added, removed: times(image, 1 / Math.sqrt(square)) });
    }
  }

  private times(vector: Float64Array): Float64Array {
    const result = times(vector, this.curvature);
    for (const { added, removed } of this.terms) {
      const [more, less] = [dot(added, vector), dot(removed, vector)];
      for (let j = 0; j < result.length; j++) result[j] += more * added[j] - less * removed[j];
    }
    return result;
  }
}
