// Writes the code for blocks, branches, loops and checks. The function returns 0, or 1 if it abandons the call.
import { type Block, type Branch, freeOperands, type Loop, type Operand, typeOf, Value } from "../ir.js";
import { type Bytes, control, F64, f64, I32, i32, local, machineType, memory, pair, V128 } from "./encoding.js";
import { entryShift, ExpressionWriter } from "./expressions.js";
import { MAX_BYTES, PAGE_BYTES, SCRATCH } from "./layout.js";

/** The function's parameter: the address of free memory, as a double so that it cannot wrap. */
const FREE = 0;

const ABANDON_IF: Bytes = [...control.if, ...i32.constant(1), ...control.return, ...control.end];

export class FunctionWriter extends ExpressionWriter {
  writeFunction(root: Block): void {
    this.instructions(root);
    let address = this.layout.outputs;
    for (const result of root.results) {
      const type = typeOf(result);
      const asNumbers = type === "condition" ? [f64.fromI32] : type === "mask" ? [pair.constant(1, 1), pair.and] : [];
      const stored = machineType[type] === V128 ? V128 : F64;
      this.write(i32.constant(0), result, ...asNumbers, memory.store(stored, address));
      address += stored === V128 ? 16 : 8;
    }
    this.write(i32.constant(0), control.end);
  }

  private instructions(block: Block): void {
    for (const instruction of block.instructions) {
      if (instruction.kind === "operation") {
        this.compute(instruction);
        this.write(local.set(this.locals.define(instruction.outputs[0])));
      } else if (instruction.kind === "check") this.write(instruction.args[0], i32.isZero, ABANDON_IF);
      else if (instruction.kind === "branch") this.branch(instruction);
      else this.loop(instruction);
      this.locals.passed(instruction);
    }
  }

  /** Sets the locals all at once, since one may be the source of another. */
  private assign(targets: readonly number[], operands: readonly Operand[]): void {
    for (const operand of operands) this.write(operand);
    for (const target of targets.toReversed()) this.write(local.set(target));
  }

  /** Writes an inner block, which hands back the memory that its loops' histories took. */
  private inner(block: Block, targets: readonly number[]): void {
    const records = block.instructions.some(
      (instruction) => instruction.kind === "loop" && instruction.recorded.length,
    );
    const saved = records ? this.locals.take(F64) : undefined;
    if (saved) this.write(local.get(FREE), local.set(saved));
    this.instructions(block);
    this.assign(targets, block.results);
    this.locals.passed(block);
    if (saved) {
      this.write(local.get(saved), local.set(FREE));
      this.locals.giveBack(saved);
    }
  }

  private branch({ args, blocks, outputs }: Branch): void {
    const targets = outputs.map((output) => this.locals.define(output));
    this.write(args[0], control.if);
    this.inner(blocks[0], targets);
    this.write(control.else);
    this.inner(blocks[1], targets);
    this.write(control.end);
  }

  private allocate(history: Value, steps: Operand): void {
    const missingPages = this.locals.take(I32);
    this.write(local.get(FREE), i32.fromF64, local.set(this.locals.define(history)));
    this.write(
      local.get(FREE),
      steps,
      2 ** entryShift(history),
      f64.mul,
      f64.add,
      local.tee(FREE),
      MAX_BYTES,
      f64.greaterThan,
      ABANDON_IF,
    );
    this.write(
      local.get(FREE),
      1 / PAGE_BYTES,
      f64.mul,
      f64.ceil,
      i32.fromF64,
      memory.size,
      i32.sub,
      local.tee(missingPages),
    );
    this.write(i32.constant(0), i32.greaterThan, control.if);
    this.write(local.get(missingPages), memory.grow, i32.constant(0), i32.lessThan, ABANDON_IF, control.end);
    this.locals.giveBack(missingPages);
  }

  /**
   * Passes what a loop reads from outside through memory. V8 moves arithmetic down to its first use, and so would undo
   * the hoisting of whatever only one arm of a branch needs; it does not move a load.
   */
  private pinInvariants(body: Block): void {
    for (const operand of freeOperands([body])) {
      if (!(operand instanceof Value) || this.offsets.has(operand)) continue;
      const type = machineType[operand.type];
      this.write(i32.constant(SCRATCH), operand, memory.store(type));
      this.write(i32.constant(SCRATCH), memory.load(type), local.set(this.locals.of(operand)));
    }
  }

  private loop(loop: Loop): void {
    const [steps, ...initial] = loop.args;
    const [body] = loop.blocks;
    const targets = loop.outputs.map((output) => this.locals.define(output));
    loop.state.forEach((part, i) => this.locals.alias(part, targets[i]));
    for (const history of loop.recorded) this.allocate(history, steps);
    this.pinInvariants(body);
    this.assign(targets, initial);

    const [offset, end] = [this.locals.take(I32), this.locals.take(I32)];
    this.offsets.set(loop.index, offset);
    this.write(
      control.block,
      steps,
      i32.fromF64,
      i32.constant(3),
      i32.shiftLeft,
      local.tee(end),
      i32.isZero,
      control.breakIf(0),
    );
    this.write(loop.reversed ? local.get(end) : i32.constant(0), local.set(offset), control.loop);
    if (loop.reversed) this.write(local.get(offset), i32.constant(8), i32.sub, local.set(offset));
    for (const history of loop.recorded) {
      this.address(history, loop.index);
      this.write(loop.state[loop.histories.indexOf(history)], memory.store(machineType[history.element]));
    }
    this.inner(body, targets);
    if (loop.reversed) this.write(local.get(offset));
    else this.write(local.get(offset), i32.constant(8), i32.add, local.tee(offset), local.get(end), i32.ne);
    this.write(control.breakIf(0), control.end, control.end);
    [offset, end].forEach((index) => this.locals.giveBack(index));
  }
}
