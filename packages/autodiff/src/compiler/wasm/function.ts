// Writes the code for blocks, branches, loops and checks. The function returns 0, or the reason why it abandons the call.
import {
  type Block,
  type Branch,
  freeOperands,
  type Instruction,
  isSeries,
  type Loop,
  type Operand,
  typeOf,
  Value,
} from "../ir.js";
import { extremumFor } from "../passes/fold.js";
import { type Bytes, control, F64, f64, I32, i32, local, machineType, memory, pair, V128 } from "./encoding.js";
import { FAILED_CHECK } from "./layout.js";
import { instructionFor } from "./operations.js";
import { OutlineWriter } from "./outline.js";
import { cellsInMemory, finalBranch, inArm } from "./registers.js";
import { abandonIf, FREE, keepsMemory } from "./series.js";

/** Writes the end of a step, from within this many labels of branches. */
type Onward = (labels: number) => void;

const within = (labels: number, onward?: Onward): Onward | undefined => onward && ((more) => onward(labels + more));

/** A straight step of at most this much code is written twice over, which halves the jumps back and their stack checks. */
const UNROLLED_BYTES = 2500;

export class FunctionWriter extends OutlineWriter {
  /** The arms of branches that a retreat from here must leave. */
  private armsOpen = 0;

  /** The addresses that hold a number twice over, ready for an instruction on pairs. */
  private readonly doubled = new Set<number>();

  writeFunction(root: Block): void {
    for (const instruction of root.instructions) this.instruction(instruction);
    let address = this.layout.outputs;
    for (const result of root.results) {
      const type = typeOf(result);
      const asNumbers =
        type === "condition" || type === "series"
          ? [f64.fromI32]
          : type === "mask"
            ? [pair.constant(1, 1), pair.and]
            : [];
      const stored = machineType[type] === V128 ? V128 : F64;
      this.write(i32.constant(0), result, ...asNumbers, memory.store(stored, address));
      address += stored === V128 ? 16 : 8;
    }
    this.write(i32.constant(0), control.end);
  }

  private instruction(instruction: Instruction): void {
    if (instruction.kind === "operation") {
      if (!this.changeMemory(instruction)) {
        this.set(instruction.outputs[0], () => this.compute(instruction));
      }
    } else if (instruction.kind === "check")
      this.write(
        instruction.args[0],
        i32.isZero,
        instruction.retreats ? control.breakIf(this.armsOpen) : abandonIf(FAILED_CHECK),
      );
    else if (instruction.kind === "loop") this.outlined(instruction, () => this.loop(instruction));
    else if (!this.extremum(instruction)) {
      for (const output of instruction.outputs) if (!this.stored.has(output)) this.locals.define(output);
      this.branch(instruction, instruction.outputs, instruction.outputs);
    }
    this.locals.passed(instruction);
  }

  /** Gives a new value what `compute` puts on the stack. */
  private set(value: Value, compute: () => void): void {
    const address = this.stored.get(value);
    if (address !== undefined) this.write(i32.constant(0));
    compute();
    this.write(
      address === undefined ? local.set(this.locals.define(value)) : memory.store(machineType[value.type], address),
    );
  }

  /** If a branch only picks the lesser or the greater of two numbers, writes it with no jump. */
  private extremum({ args, blocks, outputs }: Branch): boolean {
    if (outputs.length !== 1 || outputs[0].type !== "number" || blocks.some((arm) => arm.instructions.length))
      return false;
    const [a, b] = blocks.map((arm) => arm.results[0]);
    const operator = extremumFor(args[0], a, b);
    if (!operator) return false;
    const inBothLanes = (operand: Operand): (Operand | Bytes)[] => {
      const address = this.stored.get(operand) ?? -1;
      return this.doubled.has(address) ? [i32.constant(0), memory.load(V128, address)] : [operand, pair.splat];
    };
    this.set(outputs[0], () =>
      this.write(...inBothLanes(b), ...inBothLanes(a), instructionFor(operator, true)!, pair.extract(0)),
    );
    return true;
  }

  /** Sets the targets all at once, since one may be the source of another. */
  private assign(targets: readonly Value[], operands: readonly Operand[]): void {
    const changes = targets
      .map((target, i) => ({ target, operand: operands[i] }))
      .filter(
        ({ target, operand }) =>
          (this.stored.get(target) ?? target) !== (operand instanceof Value && (this.stored.get(operand) ?? operand)),
      );
    for (const { target, operand } of changes)
      this.write(...(this.stored.has(target) ? [i32.constant(0)] : []), operand);
    for (const { target } of changes.toReversed()) {
      const address = this.stored.get(target);
      this.write(
        address === undefined ? local.set(this.locals.of(target)) : memory.store(machineType[target.type], address),
      );
    }
  }

  /** Writes an inner block, then sets `targets` to `results`. If it ends in a branch, each arm sets only what it changes. */
  private inner(block: Block, targets: readonly Value[], results: readonly Operand[], onward?: Onward): void {
    // The memory that its series take is handed back at its end, unless one of them is a result.
    const saved = keepsMemory(block) && !block.results.some(isSeries) ? this.locals.take(F64) : undefined;
    if (saved) this.write(local.get(FREE), local.set(saved));
    const last = finalBranch(block);
    for (const instruction of block.instructions) if (instruction !== last) this.instruction(instruction);
    if (last) {
      this.branch(last, targets, results, saved ? undefined : onward);
      this.locals.passed(last);
    } else this.assign(targets, results);
    this.locals.passed(block);
    if (saved) {
      this.write(local.get(saved), local.set(FREE));
      this.locals.giveBack(saved);
    }
    if (saved || !last) onward?.(0);
  }

  private branch(branch: Branch, targets: readonly Value[], results: readonly Operand[], onward?: Onward): void {
    if (branch.isAttempt) return this.attempt(branch, targets, results, onward);
    this.write(branch.args[0], control.if);
    this.armsOpen++;
    this.inner(branch.blocks[0], targets, inArm(branch, 0, results), within(1, onward));
    this.write(control.else);
    this.inner(branch.blocks[1], targets, inArm(branch, 1, results), within(1, onward));
    this.write(control.end);
    this.armsOpen--;
  }

  private attempt(attempt: Branch, targets: readonly Value[], results: readonly Operand[], onward?: Onward): void {
    const outer = this.armsOpen;
    this.armsOpen = 0;
    this.write(control.block, control.block);
    this.inner(attempt.blocks[0], targets, inArm(attempt, 0, results), within(2, onward));
    this.write(control.break(1), control.end);
    this.inner(attempt.blocks[1], targets, inArm(attempt, 1, results), within(1, onward));
    this.write(control.end);
    this.armsOpen = outer;
  }

  /** Puts an operand in a new cell of memory, which is then the place of each of `owners`. */
  private store(operand: Operand, owners: readonly Operand[]): void {
    const address = this.newCell();
    const isDoubled = owners[0] === operand && typeOf(operand) === "number";
    const type = isDoubled ? V128 : machineType[typeOf(operand)];
    this.write(i32.constant(0), operand, isDoubled ? pair.splat : [], memory.store(type, address));
    for (const owner of owners) this.stored.set(owner, address);
    if (isDoubled) this.doubled.add(address);
  }

  /** Moves into memory what a loop reads from outside, and the state that finds no register. Returns all that it moved. */
  private enter(loop: Loop): Operand[] {
    const invariants = freeOperands(loop.blocks).filter(
      (operand) =>
        !isSeries(operand) &&
        typeof operand !== "boolean" &&
        operand !== 0 &&
        !this.stored.has(operand) &&
        !this.offsets.has(operand as Value),
    );
    for (const operand of invariants) this.store(operand, [operand]);
    const cells = cellsInMemory(loop);
    loop.state.forEach((part, i) => {
      const index = this.locals.define(loop.outputs[i]);
      this.locals.alias(part, index);
      const cell = cells.get(part);
      if (cell) this.store(loop.args[i + 1], cell);
      else this.write(loop.args[i + 1], local.set(index));
    });
    return [...invariants, ...[...cells.values()].flat()];
  }

  private loop(loop: Loop): void {
    const [steps] = loop.args;
    const [body] = loop.blocks;
    const moved = this.enter(loop);

    const [offset, end] = [this.locals.take(I32), this.locals.take(I32)];
    this.offsets.set(loop.index, offset);
    this.write(control.block);
    this.integer(steps, 3);
    this.write(local.tee(end), i32.isZero, control.breakIf(0));
    this.write(loop.reversed ? local.get(end) : i32.constant(0), local.set(offset), control.loop);
    const start = this.code.length;
    if (loop.reversed) this.write(local.get(offset), i32.constant(8), i32.sub, local.set(offset));
    if (loop.isConditional) this.write(loop.state[0], i32.isZero, control.breakIf(1));
    const goesOn = loop.reversed
      ? [local.get(offset)]
      : [local.get(offset), i32.constant(8), i32.add, local.tee(offset), local.get(end), i32.ne];
    if (finalBranch(body)) {
      // Each path jumps straight to the next step, and not first to where the paths would join.
      this.inner(body, loop.state, body.results, (labels) =>
        this.write(...goesOn, control.breakIf(labels), control.break(labels + 1)),
      );
    } else {
      this.inner(body, loop.state, body.results);
      this.write(...goesOn);
      const step = this.code.slice(start);
      if (step.length <= UNROLLED_BYTES) this.write(i32.isZero, control.breakIf(1), step);
      this.write(control.breakIf(0));
    }
    this.write(control.end, control.end);
    [offset, end].forEach((index) => this.locals.giveBack(index));
    for (const part of loop.state) if (this.stored.has(part)) this.write(part, local.set(this.locals.of(part)));
    for (const operand of moved) this.stored.delete(operand);
  }
}
