// Reverse mode on a traced block. On the way back, each step of a loop and each arm of a branch is computed again from
// what the sweep forwards kept.
import { add, addChained } from "../../arithmetic.js";
import type { Differentiated } from "../../context.js";
import type { Primitive } from "../../primitive.js";
import type { Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import {
  type Block,
  type Branch,
  freeOperands,
  internal,
  isSeries,
  isWide,
  type Loop,
  type Operand,
  type Operation,
  type Value,
  walk,
} from "../ir.js";
import { type Dependence, dependence } from "../passes/dependence.js";
import { Recorder } from "./recorder.js";
import { sweepRows } from "./rows.js";

/** The derivative of the result with respect to each value; an absent one is 0. That of a series is a series. */
type Adjoints = Map<Operand, Operand>;

const read = (adjoints: Adjoints, values: readonly Operand[]): Operand[] =>
  values.map((value) => adjoints.get(value) ?? 0);
const paired = (values: readonly Operand[], adjoints: readonly Operand[]): Adjoints =>
  new Map(values.map((value, i) => [value, adjoints[i]]));
const plus = (a: Operand, b: Operand): Operand => add(a as Scalar, b as Scalar) as Operand;

class Reversal {
  constructor(
    private readonly builder: Builder,
    private readonly copy: Recorder,
    private readonly isActive: Dependence,
    /** Whether each adjoint is a pair, for two rows of weights at once. */
    private readonly isWide: boolean,
  ) {}

  private readonly fitted = (adjoint: Operand): Operand => (this.isWide ? this.builder.widen(adjoint) : adjoint);

  private at(series: Operand, index: Operand): Operand {
    return this.builder.operate(internal.at, [series, index]);
  }

  /** The adjoints of `values`, with a series of zeros for a series that has none. */
  private whole(adjoints: Adjoints, values: readonly Operand[]): Operand[] {
    return read(adjoints, values).map((adjoint, i) =>
      adjoint === 0 && isSeries(values[i])
        ? this.builder.operate(internal.filled, [(this.copy.first(values[i]) as Value).length, this.fitted(0)])
        : adjoint,
    );
  }

  private pass(adjoints: Adjoints, to: Operand, adjoint: Operand, factor: Scalar = 1): void {
    if (!this.isActive(to) || adjoint === 0) return;
    const before = adjoints.get(to) ?? 0;
    if (isSeries(before)) {
      const adding = this.builder.loop(before.length, [before], false, (index, [total]) => [
        this.builder.operate(internal.put, [total, index, plus(this.at(total, index), this.at(adjoint, index))]),
      ]);
      adjoints.set(to, this.builder.add(adding).outputs[0]);
    } else adjoints.set(to, addChained(before as Scalar, adjoint as Scalar, factor) as Operand);
  }

  /** Adds to `adjoints` what follows from those of a block's results. The block has just been copied. */
  back(block: Block, ofResults: readonly Operand[], adjoints: Adjoints): Adjoints {
    block.results.forEach((result, i) => this.pass(adjoints, result, ofResults[i]));
    for (const instruction of block.instructions.toReversed()) {
      const ofOutputs = read(adjoints, instruction.outputs);
      if (ofOutputs.every((adjoint) => adjoint === 0)) continue;
      if (instruction.kind === "operation") this.backOperation(instruction, ofOutputs[0], adjoints);
      else if (instruction.kind === "branch") this.backBranch(instruction, ofOutputs, adjoints);
      else if (instruction.kind === "loop") this.backLoop(instruction, adjoints);
    }
    return adjoints;
  }

  private backOperation({ operator, args, outputs }: Operation, adjoint: Operand, adjoints: Adjoints): void {
    const { builder } = this;
    const values = [...args, ...outputs].map(this.copy.first);
    if (operator === internal.at) {
      const [total] = this.whole(adjoints, [args[0]]);
      adjoints.set(
        args[0],
        builder.operate(internal.put, [total, values[1], plus(this.at(total, values[1]), adjoint)]),
      );
    } else if (operator === internal.put) {
      this.pass(adjoints, args[2], this.at(adjoint, values[1]));
      this.pass(adjoints, args[0], builder.operate(internal.put, [adjoint, values[1], 0]));
    } else if (operator === internal.filled) {
      const summing = builder.loop(values[0], [this.fitted(0)], false, (index, [total]) => [
        plus(total, this.at(adjoint, index)),
      ]);
      this.pass(adjoints, args[1], builder.add(summing).outputs[0]);
    } else {
      const { rules } = operator as Primitive;
      args.forEach(
        (arg, i) => this.isActive(arg) && this.pass(adjoints, arg, adjoint, rules[i](...(values as Scalar[]))),
      );
    }
  }

  private backBranch(branch: Branch, ofOutputs: Operand[], adjoints: Adjoints): void {
    const { blocks } = branch;
    const outer = freeOperands(blocks).filter(this.isActive);
    const [whenTrue, whenFalse] = blocks.map((arm) => (): Operand[] => {
      this.copy.block(arm);
      return this.whole(this.back(arm, ofOutputs, paired(outer, read(adjoints, outer))), outer);
    });
    this.builder
      .branch(this.copy.conditionOf(branch), whenTrue, whenFalse)
      .forEach((adjoint, i) => adjoints.set(outer[i], adjoint));
  }

  private backLoop(loop: Loop, adjoints: Adjoints): void {
    const [body] = loop.blocks;
    const outer = freeOperands([body]).filter(this.isActive);
    const active = <T>(list: readonly T[]): T[] => list.filter((_, i) => this.isActive(loop.state[i]));
    const state = active(loop.state);
    const outputs = this.copy.replay(
      loop,
      this.whole(adjoints, [...active(loop.outputs), ...outer]).map(this.fitted),
      (carried) => {
        const ofResults = read(paired(state, carried), loop.state);
        return this.whole(this.back(body, ofResults, paired(outer, carried.slice(state.length))), [...state, ...outer]);
      },
    );
    outer.forEach((value, i) => adjoints.set(value, outputs[state.length + i]));
    active(loop.args.slice(1)).forEach((value, i) => this.pass(adjoints, value, outputs[i]));
  }
}

/** Adds to `builder` the results of `block`, with `parameters` at `x`, and a gradient for each row of `seeds[row][output]`. */
export function reverseThrough(
  builder: Builder,
  { block, parameters }: { block: Block; parameters: readonly Value[] },
  x: readonly Operand[],
  seeds: readonly (readonly Operand[])[],
  groupSize: 1 | 2,
): Differentiated {
  const isActive = dependence(
    block,
    parameters.map((parameter) => [parameter, 1n]),
    "derivatives",
  );
  const copy = new Recorder(builder, isActive);
  parameters.forEach((parameter, i) => copy.set(parameter, [x[i]]));
  copy.block(block);
  copy.isGoingBack = true;
  const sweep = (weights: readonly Operand[]): Operand[] =>
    read(new Reversal(builder, copy, isActive, weights.some(isWide)).back(block, weights, new Map()), parameters);
  let hasLoop = false;
  walk(block, ({ kind }) => (hasLoop ||= kind === "loop"));
  const rows = seeds.map((row) => row.map((weight, i) => (isActive(block.results[i]) ? weight : 0)));
  const derivatives = hasLoop ? sweepRows(builder, rows, groupSize, sweep, parameters.length) : rows.map(sweep);
  return { values: block.results.map(copy.first), derivatives: derivatives as Scalar[][] };
}
