// Answers the helpers while a function is traced, by adding to a program.
import { addChained } from "../../arithmetic.js";
import { and, eq, ge, le, lt } from "../../comparison.js";
import type { Differentiated, FlatFunction, Tracer } from "../../context.js";
import { floor } from "../../functions.js";
import type { Operator } from "../../primitive.js";
import { type Condition, isScalar, notScalar, type Scalar } from "../../scalar.js";
import { type Leaf, leavesLike, leavesOf, withLeaves } from "../../tree.js";
import { Builder } from "../builder.js";
import { forwardThrough } from "../derive/forward.js";
import { reverseThrough } from "../derive/reverse.js";
import { type Block, freeOperands, internal, type Operand, Value } from "../ir.js";
import { optimize } from "../passes/optimize.js";
import { Inputs } from "./inputs.js";

/** Compiled loops count bytes in 32 bits. */
const MAX_STEPS = 2 ** 27;

type Matrix = readonly (readonly Scalar[])[];

const isWholeBelow = (x: Scalar, limit: Scalar): Condition => and(eq(floor(x), x), and(ge(x, 0), lt(x, limit)));

/** The body of the innermost loop in which `value` changes. */
function loopOf(value: Value): Block | undefined {
  let block: Block | undefined = value.block;
  while (block && !block.isLoop) block = block.parent;
  return block;
}

export class ProgramTracer implements Tracer {
  readonly builder = new Builder();
  readonly inputs = new Inputs(this.builder);
  /** Comparisons that no helper has been given yet, each with its places in the order of all comparisons. */
  private readonly unused = new Map<Operand, number[]>();
  private comparisons = 0;
  /** Whether any derivative was taken. */
  differentiates = false;
  /** The step count of the loop that each index belongs to. */
  private readonly stepsOf = new Map<Operand, Scalar>();
  /** For a loop's body, the longest list of traced values that it indexes. */
  private readonly longestList = new Map<Block | undefined, number>();
  /** The differentiations that enclose the code being traced, outermost first. */
  private readonly enclosing: ("forward" | "reverse")[] = [];

  /**
   * @param groupSize - Derivatives to a register: 1 where the lanes are kept for a batch.
   * @param denied - The comparisons, by their place in the order, to answer with a plain `false`.
   */
  constructor(
    private readonly groupSize: 1 | 2,
    private readonly denied: ReadonlySet<number>,
  ) {}

  private use(leaves: readonly Leaf[]): Operand[] {
    for (const leaf of leaves) this.unused.delete(leaf as Operand);
    return leaves as Operand[];
  }

  /** Ends the trace. Gives its program, and the comparisons that no helper was given. */
  finish(results: readonly Leaf[]): { block: Block; unused: Set<number> } {
    this.builder.root.results = this.builder.visible(this.use(results));
    return { block: optimize(this.builder, this.builder.root), unused: new Set([...this.unused.values()].flat()) };
  }

  operate(operator: Operator, args: readonly Leaf[]): Leaf {
    const result = this.builder.operate(operator, this.use(args));
    if (!(result instanceof Value && result.isCondition)) return result;
    const place = this.comparisons++;
    this.unused.set(result, [...(this.unused.get(result) ?? []), place]);
    return this.denied.has(place) ? false : result;
  }

  assert(condition: Condition): void {
    this.builder.check(this.use([condition])[0]);
  }

  select<T>(condition: Condition, a: T, b: T): T {
    return this.branch(
      condition,
      () => a,
      () => b,
    );
  }

  branch<T>(condition: Condition, whenTrue: () => T, whenFalse: () => T): T {
    let model!: T;
    const leaves = this.builder.branch(
      this.use([condition])[0],
      () => this.use(leavesOf((model = whenTrue()))),
      () => this.use(leavesLike(model, whenFalse(), "Both sides of select or branch must have one shape")),
    );
    return withLeaves(model, leaves);
  }

  scan<S>(steps: Scalar, initial: S, body: (state: S, step: Scalar) => S): { state: S } | undefined {
    const loop = this.builder.loop(steps as Operand, this.use(leavesOf(initial)), false, (index, state) => {
      this.stepsOf.set(index, steps);
      this.builder.within(index.block.parent!, () => this.assert(isWholeBelow(steps, MAX_STEPS)));
      return this.use(
        leavesLike(initial, body(withLeaves(initial, state), index), "The state of scan must keep its shape"),
      );
    });
    const isConstant = [...loop.args, ...freeOperands(loop.blocks)].every((operand) => this.inputs.isConstant(operand));
    // A loop over a list of traced values, such as the point of a gradient, is unrolled, so that each is read directly.
    const walksList = typeof steps === "number" && steps <= (this.longestList.get(loop.blocks[0]) ?? 0);
    return isConstant || walksList ? undefined : { state: withLeaves(initial, this.builder.add(loop).outputs) };
  }

  at(list: ArrayLike<Scalar>, index: Scalar): Scalar {
    const steps = this.stepsOf.get(index as Operand);
    const fits = steps !== undefined && le(steps, list.length);
    if (fits === false) this.assert(isWholeBelow(index, list.length));
    else this.builder.within((index as Value).block.parent!, () => this.assert(fits));

    const series = this.inputs.seriesOf(list);
    if (series) return this.builder.operate(internal.at, [series, index as Operand]) as Scalar;
    const loop = loopOf(index as Value);
    this.longestList.set(loop, Math.max(list.length, this.longestList.get(loop) ?? 0));
    return this.search(list, index, 0, list.length);
  }

  /** Finds an entry of a list that is not in memory, by halving. */
  private search(list: ArrayLike<Scalar>, index: Scalar, from: number, to: number): Scalar {
    if (to - from === 1) {
      if (!isScalar(list[from])) throw notScalar(`at, for entry ${from} of its series,`, list[from]);
      return list[from];
    }
    const middle = (from + to) >> 1;
    return this.branch(
      lt(index, middle),
      () => this.search(list, index, from, middle),
      () => this.search(list, index, middle, to),
    );
  }

  /** Traces `f` into a block of its own, for a mode to rewrite. */
  private stage(mode: "forward" | "reverse", f: FlatFunction, inputs: number): { block: Block; parameters: Value[] } {
    let parameters!: Value[];
    this.differentiates = true;
    this.enclosing.push(mode);
    try {
      const block = this.builder.nested(() => {
        parameters = Array.from({ length: inputs }, () => this.builder.fresh("number"));
        return this.use(f([...parameters]));
      });
      return { block: optimize(this.builder, block), parameters };
    } finally {
      this.enclosing.pop();
    }
  }

  forward(f: FlatFunction, x: readonly Scalar[], seeds: Matrix): Differentiated {
    // Pairs have no derivative rules, so only the outermost differentiation packs them.
    const groupSize = this.enclosing.length ? 1 : this.groupSize;
    return forwardThrough(
      this.builder,
      this.stage("forward", f, x.length),
      x as Operand[],
      seeds as Operand[][],
      groupSize,
    );
  }

  reverse(f: FlatFunction, x: readonly Scalar[], seeds: () => Matrix): Differentiated {
    if (!this.enclosing.includes("reverse")) {
      const staged = this.stage("reverse", f, x.length);
      return reverseThrough(this.builder, staged, x as Operand[], seeds() as Operand[][]);
    }
    // Reverse mode cannot go back through the stored states of another, so the inner one is done forwards.
    const { values, derivatives } = this.forward(
      f,
      x,
      x.map((_, i) => x.map((_, j) => Number(i === j))),
    );
    const weighted = (weights: readonly Scalar[], input: number): Scalar =>
      weights.reduce<Scalar>((total, weight, output) => addChained(total, derivatives[output][input], weight), 0);
    return { values, derivatives: seeds().map((weights) => x.map((_, input) => weighted(weights, input))) };
  }
}
