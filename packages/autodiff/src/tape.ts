// Reverse mode, run directly.
import { addChained } from "./arithmetic.js";
import { context, type Differentiated, type Differentiator, type Scope, withScope } from "./context.js";
import { isScalar, type Scalar, toNumber } from "./scalar.js";
import { belongsTo, Scoped, valueIn } from "./scoped.js";
import type { Leaf } from "./tree.js";

/** The result of a recorded operation. */
export class Entry extends Scoped {
  constructor(
    readonly tape: Tape,
    value: Scalar,
    readonly position: number,
    /** How often the tape had been cut when this was recorded. */
    readonly era: number,
  ) {
    super(tape.scope, value);
  }

  protected derive(result: Scalar, parents: Entry[], factors: Scalar[]): Entry {
    return this.tape.record(result, parents, factors);
  }
}

/** Checkpoints do not suit the function, which must then run again with none. */
export class NeedsWholeTape extends Error {}

/** Work that was cut from the tape. Its results are the entries from `position` on. */
interface Gap {
  readonly position: number;
  /** Records the work again, and gives its results. */
  readonly replay: () => Leaf[];
}

/** `list`, or a copy of twice its length if it has no room at `index`. */
function withRoom(list: Int32Array, index: number): Int32Array {
  if (index < list.length) return list;
  const longer = new Int32Array(2 * list.length);
  longer.set(list);
  return longer;
}

/** Holds plain lists and no entries, so that an entry is freed once the function has no more use for it. */
export class Tape {
  /** For each position, the era of its entry, and where its links start. */
  private eras: Int32Array = new Int32Array(16);
  private starts: Int32Array = new Int32Array(16);
  /** For each link, the position of an argument, and the partial derivative for it. */
  private parents: Int32Array = new Int32Array(16);
  private readonly factors: Scalar[] = [];
  private links = 0;
  length = 0;
  readonly gaps: Gap[] = [];
  era = 0;

  constructor(
    readonly scope: Scope,
    readonly mayBeCut: boolean,
  ) {}

  private positionOf({ position, era }: Entry): number {
    if (position < this.length && this.eras[position] === era) return position;
    throw new NeedsWholeTape("A value left a long scan other than in its state.");
  }

  record(value: Scalar, parents: readonly Entry[] = [], factors: readonly Scalar[] = []): Entry {
    const position = this.length;
    (this.eras = withRoom(this.eras, position))[position] = this.era;
    (this.starts = withRoom(this.starts, position))[position] = this.links;
    for (let i = 0; i < parents.length; i++) {
      (this.parents = withRoom(this.parents, this.links))[this.links] = this.positionOf(parents[i]);
      this.factors[this.links++] = factors[i];
    }
    return new Entry(this, value, this.length++, this.era);
  }

  /** Forgets every entry from `position` on. */
  cut(position: number): void {
    if (position < this.length) this.links = this.starts[position];
    this.length = position;
    while (this.gaps.length && this.gaps.at(-1)!.position >= position) this.gaps.pop();
    this.era++;
  }

  /** Adds to `adjoints` what follows from the `weights` of some results, through the entries from `first` on. */
  sweep(results: readonly Leaf[], weights: readonly Scalar[], first: number, adjoints: Scalar[]): void {
    const { starts, parents, factors, gaps, length } = this;
    const pass = (position: number, adjoint: Scalar, factor: Scalar): void => {
      adjoints[position] = addChained(adjoints[position], adjoint, factor);
    };
    while (adjoints.length < length) adjoints.push(0);
    adjoints.fill(0, first, length);
    results.forEach(
      (result, i) => belongsTo(this.scope, result) && pass(this.positionOf(result as Entry), weights[i], 1),
    );
    for (let position = length - 1, end = this.links, gap = gaps.length - 1; position >= first; position--) {
      for (let link = starts[position]; link < end; link++) pass(parents[link], adjoints[position], factors[link]);
      end = starts[position];
      if (gap < 0 || gaps[gap].position !== position) continue;
      const again = gaps[gap--].replay();
      this.sweep(again, adjoints.slice(position, position + again.length), length, adjoints);
      this.cut(length);
    }
  }
}

let latest: Tape | undefined;

/** The tape of the innermost differentiation in progress, if that is a direct one in reverse mode. */
export const innermostTape = (): Tape | undefined => (latest?.scope.level === context.depth ? latest : undefined);

function onTape(mayBeCut: boolean, ...[f, x, seeds]: Parameters<Differentiator["reverse"]>): Differentiated {
  return withScope((scope) => {
    const [outer, tape] = [latest, new Tape(scope, mayBeCut)];
    latest = tape;
    try {
      const outputs = f(x.map((value) => tape.record(value)));
      const derivatives = seeds().map((weights) => {
        const adjoints: Scalar[] = [];
        tape.sweep(outputs, weights, x.length, adjoints);
        return adjoints.slice(0, x.length);
      });
      return { values: outputs.map((output) => valueIn(scope, output)), derivatives };
    } finally {
      latest = outer;
    }
  });
}

export const reverse: Differentiator["reverse"] = (f, x, seeds) => {
  let first: readonly Leaf[] = [];
  try {
    return onTape(true, (point) => (first = f(point)), x, seeds);
  } catch (error) {
    if (!(error instanceof NeedsWholeTape)) throw error;
  }
  const again = onTape(false, f, x, seeds);
  if (first.every((leaf, i) => !isScalar(leaf) || Object.is(toNumber(leaf), toNumber(again.values[i] as Scalar))))
    return again;
  throw new Error(
    "Reverse mode ran a function with a long scan again, to save memory, and got another result. " +
      "Keep counters and random numbers within the function.",
  );
};
