// Writes a loop's body again, path by path. Each value is computed when a result or a decision first needs it. At a
// branch, either the arms are joined as in the source, or all that is left to do is written once for each arm, where
// it knows which was taken.
import type { Builder } from "../builder.js";
import {
  type Block,
  type Branch,
  freeOperands,
  type Instruction,
  type Operand,
  type Operation,
  typeOf,
  Value,
  walk,
} from "../ir.js";
import type { Facts } from "./facts.js";
import { foldOnPath } from "./fold-on-path.js";
import { isMovable } from "./hoist.js";
import { either, type Range } from "./ranges.js";
import type { Reset } from "./resets.js";
import { Rewriter } from "./rewriter.js";
import type { Scopes } from "./scopes.js";
import { gainsOf, isExtremum } from "./splits.js";
import type { Zeros } from "./zeros.js";

/** What all the paths of a program share. */
export interface Surroundings {
  readonly builder: Builder;
  readonly scopes: Scopes;
  readonly facts: Facts;
  readonly zeros: Zeros;
}

/** A block's checks, inner loops and results, which are all that must be computed. */
interface Goal extends Pick<Block, "instructions" | "results"> {
  /** For a whole step, the state that its results replace. */
  readonly state?: readonly Value[];
}

/** Calls `visit` on each instruction of a loop's body, but not on those of the loops within it. */
export function walkStep({ instructions }: Block, visit: (instruction: Instruction) => void): void {
  for (const instruction of instructions) {
    visit(instruction);
    if (instruction.kind === "branch") for (const arm of instruction.blocks) walkStep(arm, visit);
  }
}

const inputsOf = ({ kind, args, blocks }: Instruction): readonly Operand[] =>
  kind === "loop" ? [...args, ...freeOperands(blocks)] : args;

/** The instructions that may be copied for each one that a step is expected to save. */
const COPIES_PER_GAIN = 16;

export class PathWriter {
  private readonly definers = new Map<Operand, Operation | Branch>();
  private readonly gains: Map<Branch, number>;
  /** The checks and inner loops, and the branches that hold one. */
  private readonly guarding = new Set<Instruction>();
  /** On this path: the copy of each value, the arm taken at each branch, and the checks and joins already written. */
  private readonly copies = new Map<Operand, Operand>();
  private readonly taken = new Map<Instruction, Block>();
  private readonly done = new Map<Instruction, true>();
  /** The undecided branch that the last attempt to compute something came up against. */
  private obstacle!: Branch;
  /** How many conditions of branches are being computed, one for the sake of another. */
  private decisions = 0;
  /** Instructions written so far, on all paths. */
  private written = 0;

  constructor(
    private readonly around: Surroundings,
    body: Block,
  ) {
    this.gains = gainsOf(body);
    walkStep(body, (instruction) => {
      if (!isMovable(instruction)) this.guarding.add(instruction);
      if (instruction.kind !== "loop")
        for (const output of instruction.outputs) this.definers.set(output, instruction as Operation | Branch);
    });
  }

  /** Writes a whole step: first for each of `resets`, and then for any other state. */
  writeStep(goal: Goal, [reset, ...others]: readonly Reset[], budget: number): Operand[] {
    if (!reset) return this.write(goal, budget);
    const { builder, scopes, facts } = this.around;
    const { level, bound, flag, isUsual } = reset;
    const side = (holds: boolean, write: () => Operand[]) => (): Operand[] =>
      scopes.within(() => (facts.assume(flag, holds), write()));
    const atBound = (): Operand[] => {
      facts.assume(isUsual, true);
      for (const other of others) facts.assume(other.flag, false);
      scopes.set(this.copies, level, bound);
      return this.write(goal, budget / 2);
    };
    return builder.branch(
      flag,
      side(true, atBound),
      side(false, () => this.writeStep(goal, others, budget)),
    );
  }

  /** Writes the checks of `goal` and returns its results, copying code only while that fits in `budget` instructions. */
  write(goal: Goal, budget: number): Operand[] {
    const end = this.written + budget;
    for (;;) {
      const results = this.settle(goal) && this.computeAll(goal.results);
      // State that is known to hold its next value already need not be set.
      if (results)
        return goal.state?.map((part, i) => (Object.is(this.compute(part), results[i]) ? part : results[i])) ?? results;
      // What the arms of a join share with other code comes first, or it would be computed twice.
      do {
        const left = end - this.written;
        if (this.isWorthSplitting(this.obstacle, goal, left)) return this.fork(this.obstacle, () => goal, left);
      } while (!this.computeAll(freeOperands(this.obstacle.blocks)));
      this.join(this.obstacle, (end - this.written) / 2);
    }
  }

  private isWorthSplitting(branch: Branch, goal: Goal, budget: number): boolean {
    const gain = this.gains.get(branch)!;
    if (!gain) return false;
    const own = this.workFor({ instructions: [branch], results: branch.outputs }, budget);
    // All that is not the branch's own work would be written twice.
    const most = Math.min(own + COPIES_PER_GAIN * gain, (budget + own) / 2);
    return own <= budget && this.workFor(goal, most) <= most;
  }

  /** Writes a branch, and within each arm the goal for that arm. What the first leaves of its half is the second's. */
  private fork(branch: Branch, goalOf: (arm: Block) => Goal, budget: number): Operand[] {
    const { builder, scopes, facts } = this.around;
    const condition = this.compute(branch.args[0])!;
    const end = this.written++ + budget;
    const ranges: Range[] = [];
    const side = (holds: boolean) => (): Operand[] =>
      scopes.within(() => {
        facts.assume(condition, holds);
        const arm = scopes.set(this.taken, branch, branch.blocks[holds ? 0 : 1]);
        const results = this.write(goalOf(arm), holds ? budget / 2 : end - this.written);
        if (results.length === 1 && typeOf(results[0]) === "number") ranges.push(facts.range(results[0]));
        return results;
      });
    const results = builder.branch(condition, side(true), side(false));
    if (ranges.length) facts.bound(results[0], ranges.reduce(either));
    return results;
  }

  private join(branch: Branch, budget: number): void {
    const { scopes } = this.around;
    this.fork(branch, (arm) => arm, budget).forEach((result, i) => scopes.set(this.copies, branch.outputs[i], result));
    scopes.set(this.done, branch, true);
  }

  /** The arm that this path takes. If that is open, the branch becomes the obstacle. */
  private armOf(branch: Branch): Block | undefined {
    const taken = this.taken.get(branch);
    if (taken) return taken;
    this.decisions++;
    const condition = this.compute(branch.args[0]);
    this.decisions--;
    if (typeof condition === "boolean") return branch.blocks[condition ? 0 : 1];
    if (condition) this.obstacle = branch;
    return undefined;
  }

  /** Writes the checks and inner loops on this path, in their order, and says whether it got through them. */
  private settle({ instructions }: Goal): boolean {
    const { builder, scopes, facts } = this.around;
    return instructions.every((instruction) => {
      if (!this.guarding.has(instruction) || this.done.has(instruction)) return true;
      if (instruction.kind === "branch") {
        const arm = this.armOf(instruction);
        return arm && this.settle(arm);
      }
      const inputs = this.computeAll(inputsOf(instruction));
      if (!inputs) return false;
      if (instruction.kind === "loop") {
        const rewriter = new Rewriter(builder, (operand) => this.compute(operand)!);
        rewriter.block({ instructions: [instruction] });
        for (const output of instruction.outputs) scopes.set(this.copies, output, rewriter.first(output));
      } else {
        builder.check(inputs[0]);
        facts.assume(inputs[0], true);
      }
      return scopes.set(this.done, instruction, true);
    });
  }

  private computeAll(operands: readonly Operand[]): Operand[] | undefined {
    const copies: Operand[] = [];
    for (const operand of operands) {
      const copy = this.compute(operand);
      if (copy === undefined) return undefined;
      copies.push(copy);
    }
    return copies;
  }

  /** An operand on this path, or `undefined` if an obstacle is in the way. */
  private compute(operand: Operand): Operand | undefined {
    const { scopes, facts } = this.around;
    const definer = this.definers.get(operand);
    let copy = this.copies.get(operand) ?? (definer ? undefined : operand);
    if (copy === undefined) {
      copy = definer!.kind === "operation" ? this.operate(definer!) : this.choose(definer!, operand as Value);
      if (copy === undefined) return undefined;
      scopes.set(this.copies, operand, copy);
    }
    return copy instanceof Value && copy.isCondition ? (facts.truth(copy) ?? copy) : copy;
  }

  private choose(branch: Branch, output: Value): Operand | undefined {
    const sides = branch.blocks.map(({ results }) => results[branch.outputs.indexOf(output)]);
    const arm = this.armOf(branch);
    if (arm) return this.compute(sides[branch.blocks.indexOf(arm)]);
    // A decision that waits for an extremum alone needs no jump. The branch's other outputs can wait.
    if (this.obstacle !== branch || !this.decisions || branch.outputs.length === 1 || !isExtremum(branch, output))
      return undefined;
    const [condition, a, b] = this.computeAll([branch.args[0], ...sides])!;
    return this.around.builder.branch(
      condition,
      () => [a],
      () => [b],
    )[0];
  }

  private operate(operation: Operation): Operand | undefined {
    const args = this.computeAll(operation.args);
    if (!args) return undefined;
    this.written++;
    return foldOnPath(operation, args, this.around) ?? this.around.builder.operate(operation.operator, args);
  }

  /** The count of instructions that `goal` may still need on this path. Counting stops beyond `most`. */
  private workFor({ instructions, results }: Goal, most: number): number {
    const work = new Set<Instruction>();
    const needed = new Set<Operand>(results);
    const need = (instruction: Instruction): void => {
      if (!this.taken.has(instruction)) work.add(instruction);
      for (const arg of inputsOf(instruction)) needed.add(arg);
      if (instruction.kind === "loop") walk(instruction.blocks[0], (inner) => work.add(inner));
    };
    const armsOf = (instruction: Instruction): readonly Block[] => {
      const taken = this.taken.get(instruction);
      return taken ? [taken] : instruction.blocks;
    };
    const needChecks = (list: readonly Instruction[]): void => {
      for (const instruction of list) {
        if (!this.guarding.has(instruction) || this.done.has(instruction)) continue;
        need(instruction);
        for (const arm of armsOf(instruction)) needChecks(arm.instructions);
      }
    };
    needChecks(instructions);
    for (const value of needed) {
      if (work.size > most) break;
      const definer = this.definers.get(value);
      if (!definer || this.copies.has(value)) continue;
      need(definer);
      for (const arm of armsOf(definer)) needed.add(arm.results[definer.outputs.indexOf(value as Value)]);
    }
    return work.size;
  }
}
