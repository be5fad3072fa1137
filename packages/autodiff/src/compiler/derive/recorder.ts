// The sweep forwards of reverse mode: a copy of a block whose loops keep what the way back needs of each step.
import { add, mul } from "../../arithmetic.js";
import type { Scalar } from "../../scalar.js";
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
import { Rewriter } from "../passes/rewriter.js";

/** What a loop kept: its count of steps, and for each value the series of it over the steps. */
export interface Log {
  readonly steps: Operand;
  readonly histories: ReadonlyMap<Value, Operand>;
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
  readonly isReplay: boolean;
}

/** Every history that could be of use is kept here. Those that the way back does not read are pruned with the rest. */
export class Recorder extends Rewriter {
  /** On the way back, every check has already passed. */
  isGoingBack = false;
  private readonly logs = new Map<Loop, Log>();
  private now: Step | undefined;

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

  /** The histories that an arm writes to are results of the branch too. */
  protected override branch(branch: Branch): void {
    if (!this.now || this.now.isReplay) return super.branch(branch);
    const { histories } = this.now;
    const kept = branch.blocks.flatMap(keptIn);
    const current = (): Operand[] => kept.map((value) => histories.get(value)!);
    const before = current();
    const [whenTrue, whenFalse] = [0, 1].map((side) => (): Operand[] => {
      kept.forEach((value, i) => histories.set(value, before[i]));
      return [...this.arm(branch, side), ...current()];
    });
    const results = this.builder.branch(this.first(branch.args[0]), whenTrue, whenFalse);
    this.scatter(branch.outputs, results);
    kept.forEach((value, i) => histories.set(value, results[branch.outputs.length + i]));
  }

  /** A loop that ends by a condition runs once to count its steps, so that its histories need be no longer. */
  private countSteps(loop: Loop): Operand {
    const [limit, ...initial] = loop.args.map(this.first);
    if (!loop.isConditional) return limit;
    const counting = this.builder.loop(limit, [...initial, 0], false, (index, state) => {
      this.set(loop.index, [index]);
      this.scatter(loop.state, state);
      const step = { index, histories: new Map(), isReplay: true };
      return [...this.during(step, () => this.step(loop)), add(state.at(-1)!, 1) as Operand];
    });
    this.builder.add(counting).isConditional = true;
    this.scatter(loop.outputs, counting.outputs);
    return counting.outputs.at(-1)!;
  }

  /** Where an entry of a series in the state lies in its history, which holds the series of all steps in a row. */
  private placeOf(series: Value, step: Operand, entry: Operand): Operand {
    return add(mul(step as Scalar, series.length as Scalar), entry as Scalar) as Operand;
  }

  private keepSeries(series: Value, history: Operand, step: Operand): Operand {
    const { builder } = this;
    const copying = builder.loop(series.length, [history], false, (entry, [partial]) => [
      builder.operate(internal.put, [
        partial,
        this.placeOf(series, step, entry),
        builder.operate(internal.at, [series, entry]),
      ]),
    ]);
    return builder.add(copying).outputs[0];
  }

  protected override loop(loop: Loop): void {
    const { builder } = this;
    const [body] = loop.blocks;
    const steps = this.countSteps(loop);
    const initial = loop.args.slice(1).map(this.first);
    const kept = [...loop.state, ...keptIn(body)];
    const blanks = kept.map((value, i) => {
      const series = initial[i];
      if (!isSeries(series)) return builder.blank(steps, value);
      return builder.blank(
        mul(steps as Scalar, series.length as Scalar) as Operand,
        series.element === "condition" ? false : 0,
      );
    });
    const wasGoingBack = this.isGoingBack;
    this.isGoingBack ||= loop.isConditional === true;
    const copy = builder.loop(steps, [...initial, ...blanks], loop.reversed, (index, state) => {
      const histories = new Map<Value, Operand>(kept.map((value, i) => [value, state[initial.length + i]]));
      this.set(loop.index, [index]);
      this.scatter(loop.state, state);
      return this.during({ index, histories, isReplay: false }, () => {
        loop.state.forEach((part, i) => {
          if (part.isVector) histories.set(part, this.keepSeries(state[i], histories.get(part)!, index));
          else this.keep(part);
        });
        return [...this.step(loop), ...histories.values()];
      });
    });
    this.isGoingBack = wasGoingBack;
    const { outputs } = builder.add(copy);
    if (!loop.isConditional) this.scatter(loop.outputs, outputs);
    this.logs.set(loop, { steps, histories: new Map(kept.map((value, i) => [value, outputs[initial.length + i]])) });
  }

  /** Adds a loop over the steps of `loop`, last first. Each is computed again from what was kept, before `body` runs. */
  replay(loop: Loop, initial: Operand[], body: (carried: Value[]) => Operand[]): Value[] {
    const { builder } = this;
    const { steps, histories } = this.logs.get(loop)!;
    const backwards = builder.loop(steps, initial, !loop.reversed, (index, carried) =>
      this.during({ index, histories: new Map(histories), isReplay: true }, () => {
        this.set(loop.index, [index]);
        loop.state.forEach((part, i) => {
          if (!part.isVector) return this.keep(part);
          const like = this.first(loop.args[i + 1]) as Value;
          const entryAt = (entry: Value): Operand =>
            builder.operate(internal.at, [histories.get(part)!, this.placeOf(like, index, entry)]);
          this.set(part, [builder.tabulate(like.length, entryAt)]);
        });
        this.block(loop.blocks[0]);
        return body(carried);
      }),
    );
    return builder.add(backwards).outputs;
  }
}
