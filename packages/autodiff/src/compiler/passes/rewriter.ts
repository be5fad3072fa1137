import type { Builder } from "../builder.js";
import { type Block, type Branch, type Check, type Loop, type Operand, type Operation, Value } from "../ir.js";

/**
 * Copies a block into a builder. Each old value becomes a list of parts: here just its copy, and in subclasses a value
 * with its derivatives, or a value for many lanes.
 */
export class Rewriter {
  private readonly parts = new Map<Value, Operand[]>();

  /** @param outside - What stands for a constant, or for a value from outside the block. */
  constructor(
    protected readonly builder: Builder,
    private readonly outside = (operand: Operand): Operand => operand,
  ) {}

  set(value: Value, parts: Operand[]): void {
    this.parts.set(value, parts);
  }

  get(operand: Operand): Operand[] {
    return (operand instanceof Value && this.parts.get(operand)) || [this.outside(operand)];
  }

  readonly first = (operand: Operand): Operand => this.get(operand)[0];

  /** How many parts a value has. */
  protected width?(value: Value): number;

  /** The parts of `operand`, laid out like those of the value that it flows into. */
  protected partsLike?(operand: Operand, target: Value): Operand[];

  protected gather(operands: readonly Operand[], targets: readonly Value[]): Operand[] {
    return operands.flatMap((operand, i) => this.partsLike?.(operand, targets[i]) ?? this.get(operand));
  }

  protected scatter(values: readonly Value[], parts: readonly Operand[]): void {
    let next = 0;
    for (const value of values) this.set(value, parts.slice(next, (next += this.width?.(value) ?? 1)));
  }

  block({ instructions }: Pick<Block, "instructions">): void {
    for (const instruction of instructions) this[instruction.kind](instruction as never);
  }

  /** Copies one arm of a branch, and returns the parts of its results. */
  protected arm({ blocks, outputs }: Branch, side: number): Operand[] {
    this.block(blocks[side]);
    return this.gather(blocks[side].results, outputs);
  }

  protected operation({ operator, args, outputs }: Operation): void {
    this.set(outputs[0], [this.builder.operate(operator, args.map(this.first))]);
  }

  protected check({ args }: Check): void {
    this.builder.check(this.first(args[0]));
  }

  protected branch(branch: Branch): void {
    const condition = this.first(branch.args[0]);
    this.scatter(
      branch.outputs,
      this.builder.branch(
        condition,
        () => this.arm(branch, 0),
        () => this.arm(branch, 1),
      ),
    );
  }

  /** Copies the body of a loop, and returns the parts of the next state. */
  protected step({ blocks: [body], state }: Loop): Operand[] {
    this.block(body);
    return this.gather(body.results, state);
  }

  protected loop(loop: Loop): void {
    const [steps, ...initial] = loop.args;
    const copy = this.builder.loop(
      this.first(steps),
      this.gather(initial, loop.state),
      loop.reversed,
      (index, state) => {
        this.set(loop.index, [index]);
        this.scatter(loop.state, state);
        return this.step(loop);
      },
    );
    this.builder.add(copy).isConditional = loop.isConditional;
    this.scatter(loop.outputs, copy.outputs);
  }
}
