// The trend of the exact model: the relaxed model, plus a bias that is linear in the sizes and fitted to exact samples.
import { cholesky, dot, type Matrix, minus, plus, solveFactored, type Vector } from "./algebra.js";
import type { Candidate } from "./judge.js";
import type { Model } from "./session.js";
import type { Aims, Outputs } from "./targets.js";

const listed = <Value>({ objective, inequalities }: Outputs<Value>): Value[] => [objective, ...inequalities];
const unlisted = <Value>([objective, ...inequalities]: Value[]): Outputs<Value> => ({ objective, inequalities });

interface Sample {
  readonly x: Vector;
  /** The exact objective and targets, less the relaxed ones. */
  readonly gaps: Vector;
}

export class Trend {
  /** For the objective and each target, the bias at no sizes and then its slope by each size. */
  private bias: Vector[];
  private samples: Sample[] = [];

  /** At first the bias is that at `start`, everywhere. */
  constructor(
    private readonly aims: Aims,
    private readonly relaxed: Model,
    start: Candidate,
  ) {
    this.bias = this.sampleOf(start).gaps.map((gap) => [gap, ...start.x.map(() => 0)]);
  }

  private sampleOf({ x, figures }: Candidate): Sample {
    const [exact, relaxed] = [figures, this.relaxed.evaluate(x)].map((each) => listed(this.aims.values(each)));
    // What is cut off at 0 has no linear bias.
    return { x, gaps: minus(exact, relaxed).map((gap, k) => (this.aims.targets[k - 1]?.isNone ? 0 : gap)) };
  }

  values(x: Vector): Outputs {
    const relaxed = listed(this.aims.values(this.relaxed.evaluate(x)));
    return unlisted(relaxed.map((value, k) => value + dot(this.bias[k], [1, ...x])));
  }

  slopes(x: Vector): Outputs<number[]> {
    return unlisted(listed(this.aims.slopes(this.relaxed, x)).map((row, k) => plus(row, this.bias[k].slice(1))));
  }

  /**
   * Fits the bias by least squares to these designs and those of the last call, and gives what it leaves unexplained.
   * @param spread - The covariance of one more, imagined, sample, which holds the old slopes where no real one tells.
   */
  refit(candidates: readonly Candidate[], spread: Matrix): Outputs[] {
    const fresh = candidates.map((each) => this.sampleOf(each)).filter(({ gaps }) => gaps.every(Number.isFinite));
    const samples = [...this.samples, ...fresh];
    this.samples = fresh;
    if (!fresh.length) return [];
    const origin = fresh[0].x;
    const rows = samples.map(({ x }) => [1, ...minus(x, origin)]);
    const columns = rows[0].map((_, i) => rows.map((row) => row[i]));
    const factor = cholesky(columns.map((a, i) => columns.map((b, j) => dot(a, b) + (i && j && spread[i - 1][j - 1]))));
    const misses = this.bias.map((bias, k) => samples.map(({ x, gaps }) => gaps[k] - dot(bias, [1, ...x])));
    const fits = misses.map((miss) =>
      solveFactored(
        factor,
        columns.map((column) => dot(column, miss)),
      ),
    );
    this.bias = fits.map(([offset, ...slopes], k) => plus(this.bias[k], [offset - dot(slopes, origin), ...slopes]));
    return rows.map((row, s) => unlisted(misses.map((miss, k) => miss[s] - dot(fits[k], row))));
  }
}
