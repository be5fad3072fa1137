// Reads arrays, typed arrays and vectors from outside the trace, at an index that is traced.
import { lt } from "../../comparison.js";
import { branch } from "../../control.js";
import { isScalar, notScalar, type Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import { type Block, internal, loopOf, type Operand, type Value } from "../ir.js";
import type { Inputs } from "./inputs.js";

/** Finds an entry of a list that is not in memory, by halving. */
function search(list: ArrayLike<Scalar>, index: Scalar, from: number, to: number): Scalar {
  if (to - from === 1) {
    if (!isScalar(list[from])) throw notScalar(`at, for entry ${from} of its series,`, list[from]);
    return list[from];
  }
  const middle = (from + to) >> 1;
  return branch(
    lt(index, middle),
    () => search(list, index, from, middle),
    () => search(list, index, middle, to),
  );
}

export class Lists {
  private readonly longest = new Map<Block | undefined, number>();

  constructor(
    private readonly builder: Builder,
    private readonly inputs: Inputs,
  ) {}

  /** The length of the longest list of traced values that a loop's body indexes. */
  longestIn(body: Block | undefined): number {
    return this.longest.get(body) ?? 0;
  }

  /** An entry, at an index that has been checked. */
  at(list: ArrayLike<Scalar>, index: Scalar): Scalar {
    const series = this.inputs.seriesOf(list);
    if (series) return this.builder.operate(internal.at, [series, index as Operand]) as Scalar;
    const loop = loopOf(index as Value);
    this.longest.set(loop, Math.max(list.length, this.longestIn(loop)));
    return search(list, index, 0, list.length);
  }

  /** A new series with the same entries. */
  copy(list: ArrayLike<Scalar>): Operand {
    const { builder } = this;
    const series = this.inputs.seriesOf(list);
    if (series) return builder.tabulate(list.length, (index) => builder.operate(internal.at, [series, index]));
    return (Array.from(list) as Operand[]).reduce(
      (partial, entry, index) => builder.operate(internal.put, [partial, index, entry]),
      builder.blank(list.length, 0),
    );
  }
}
