import type { Scope } from "./context.js";
import { apply, type Primitive } from "./primitive.js";
import { escaped, type Scalar, Tracked } from "./scalar.js";
import type { Leaf } from "./tree.js";

/** A value that belongs to one direct differentiation: what duals and tape entries have in common. */
export abstract class Scoped extends Tracked {
  readonly level: number;

  constructor(
    readonly scope: Scope,
    readonly value: Scalar,
  ) {
    super();
    this.level = scope.level;
  }

  /** The tracked result of an operation, from the arguments of this scope and the partial derivative for each. */
  protected abstract derive(result: Scalar, parents: this[], factors: Scalar[]): Scalar;

  apply(primitive: Primitive, args: readonly Scalar[]): Scalar {
    const { scope } = this;
    if (!scope.open) throw escaped();
    const values = args.map((arg) => valueIn(scope, arg));
    const result = apply(primitive, values);
    const parents: this[] = [];
    const factors: Scalar[] = [];
    for (let i = 0; i < primitive.rules.length; i++) {
      if (!belongsTo(scope, args[i])) continue;
      parents.push(args[i] as this);
      factors.push(primitive.rules[i](...values, result));
    }
    return parents.length ? this.derive(result, parents, factors) : result;
  }
}

export function belongsTo(scope: Scope, leaf: Leaf): boolean {
  return leaf instanceof Scoped && leaf.scope === scope;
}

/** `leaf` without the derivatives of this scope. Those of enclosing scopes stay. */
export function valueIn<T extends Leaf>(scope: Scope, leaf: T): T | Scalar {
  if (!(leaf instanceof Scoped)) return leaf;
  if (!leaf.scope.open) throw escaped();
  return leaf.scope === scope ? leaf.value : leaf;
}
