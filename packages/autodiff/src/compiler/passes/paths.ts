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
  Value,
  walk,
} from "../ir.js";
import type { Facts } from "./facts.js";
import { foldOnPath } from "./fold-on-path.js";
import { isMovable } from "./hoist.js";
import { Rewriter } from "./rewriter.js";
import type { Scopes } from "./scopes.js";
import { splitsOf } from "./splits.js";
import type { Zeros } from "./zeros.js";

/** What all the paths of a program share. */
export interface Surroundings {
  readonly builder: Builder;
  readonly scopes: Scopes;
  readonly facts: Facts;
  readonly zeros: Zeros;
}

/** A block's checks, inner loops and results, which are all that must be computed. */
type Goal = Pick<Block, "instructions" | "results">;

/** Calls `visit` on each instruction of a loop's body, but not on those of the loops within it. */
export function walkStep({ instructions }: Block, visit: (instruction: Instruction) => void): void {
  for (const instruction of instructions) {
    visit(instruction);
    if (instruction.kind === "branch") for (const arm of instruction.blocks) walkStep(arm, visit);
  }
}

const inputsOf = ({ kind, args, blocks }: Instruction): readonly Operand[] =>
  kind === "loop" ? [...args, ...freeOperands(blocks)] : args;

export class PathWriter {
  private readonly definers = new Map<Operand, Operation | Branch>();
  private readonly splits: Set<Branch>;
  /** The checks and inner loops, and the branches that hold one. */
  private readonly guarding = new Set<Instruction>();
  /** On this path: the copy of each value, the arm taken at each branch, and the checks and joins already written. */
  private readonly copies = new Map<Operand, Operand>();
  private readonly taken = new Map<Instruction, Block>();
  private readonly done = new Map<Instruction, true>();
  /** The undecided branch that the last attempt to compute something came up against. */
  private obstacle!: Branch;
  /** Instructions written so far, on all paths. */
  private written = 0;

  constructor(
    private readonly around: Surroundings,
    body: Block,
  ) {
    this.splits = splitsOf(body);
    walkStep(body, (instruction) => {
      if (!isMovable(instruction)) this.guarding.add(instruction);
      if (instruction.kind !== "loop")
        for (const output of instruction.outputs) this.definers.set(output, instruction as Operation | Branch);
    });
  }

  /** Writes the checks of `goal` and returns its results, copying code only while that fits in `budget` instructions. */
  write(goal: Goal, budget: number): Operand[] {
    const end = this.written + budget;
    for (;;) {
      const results = this.settle(goal) && this.computeAll(goal.results);
      if (results) return results;
      // What the arms of a join share with other code comes first, or it would be computed twice.
      do {
        const left = end - this.written;
        if (this.splits.has(this.obstacle) && 2 * this.workFor(goal) <= left)
          return this.fork(this.obstacle, () => goal, left);
      } while (!this.computeAll(freeOperands(this.obstacle.blocks)));
      this.join(this.obstacle, (end - this.written) / 2);
    }
  }

  /** Writes a branch, and within each arm the goal for that arm. What the first leaves of its half is the second's. */
  private fork(branch: Branch, goalOf: (arm: Block) => Goal, budget: number): Operand[] {
    const { builder, scopes, facts } = this.around;
    const condition = this.compute(branch.args[0])!;
    const end = this.written++ + budget;
    const side = (holds: boolean) => (): Operand[] =>
      scopes.within(() => {
        facts.assume(condition, holds);
        const arm = scopes.set(this.taken, branch, branch.blocks[holds ? 0 : 1]);
        return this.write(goalOf(arm), holds ? budget / 2 : end - this.written);
      });
    return builder.branch(condition, side(true), side(false));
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
    const condition = this.compute(branch.args[0]);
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
      if (definer!.kind === "operation") copy = this.operate(definer!);
      else {
        const arm = this.armOf(definer!);
        copy = arm && this.compute(arm.results[definer!.outputs.indexOf(operand as Value)]);
      }
      if (copy === undefined) return undefined;
      scopes.set(this.copies, operand, copy);
    }
    return copy instanceof Value && copy.isCondition ? (facts.truth(copy) ?? copy) : copy;
  }

  private operate(operation: Operation): Operand | undefined {
    const args = this.computeAll(operation.args);
    if (!args) return undefined;
    this.written++;
    return foldOnPath(operation, args, this.around) ?? this.around.builder.operate(operation.operator, args);
  }

  /** The count of instructions that `goal` may still need on this path. */
  private workFor({ instructions, results }: Goal): number {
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
      const definer = this.definers.get(value);
      if (!definer || this.copies.has(value)) continue;
      need(definer);
      for (const arm of armsOf(definer)) needed.add(arm.results[definer.outputs.indexOf(value as Value)]);
    }
    return work.size;
  }
}
