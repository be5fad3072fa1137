// The sweep forwards of reverse mode: a copy of a block whose loops keep what the way back needs of each step.
import { add, mul } from "../../arithmetic.js";
import type { Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import {
  type Block,
  type Branch,
  type Check,
  internal,
  isSeries,
  type Loop,
  type Operand,
  type Operation,
  readsChanging,
  type Value,
} from "../ir.js";
import type { Dependence } from "../passes/dependence.js";
import { Rewriter } from "../passes/rewriter.js";
import { type Mark, marksOf, NO_BITS } from "./decisions.js";
import { blankSnapshots, snapshotAt, withSnapshot } from "./snapshots.js";

/** What a loop kept: its count of steps, and for each value the series of it over the steps. */
interface Log {
  readonly steps: Operand;
  readonly histories: ReadonlyMap<Value, Operand>;
  readonly marks: ReadonlyMap<Branch, Mark>;
  /** For each word of decisions, the series of it over the steps. */
  readonly decisions: readonly Operand[];
}

/** The values of a step that are kept, in `block` and its branches: what it reads from series that the loop changes. */
function keptIn(block: Block): Value[] {
  return block.instructions.flatMap((instruction) => {
    if (instruction.kind === "branch") return instruction.blocks.flatMap(keptIn);
    return readsChanging(instruction) ? instruction.outputs : [];
  });
}

/** A step of a loop that is being copied, either to write its histories or to read them. */
interface Step {
  readonly index: Operand;
  readonly histories: Map<Value, Operand>;
  readonly marks: ReadonlyMap<Branch, Mark>;
  /** The decisions taken so far, or in a replay all of them. */
  words: Operand[];
  readonly isReplay: boolean;
}

/** Every history that could be of use is kept here. Those that the way back does not read are pruned with the rest. */
export class Recorder extends Rewriter {
  /** On the way back, every check has already passed. */
  isGoingBack = false;
  private readonly logs = new Map<Loop, Log>();
  private now: Step | undefined;

  constructor(
    builder: Builder,
    private readonly isActive: Dependence,
  ) {
    super(builder);
  }

  protected override check(check: Check): void {
    if (!this.isGoingBack) super.check(check);
  }

  private during<T>(step: Step, copy: () => T): T {
    const outer = this.now;
    this.now = step;
    const result = copy();
    this.now = outer;
    return result;
  }

  /** Writes a value that has just been copied to its history, or has it read from there. */
  private keep(value: Value): void {
    const history = this.now?.histories.get(value);
    if (!history) return;
    const { builder } = this;
    const { index, histories, isReplay } = this.now!;
    if (isReplay) this.set(value, [builder.operate(internal.at, [history, index])]);
    else histories.set(value, builder.operate(internal.put, [history, index, this.first(value)]));
  }

  protected override operation(operation: Operation): void {
    super.operation(operation);
    this.keep(operation.outputs[0]);
  }

  conditionOf(branch: Branch): Operand {
    const mark = this.now?.isReplay && this.now.marks.get(branch);
    return mark
      ? this.builder.operate(internal.hasBit, [this.now!.words[mark.word], mark.bit])
      : this.first(branch.args[0]);
  }

  protected override branch(branch: Branch): void {
    const { builder, now } = this;
    const condition = this.conditionOf(branch);
    if (!now || now.isReplay)
      return this.scatter(
        branch.outputs,
        builder.branch(
          condition,
          () => this.arm(branch, 0),
          () => this.arm(branch, 1),
        ),
      );
    const mark = now.marks.get(branch);
    const note = (holds: Operand): void => {
      if (!mark?.isFirst) return;
      const bit = mul(builder.operate(internal.asNumber, [holds]) as Scalar, 2 ** mark.bit);
      now.words[mark.word] = add(now.words[mark.word] as Scalar, bit) as Operand;
    };
    // A choice between two values may compile to no jump, so its arms stay empty.
    const isChoice = branch.blocks.every((arm) => !arm.instructions.length);
    if (isChoice) note(condition);

    // What an arm writes to is a result of the branch too.
    const kept = branch.blocks.flatMap(keptIn);
    const written = (): Operand[] => [...kept.map((value) => now.histories.get(value)!), ...now.words];
    const restore = (operands: readonly Operand[]): void => {
      kept.forEach((value, i) => now.histories.set(value, operands[i]));
      now.words = operands.slice(kept.length);
    };
    const before = written();
    const [whenTrue, whenFalse] = [0, 1].map((side) => (): Operand[] => {
      restore(before);
      if (side === 0 && !isChoice) note(true);
      return [...this.arm(branch, side), ...written()];
    });
    const results = builder.branch(condition, whenTrue, whenFalse);
    this.scatter(branch.outputs, results);
    restore(results.slice(branch.outputs.length));
  }

  /** A loop that ends by a condition runs once to count its steps, so that its histories need be no longer. */
  private countSteps(loop: Loop): Operand {
    const [limit, ...initial] = loop.args.map(this.first);
    if (!loop.isConditional) return limit;
    const counting = this.builder.loop(limit, [...initial, 0], false, (index, state) => {
      this.set(loop.index, [index]);
      this.scatter(loop.state, state);
      const step = { index, histories: new Map(), marks: new Map(), words: [], isReplay: true };
      return [...this.during(step, () => this.step(loop)), add(state.at(-1)!, 1) as Operand];
    });
    this.builder.add(counting).isConditional = true;
    this.scatter(loop.outputs, counting.outputs);
    return counting.outputs.at(-1)!;
  }

  protected override loop(loop: Loop): void {
    const { builder } = this;
    const [body] = loop.blocks;
    const steps = this.countSteps(loop);
    const initial = loop.args.slice(1).map(this.first);
    const kept = [...loop.state, ...keptIn(body)];
    const blanks = kept.map((value, i) => {
      const series = initial[i];
      return isSeries(series) ? blankSnapshots(builder, series, steps) : builder.blank(steps, value);
    });
    const { marks, words } = marksOf(body, this.isActive);
    const firstWord = initial.length + blanks.length;
    for (let word = 0; word < words; word++) blanks.push(builder.blank(steps, 0));
    const wasGoingBack = this.isGoingBack;
    this.isGoingBack ||= loop.isConditional === true;
    const copy = builder.loop(steps, [...initial, ...blanks], loop.reversed, (index, state) => {
      const histories = new Map<Value, Operand>(kept.map((value, i) => [value, state[initial.length + i]]));
      this.set(loop.index, [index]);
      this.scatter(loop.state, state);
      const step = { index, histories, marks, words: new Array<Operand>(words).fill(NO_BITS), isReplay: false };
      return this.during(step, () => {
        loop.state.forEach((part, i) => {
          if (part.isVector) histories.set(part, withSnapshot(builder, histories.get(part)!, index, state[i]));
          else this.keep(part);
        });
        const next = this.step(loop);
        const decisions = step.words.map((word, i) =>
          builder.operate(internal.put, [state[firstWord + i], index, word]),
        );
        return [...next, ...histories.values(), ...decisions];
      });
    });
    this.isGoingBack = wasGoingBack;
    const { outputs } = builder.add(copy);
    if (!loop.isConditional) this.scatter(loop.outputs, outputs);
    this.logs.set(loop, {
      steps,
      marks,
      decisions: outputs.slice(firstWord),
      histories: new Map(kept.map((value, i) => [value, outputs[initial.length + i]])),
    });
  }

  /** Adds a loop over the steps of `loop`, last first. Each is computed again from what was kept, before `body` runs. */
  replay(loop: Loop, initial: Operand[], body: (carried: Value[]) => Operand[]): Value[] {
    const { builder } = this;
    const { steps, histories, marks, decisions } = this.logs.get(loop)!;
    const backwards = builder.loop(steps, initial, !loop.reversed, (index, carried) => {
      const words = decisions.map((series) => builder.operate(internal.at, [series, index]));
      return this.during({ index, histories: new Map(histories), marks, words, isReplay: true }, () => {
        this.set(loop.index, [index]);
        loop.state.forEach((part, i) => {
          if (!part.isVector) return this.keep(part);
          this.set(part, [snapshotAt(builder, histories.get(part)!, index, this.first(loop.args[i + 1]) as Value)]);
        });
        this.block(loop.blocks[0]);
        return body(carried);
      });
    });
    return builder.add(backwards).outputs;
  }
}
