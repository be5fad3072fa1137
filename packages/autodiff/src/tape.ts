// Reverse mode, run directly.
import { addChained } from "./arithmetic.js";
import { type Differentiator, type Scope, withScope } from "./context.js";
import type { Scalar } from "./scalar.js";
import { belongsTo, Scoped, valueIn } from "./scoped.js";

/** One recorded operation: its result, the entries it came from, and its partial derivative for each. */
class Entry extends Scoped {
  readonly position: number;

  constructor(
    scope: Scope,
    value: Scalar,
    readonly tape: Entry[],
    readonly parents: readonly Entry[] = [],
    readonly factors: readonly Scalar[] = [],
  ) {
    super(scope, value);
    this.position = tape.push(this) - 1;
  }

  protected derive(result: Scalar, parents: Entry[], factors: Scalar[]): Entry {
    return new Entry(this.scope, result, this.tape, parents, factors);
  }
}

export const reverse: Differentiator["reverse"] = (f, x, seeds) =>
  withScope((scope) => {
    const tape: Entry[] = [];
    const outputs = f(x.map((value) => new Entry(scope, value, tape)));
    const derivatives = seeds().map((weights) => {
      const adjoints = new Array<Scalar>(tape.length).fill(0);
      const pass = ({ position }: Entry, adjoint: Scalar, factor: Scalar): void => {
        adjoints[position] = addChained(adjoints[position], adjoint, factor);
      };
      outputs.forEach((output, i) => belongsTo(scope, output) && pass(output as Entry, weights[i], 1));
      for (let position = tape.length - 1; position >= x.length; position--) {
        const { parents, factors } = tape[position];
        for (let i = 0; i < parents.length; i++) pass(parents[i], adjoints[position], factors[i]);
      }
      return adjoints.slice(0, x.length);
    });
    return { values: outputs.map((output) => valueIn(scope, output)), derivatives };
  });
