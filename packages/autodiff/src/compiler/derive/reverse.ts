// Reverse mode on a traced block. A loop stores only its state at each step; on the way back, each step and each arm
// of a branch is computed again from that.
import { addChained } from "../../arithmetic.js";
import type { Differentiated } from "../../context.js";
import type { Primitive } from "../../primitive.js";
import type { Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import {
  type Block,
  type Branch,
  type Check,
  freeOperands,
  internal,
  type Loop,
  type Operand,
  type Operation,
  type Value,
} from "../ir.js";
import { type Dependence, dependence } from "../passes/dependence.js";
import { Rewriter } from "../passes/rewriter.js";

/** The derivative of the result with respect to each value; an absent one is 0. */
type Adjoints = Map<Operand, Operand>;

const read = (adjoints: Adjoints, values: readonly Operand[]): Operand[] =>
  values.map((value) => adjoints.get(value) ?? 0);
const paired = (values: readonly Operand[], adjoints: readonly Operand[]): Adjoints =>
  new Map(values.map((value, i) => [value, adjoints[i]]));

class ReverseRewriter extends Rewriter {
  /** On the way back, every check has already passed. */
  private isGoingBack = false;

  constructor(
    builder: Builder,
    private readonly isActive: Dependence,
  ) {
    super(builder);
  }

  protected override check(check: Check): void {
    if (!this.isGoingBack) super.check(check);
  }

  private pass(adjoints: Adjoints, to: Operand, adjoint: Operand, factor: Scalar = 1): void {
    if (this.isActive(to))
      adjoints.set(to, addChained((adjoints.get(to) ?? 0) as Scalar, adjoint as Scalar, factor) as Operand);
  }

  /** Adds to `adjoints` what follows from those of a block's results. The block has just been copied. */
  back(block: Block, ofResults: readonly Operand[], adjoints: Adjoints): Adjoints {
    this.isGoingBack = true;
    block.results.forEach((result, i) => this.pass(adjoints, result, ofResults[i]));
    for (const instruction of block.instructions.toReversed()) {
      const ofOutputs = read(adjoints, instruction.outputs);
      if (ofOutputs.every((adjoint) => adjoint === 0)) continue;
      if (instruction.kind === "operation") this.backOperation(instruction, ofOutputs[0], adjoints);
      else if (instruction.kind === "branch") this.backBranch(instruction, ofOutputs, adjoints);
      else if (instruction.kind === "loop") this.backLoop(instruction, ofOutputs, adjoints);
    }
    return adjoints;
  }

  private backOperation({ operator, args, outputs }: Operation, adjoint: Operand, adjoints: Adjoints): void {
    const values = [...args, ...outputs].map(this.first) as Scalar[];
    args.forEach(
      (arg, i) => this.isActive(arg) && this.pass(adjoints, arg, adjoint, (operator as Primitive).rules[i](...values)),
    );
  }

  private backBranch({ args, blocks }: Branch, ofOutputs: Operand[], adjoints: Adjoints): void {
    const outer = freeOperands(blocks).filter(this.isActive);
    const [whenTrue, whenFalse] = blocks.map((arm) => (): Operand[] => {
      this.block(arm);
      return read(this.back(arm, ofOutputs, paired(outer, read(adjoints, outer))), outer);
    });
    this.builder
      .branch(this.first(args[0]), whenTrue, whenFalse)
      .forEach((adjoint, i) => adjoints.set(outer[i], adjoint));
  }

  private backLoop(loop: Loop, ofOutputs: Operand[], adjoints: Adjoints): void {
    const [steps, ...initial] = loop.args;
    const [body] = loop.blocks;
    const outer = freeOperands([body]).filter(this.isActive);
    const count = loop.state.length;
    const backwards = this.builder.loop(
      this.first(steps),
      [...ofOutputs, ...read(adjoints, outer)],
      !loop.reversed,
      (index, carried) => {
        this.set(loop.index, [index]);
        loop.state.forEach((part, i) =>
          this.set(part, [this.builder.operate(internal.at, [this.first(loop.histories[i]), index])]),
        );
        this.block(body);
        return read(this.back(body, carried.slice(0, count), paired(outer, carried.slice(count))), [
          ...loop.state,
          ...outer,
        ]);
      },
    );
    const { outputs } = this.builder.add(backwards);
    outer.forEach((value, i) => adjoints.set(value, outputs[count + i]));
    initial.forEach((value, i) => this.pass(adjoints, value, outputs[i]));
  }
}

/** Adds to `builder` the results of `block`, with `parameters` at `x`, and a gradient for each row of `seeds[row][output]`. */
export function reverseThrough(
  builder: Builder,
  { block, parameters }: { block: Block; parameters: readonly Value[] },
  x: readonly Operand[],
  seeds: readonly (readonly Operand[])[],
): Differentiated {
  const rewriter = new ReverseRewriter(
    builder,
    dependence(
      block,
      parameters.map((parameter) => [parameter, 1n]),
      "derivatives",
    ),
  );
  parameters.forEach((parameter, i) => rewriter.set(parameter, [x[i]]));
  rewriter.block(block);
  return {
    values: block.results.map(rewriter.first),
    derivatives: seeds.map((weights) => read(rewriter.back(block, weights, new Map()), parameters) as Scalar[]),
  };
}
