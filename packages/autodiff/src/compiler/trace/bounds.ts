// The checks that keep indexes and counts in range. Each is made once, and outside its loop where that can be.
import { and, eq, ge, le, lt, or } from "../../comparison.js";
import { assert } from "../../control.js";
import { floor } from "../../functions.js";
import type { Condition, Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import { type Block, Value } from "../ir.js";

/** Compiled loops count bytes in 32 bits. */
const MAX_STEPS = 2 ** 27;

const isWholeBelow = (x: Scalar, limit: Scalar): Condition => and(eq(floor(x), x), and(ge(x, 0), lt(x, limit)));

export class Bounds {
  isChecking = true;
  /** The step count of the loop that each index belongs to. */
  private readonly stepsOf = new Map<Scalar, Scalar>();
  /** The block in which each condition was checked. */
  private readonly checked = new Map<Condition, Block>();

  constructor(private readonly builder: Builder) {}

  private check(condition: Condition): void {
    const { current } = this.builder;
    const block = this.checked.get(condition);
    const isDone = block?.open && block.depth <= current.depth;
    // Either way a helper gets the comparison, which marks it as used. The direct run gives the message.
    assert(isDone ? or(condition, true) : condition, "");
    if (this.isChecking && !isDone) this.checked.set(condition, current);
  }

  /** Notes the index of a loop whose body is being traced. */
  enter(index: Value, steps: Scalar): void {
    this.stepsOf.set(index, steps);
    this.builder.within(index.block.parent!, () => this.checkCount(steps));
  }

  checkCount(count: Scalar): void {
    this.check(isWholeBelow(count, MAX_STEPS));
  }

  checkIndex(index: Scalar, length: Scalar): void {
    const steps = this.stepsOf.get(index);
    if (steps === length) return;
    const outside = steps !== undefined && (index as Value).block.parent!;
    const isKnownOutside = outside && !(length instanceof Value && length.block.depth > outside.depth);
    const fits = isKnownOutside && le(steps, length);
    if (fits === false) this.check(isWholeBelow(index, length));
    else this.builder.within(outside as Block, () => this.check(fits));
  }
}
