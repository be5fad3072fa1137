// The checks that keep indexes and counts in range. Each is made once, and outside its loop where that can be.
import { add, sub } from "../../arithmetic.js";
import { and, eq, le, lt, or } from "../../comparison.js";
import { assert } from "../../control.js";
import { abs, floor } from "../../functions.js";
import type { Condition, Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import { argsIf, type Block, type Operand, Value } from "../ir.js";

/** Compiled loops count bytes in 32 bits. */
const MAX_STEPS = 2 ** 27;

const isWhole = (x: Scalar): Condition => eq(abs(floor(x)), x);

const isKnownIn = (block: Block, operand: Operand): boolean =>
  !(operand instanceof Value) || operand.block.depth <= block.depth;

export class Bounds {
  isChecking = true;
  /** The step count of the loop that each index, and each body, belongs to. */
  private readonly stepsOf = new Map<Scalar, Scalar>();
  private readonly countOf = new Map<Block, Scalar>();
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
    this.countOf.set(index.block, steps);
    this.stepsOf.set(index, steps);
    this.builder.within(index.block.parent!, () => this.checkCount(steps));
  }

  checkCount(count: Scalar): void {
    this.checkHere(count, MAX_STEPS);
  }

  private checkHere(index: Scalar, length: Scalar): void {
    this.check(isWhole(index));
    this.check(lt(index, length));
  }

  /** `index` as a function of the current loop's step, if it only adds or subtracts `shifts` that the loop does not change. */
  private asShifted(index: Scalar, shifts: Scalar[]): ((step: Scalar) => Scalar) | undefined {
    const body = this.builder.current;
    if (!body.isLoop || !(index instanceof Value) || index.block !== body) return undefined;
    if (this.stepsOf.has(index)) return (step) => step;
    const [combine, args] = argsIf("add", index) ? [add, argsIf("add", index)] : [sub, argsIf("sub", index)];
    const fixed = args?.findIndex((arg) => isKnownIn(body.parent!, arg)) ?? -1;
    const inner = fixed >= 0 && this.asShifted(args![1 - fixed] as Scalar, shifts);
    if (!inner) return undefined;
    const shift = args![fixed] as Scalar;
    shifts.push(shift);
    return (step) => (fixed ? combine(inner(step), shift) : combine(shift, inner(step)));
  }

  checkIndex(index: Scalar, length: Scalar): void {
    const steps = this.stepsOf.get(index);
    if (steps === length) return;
    const { current } = this.builder;
    if (steps !== undefined) {
      const outside = (index as Value).block.parent!;
      const fits = isKnownIn(outside, length as Operand) && le(steps, length);
      if (fits !== false) return this.builder.within(outside, () => this.check(fits));
    }
    const shifts: Scalar[] = [];
    const along = current.isLoop && isKnownIn(current.parent!, length as Operand) && this.asShifted(index, shifts);
    if (!along) return this.checkHere(index, length);
    // It moves by 1 in each step, so it is in range throughout if it is at both ends.
    const count = this.countOf.get(current)!;
    this.builder.within(current.parent!, () => {
      const ends = [along(0), along(sub(count, 1))];
      const conditions = [
        ...shifts.map((shift) => and(isWhole(abs(shift)), lt(abs(shift), MAX_STEPS))),
        ...ends.map((end) => and(le(0, end), lt(end, length))),
      ];
      this.check(
        or(
          eq(count, 0),
          conditions.reduce((a, b) => and(a, b)),
        ),
      );
    });
  }
}
