// Forward mode, run directly.
import { addChained } from "./arithmetic.js";
import { type Differentiator, type Scope, withScope } from "./context.js";
import type { Scalar } from "./scalar.js";
import { belongsTo, Scoped, valueIn } from "./scoped.js";

/** A value with its derivatives in every direction. Both may be duals of an enclosing scope. */
class Dual extends Scoped {
  constructor(
    scope: Scope,
    value: Scalar,
    readonly partials: readonly Scalar[],
  ) {
    super(scope, value);
  }

  protected derive(result: Scalar, parents: Dual[], factors: Scalar[]): Dual {
    const partials = this.partials.map((_, direction) => {
      let total: Scalar = 0;
      for (let i = 0; i < parents.length; i++) total = addChained(total, parents[i].partials[direction], factors[i]);
      return total;
    });
    return new Dual(this.scope, result, partials);
  }
}

export const forward: Differentiator["forward"] = (f, x, seeds) =>
  withScope((scope) => {
    const outputs = f(x.map((value, i) => new Dual(scope, value, seeds[i])));
    const zeros = (seeds[0] ?? []).map(() => 0);
    return {
      values: outputs.map((output) => valueIn(scope, output)),
      derivatives: outputs.map((output) => [...(belongsTo(scope, output) ? (output as Dual).partials : zeros)]),
    };
  });
