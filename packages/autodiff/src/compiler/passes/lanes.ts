// Rewrites a program to run for several inputs at once, two to a SIMD register.
import { conjunction, disjunction, opposite } from "../../comparison.js";
import type { Operator } from "../../primitive.js";
import { Builder } from "../builder.js";
import {
  allocates,
  type Block,
  type Branch,
  type Check,
  type Instruction,
  internal,
  isCustom,
  isSeries,
  type Loop,
  type Operand,
  type Operation,
  readsChanging,
  usesMemory,
  type Value,
  walk,
} from "../ir.js";
import { hasPairForm } from "../wasm/operations.js";
import { type Dependence, dependence } from "./dependence.js";
import { prune } from "./prune.js";
import { Rewriter } from "./rewriter.js";

/** Registers for each value. More than one share the jumps, and hide each other's latency. */
const PAIRS = 2;

/** Inputs that run at once. */
export const LANES = 2 * PAIRS;

/** Up to this many operations, running both arms of a branch and blending costs less than asking if the lanes agree. */
const CHEAP_BRANCH = 1;

/** Once lanes have parted, an arm of more operations than this is skipped when no lane takes it. */
const WORTH_SKIPPING = 4;

function costOf(arm: Block): number {
  let cost = 0;
  walk(arm, (instruction) => {
    const isSimple =
      instruction.kind === "branch" ||
      (instruction.kind === "operation" && !isCustom(instruction.operator) && instruction.operator !== internal.put);
    cost += isSimple ? 1 : Infinity;
  });
  return cost;
}

/** A value that differs between lanes becomes `PAIRS` pairs; any other stays one number. */
class LaneRewriter extends Rewriter {
  /** Once the lanes have parted ways, the masks of those that the current code counts for. */
  private active: Operand[] | undefined;
  /** Whether the current code counts on the lanes agreeing, and retreats where they do not. */
  private isInStep = false;

  constructor(
    builder: Builder,
    private readonly varies: Dependence,
  ) {
    super(builder);
  }

  private pairs(part: (index: number) => Operand): Operand[] {
    return Array.from({ length: PAIRS }, (_, index) => part(index));
  }

  private part(operand: Operand, index: number): Operand {
    return this.get(operand)[this.varies(operand) ? index : 0];
  }

  /** `operand` for every lane. */
  spread(operand: Operand): Operand[] {
    return this.pairs((index) => this.builder.widen(this.part(operand, index)));
  }

  protected override width(value: Value): number {
    return this.varies(value) ? PAIRS : 1;
  }

  protected override partsLike(operand: Operand, target: Value): Operand[] {
    return this.varies(target) ? this.spread(operand) : this.get(operand);
  }

  private holds(quantifier: "all" | "any", masks: readonly Operand[]): Operand {
    const { operate } = this.builder;
    const combine = quantifier === "all" ? conjunction : disjunction;
    return operate(internal[quantifier], [masks.reduce((a, b) => operate(combine, [a, b]))]);
  }

  private laneByLane(operator: Operator, args: readonly Operand[]): Operand {
    const { operate } = this.builder;
    const inLane = (arg: Operand, lane: number): Operand =>
      typeof arg === "object" && arg.type === "pair" ? operate(internal.lane, [arg, lane]) : arg;
    return operate(
      internal.pack,
      [0, 1].map((lane) =>
        operate(
          operator,
          args.map((arg) => inLane(arg, lane)),
        ),
      ),
    );
  }

  protected override operation(operation: Operation): void {
    const { operator, args, outputs } = operation;
    if (!this.varies(outputs[0])) return super.operation(operation);
    const isDirect =
      operator === internal.at
        ? !this.varies(args[1])
        : usesMemory(operator) || operator === internal.asNumber || hasPairForm(operator);
    const parts = this.pairs((index) => {
      if (operator === internal.input) return this.builder.operate(internal.inputPair, [args[0], index]);
      const own = args.map((arg) => this.part(arg, index));
      return isDirect ? this.builder.operate(operator, own) : this.laneByLane(operator, own);
    });
    this.set(outputs[0], parts);
  }

  protected override check(check: Check): void {
    if (this.varies(check.args[0])) this.builder.check(this.holds("all", this.spread(check.args[0])));
    else super.check(check);
  }

  /** The lanes that take one side of a branch, among those that have come this far. */
  private taking({ args }: Branch, side: number): Operand[] {
    const { operate } = this.builder;
    return this.spread(args[0]).map((mask, i) => {
      const own = side ? operate(opposite, [mask]) : mask;
      return this.active ? operate(conjunction, [this.active[i], own]) : own;
    });
  }

  /** Runs both arms and blends their results. The dearer arm comes last, so that skipping it skips the blend too. */
  private blended(branch: Branch): Operand[] {
    const { builder } = this;
    const costs = branch.blocks.map(costOf);
    const run = (side: number, finish: (parts: Operand[]) => Operand[], otherwise: () => Operand[]): Operand[] => {
      const [outer, lanes] = [this.active, this.taking(branch, side)];
      const arm = (): Operand[] => {
        this.active = lanes;
        const parts = this.arm(branch, side);
        this.active = outer;
        return finish(parts);
      };
      return costs[side] > WORTH_SKIPPING ? builder.branch(this.holds("any", lanes), arm, otherwise) : arm();
    };
    const dearer = Number(costs[1] > costs[0]);
    const blanks = (): Operand[] => branch.outputs.flatMap(({ isCondition }) => this.spread(isCondition ? false : 0));
    const others = run(1 - dearer, (parts) => parts, blanks);
    const masks = this.spread(branch.args[0]);
    const blend = (part: Operand, i: number): Operand =>
      builder.operate(internal.blend, [masks[i % PAIRS], ...(dearer ? [others[i], part] : [part, others[i]])]);
    return run(
      dearer,
      (parts) => parts.map(blend),
      () => others,
    );
  }

  protected override branch(branch: Branch): void {
    const [condition] = branch.args;
    if (!this.varies(condition)) return super.branch(branch);
    if (!this.isInStep || this.active || costOf(branch.blocks[0]) + costOf(branch.blocks[1]) <= CHEAP_BRANCH)
      return this.scatter(branch.outputs, this.blended(branch));
    const { builder } = this;
    const parts = builder.branch(
      this.holds("all", this.spread(condition)),
      () => this.arm(branch, 0),
      () => {
        builder.retreatUnless(builder.operate(opposite, [this.holds("any", this.spread(condition))]));
        return this.arm(branch, 1);
      },
    );
    this.scatter(branch.outputs, parts);
  }

  /** Runs a step with plain jumps for as long as the lanes agree, and if they part, again from its start with blends. */
  protected override step(loop: Loop): Operand[] {
    const [body] = loop.blocks;
    let [isRepeatable, mayPart] = [true, false];
    walk(body, (instruction) => {
      const { kind, args } = instruction;
      // A second start would find what the first had put in a series.
      isRepeatable &&= kind !== "loop" && !readsChanging(instruction);
      mayPart ||= kind === "branch" && Boolean(this.varies(args[0]));
    });
    if (this.active || !isRepeatable || !mayPart) return super.step(loop);
    const copy = (isInStep: boolean) => (): Operand[] => {
      this.isInStep = isInStep;
      return super.step(loop);
    };
    return this.builder.attempt(copy(true), copy(false));
  }
}

/** Whether the lanes can share an instruction. They need one count of steps, and one series with one place to write to. */
function canShare(instruction: Instruction, varies: Dependence): boolean {
  const { args, outputs } = instruction;
  if (instruction.kind === "loop")
    return !varies(args[0]) && !(instruction.isConditional && varies(instruction.state[0]));
  if (instruction.kind !== "operation") return !varies(args[0]) || !outputs.some(isSeries);
  if (instruction.operator === internal.at) return !varies(args[0]) || !varies(args[1]);
  if (instruction.operator === internal.put) return !varies(args[1]);
  return !(allocates(instruction.operator) || instruction.operator === internal.hasBit) || !varies(args[0]);
}

/** A program of plain numbers for `LANES` values of its first `slots` inputs, or `undefined` if it cannot be. */
export function acrossLanes(block: Block, slots: number): Block | undefined {
  const sources: [Value, bigint][] = [];
  walk(block, (instruction) => {
    if (instruction.kind !== "operation" || instruction.operator !== internal.input) return;
    if ((instruction.args[0] as number) < slots) sources.push([instruction.outputs[0], 1n]);
  });
  const varies = dependence(block, sources, "values");
  let isPossible = !block.results.some(isSeries);
  walk(block, (instruction) => (isPossible &&= canShare(instruction, varies)));
  if (!isPossible) return undefined;
  const builder = new Builder();
  const rewriter = new LaneRewriter(builder, varies);
  rewriter.block(block);
  builder.root.results = block.results.flatMap((result) => rewriter.spread(result));
  return prune(builder.root);
}
