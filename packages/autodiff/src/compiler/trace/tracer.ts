// Answers the helpers while a function is traced, by adding to a program.
import { eq } from "../../comparison.js";
import type { Differentiated, FlatFunction, Tracer } from "../../context.js";
import type { Operator } from "../../primitive.js";
import { type Condition, isVector, type Scalar, type Vector } from "../../scalar.js";
import { type Leaf, leavesLike, leavesOf, withLeaves } from "../../tree.js";
import { Builder } from "../builder.js";
import { withCheckpoints } from "../derive/checkpoints.js";
import { forwardThrough } from "../derive/forward.js";
import { reverseThrough } from "../derive/reverse.js";
import {
  type Block,
  builtinName,
  freeOperands,
  internal,
  isSeries,
  type Loop,
  type Operand,
  Value,
  walk,
} from "../ir.js";
import { optimize } from "../passes/optimize.js";
import { Bounds } from "./bounds.js";
import { Inputs } from "./inputs.js";
import { Lists } from "./lists.js";

type Matrix = readonly (readonly Scalar[])[];

/** Whether a loop holds another or works on vectors. Copying its step for each index would then make a huge module. */
function isHeavy({ blocks: [body], state }: Loop): boolean {
  let heavy = state.some(isSeries);
  walk(body, ({ kind, outputs }) => (heavy ||= kind === "loop" || outputs.some(isSeries)));
  return heavy;
}

export class ProgramTracer implements Tracer {
  readonly builder = new Builder();
  readonly inputs = new Inputs(this.builder);
  /** Comparisons that no helper has been given yet, each with its places in the order of all comparisons. */
  private readonly unused = new Map<Operand, number[]>();
  private comparisons = 0;
  /** Whether any derivative was taken. */
  differentiates = false;
  /** Whether reverse mode was used with no checkpoints. */
  keepsEveryStep = false;
  private readonly bounds = new Bounds(this.builder);
  private readonly lists = new Lists(this.builder, this.inputs);
  depth = 0;

  /**
   * @param groupSize - Derivatives to a register: 1 where the lanes are kept for a batch.
   * @param denied - The comparisons, by their place in the order, to answer with a plain `false`.
   * @param hasCheckpoints - Whether reverse mode saves memory by running loops once more.
   */
  constructor(
    private readonly groupSize: 1 | 2,
    private readonly denied: ReadonlySet<number>,
    private readonly hasCheckpoints: boolean,
  ) {}

  private use(leaves: readonly Leaf[]): Operand[] {
    for (const leaf of leaves) this.unused.delete(leaf as Operand);
    // A vector from outside the trace is brought into memory.
    return leaves.map((leaf) =>
      isVector(leaf) && !(leaf instanceof Value) ? this.vector([...leaf]) : leaf,
    ) as Operand[];
  }

  /** Ends the trace. Gives its program, and the comparisons that no helper was given. */
  finish(results: readonly Leaf[]): { block: Block; unused: Set<number> } {
    this.builder.root.results = this.builder.visible(this.use(results));
    // No derivative is left to take, so what only lent its derivatives to another value can go.
    walk(this.builder.root, (instruction) => {
      if (instruction.kind === "operation" && builtinName(instruction.operator) === "graft")
        instruction.args[1] = instruction.args[0];
    });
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
    const [operand] = this.use([condition]);
    if (this.bounds.isChecking) this.builder.check(operand);
  }

  unchecked<T>(body: () => T): T {
    const { isChecking } = this.bounds;
    this.bounds.isChecking = false;
    try {
      return body();
    } finally {
      this.bounds.isChecking = isChecking;
    }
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

  /** Builds a loop, which is not yet added. */
  private loop<S>(steps: Scalar, initial: S, body: (state: S, step: Scalar) => S): Loop {
    return this.builder.loop(steps as Operand, this.use(leavesOf(initial)), false, (index, state) => {
      this.bounds.enter(index, steps);
      const next = this.use(
        leavesLike(initial, body(withLeaves(initial, state), index), "The state of scan must keep its shape"),
      );
      state.forEach((part, i) => {
        const { length } = next[i] as Value;
        if (!isSeries(part) || part.length === length) return;
        const isSame = eq(part.length as Scalar, length as Scalar);
        if (isSame === false)
          throw new TypeError(
            `A vector in a loop's state must keep its length, but went from ${Number(part.length)} to ${Number(length)}.`,
          );
        this.assert(isSame);
      });
      return next;
    });
  }

  scan<S>(steps: Scalar, initial: S, body: (state: S, step: Scalar) => S): { state: S } | undefined {
    const loop = this.loop(steps, initial, body);
    const isConstant = [...loop.args, ...freeOperands(loop.blocks)].every((operand) => this.inputs.isConstant(operand));
    // A loop over a list of traced values, such as the point of a gradient, is unrolled, so that each is read directly.
    const walksList = typeof steps === "number" && steps <= this.lists.longestIn(loop.blocks[0]);
    if ((isConstant || walksList) && !isHeavy(loop)) return undefined;
    return { state: withLeaves(initial, this.builder.add(loop).outputs) };
  }

  collect<S>(steps: Scalar, initial: S, body: (state: S, step: Scalar) => [S, unknown]): [S, unknown] {
    let output: unknown;
    const loop = this.loop(steps, initial, (state, step) => {
      [state, output] = body(state, step);
      return state;
    });
    const series = this.use(leavesOf(output)).map((leaf) => this.builder.collect(loop, leaf));
    return [withLeaves(initial, this.builder.add(loop).outputs), withLeaves(output, series)];
  }

  repeat<S extends [Condition, ...unknown[]]>(limit: Scalar, initial: S, body: (state: S) => S): S {
    const loop = this.loop(limit, initial, body);
    loop.isConditional = true;
    return withLeaves(initial, this.builder.add(loop).outputs);
  }

  filled(length: Scalar, value: Scalar): Vector {
    this.bounds.checkCount(length);
    return this.builder.operate(internal.filled, [length, value] as Operand[]) as unknown as Vector;
  }

  vector(list: ArrayLike<Scalar>): Vector {
    return this.lists.copy(list) as unknown as Vector;
  }

  put(vector: Vector, index: Scalar, value: Scalar): Vector {
    this.bounds.checkIndex(index, vector.length);
    return this.builder.operate(internal.put, this.use([vector as unknown as Leaf, index, value])) as unknown as Vector;
  }

  at(given: ArrayLike<Scalar> | Vector, index: Scalar): Scalar {
    this.bounds.checkIndex(index, given.length);
    if (given instanceof Value) return this.builder.operate(internal.at, [given, index as Operand]) as Scalar;
    return this.lists.at(isVector(given) ? [...given] : given, index);
  }

  /** Traces `f` into a block of its own, for a mode to rewrite. */
  private stage(f: FlatFunction, inputs: number): { block: Block; parameters: Value[] } {
    let parameters!: Value[];
    this.differentiates = true;
    this.depth++;
    try {
      const block = this.builder.nested(() => {
        parameters = Array.from({ length: inputs }, () => this.builder.fresh("number"));
        return this.use(f([...parameters]));
      });
      return { block: optimize(this.builder, block), parameters };
    } finally {
      this.depth--;
    }
  }

  forward(f: FlatFunction, x: readonly Scalar[], seeds: Matrix): Differentiated {
    // Pairs have no derivative rules, so only the outermost differentiation packs them.
    const groupSize = this.depth ? 1 : this.groupSize;
    return forwardThrough(this.builder, this.stage(f, x.length), x as Operand[], seeds as Operand[][], groupSize);
  }

  reverse(f: FlatFunction, x: readonly Scalar[], seeds: () => Matrix): Differentiated {
    const staged = this.stage(f, x.length);
    const source = this.hasCheckpoints ? withCheckpoints(this.builder, staged) : staged;
    this.keepsEveryStep = !this.hasCheckpoints;
    return reverseThrough(
      this.builder,
      source,
      x as Operand[],
      seeds() as Operand[][],
      this.depth ? 1 : this.groupSize,
    );
  }
}
