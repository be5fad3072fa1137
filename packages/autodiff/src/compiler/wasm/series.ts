// Writes the code that makes, fills and copies buffers. They lie on a stack, each after its count of entries.
import { allocates, type Block, internal, type Operand, type Operation, type Value } from "../ir.js";
import { type Bytes, control, F64, f64, I32, i32, local, machineType, memory, V128 } from "./encoding.js";
import { entryShift, ExpressionWriter } from "./expressions.js";
import { onBuffers } from "./in-place.js";
import { OUT_OF_MEMORY, PAGE_BYTES } from "./layout.js";

/** The function's parameter: the address of free memory, as a double so that it cannot wrap. */
export const FREE = 0;

export const abandonIf = (reason: number): Bytes => [
  ...control.if,
  ...i32.constant(reason),
  ...control.return,
  ...control.end,
];

/** Whether a block makes a buffer, other than in a loop, which hands back its own. */
export function keepsMemory({ instructions }: Block): boolean {
  return instructions.some((instruction) =>
    instruction.kind === "operation"
      ? allocates(instruction.operator) || instruction.operator === onBuffers.copy
      : instruction.kind === "branch" && instruction.blocks.some(keepsMemory),
  );
}

export class SeriesWriter extends ExpressionWriter {
  /** The code that puts the count of a buffer's entries on the stack. */
  private countOf(buffer: Operand): (Bytes | Operand)[] {
    return [buffer, i32.constant(8), i32.sub, memory.load(F64)];
  }

  /** Leaves 8 bytes to spare at the end, so that a copy may move 16 at a time. */
  private allocate(buffer: Value, count: (Bytes | Operand)[]): void {
    this.write(local.get(FREE), 2 ** 52 + 8, f64.add, i32.lowBits, local.set(this.locals.define(buffer)));
    this.write(local.get(FREE), ...count, 2 ** entryShift(buffer), f64.mul, 16, f64.add, f64.add, local.tee(FREE));
    this.write(memory.size, f64.fromI32, PAGE_BYTES, f64.mul, f64.greaterThan, control.if);
    this.write(
      local.get(FREE),
      i32.constant(0),
      memory.load(F64, this.layout.limit),
      f64.greaterThan,
      abandonIf(OUT_OF_MEMORY),
    );
    this.write(local.get(FREE), 1 / PAGE_BYTES, f64.mul, f64.ceil, i32.fromF64, memory.size, i32.sub);
    this.write(memory.grow, i32.constant(0), i32.lessThan, abandonIf(OUT_OF_MEMORY), control.end);
    this.write(buffer, i32.constant(8), i32.sub, ...count, memory.store(F64));
  }

  /** Stores `entry` all along a buffer, as values of a machine type. It is given the code for the offset. */
  private sweep(buffer: Value, type: number, entry: (offset: Bytes) => (Bytes | Operand)[]): void {
    const [offset, end] = [this.locals.take(I32), this.locals.take(I32)];
    this.write(
      control.block,
      ...this.countOf(buffer),
      2 ** 52,
      f64.add,
      i32.lowBits,
      i32.constant(entryShift(buffer)),
      i32.shiftLeft,
    );
    this.write(local.tee(end), i32.isZero, control.breakIf(0), i32.constant(0), local.set(offset), control.loop);
    this.write(buffer, local.get(offset), i32.add, ...entry(local.get(offset)), memory.store(type));
    this.write(
      local.get(offset),
      i32.constant(type === V128 ? 16 : 8),
      i32.add,
      local.tee(offset),
      local.get(end),
      i32.lessThan,
    );
    this.write(control.breakIf(0), control.end, control.end);
    [offset, end].forEach((index) => this.locals.giveBack(index));
  }

  private move(target: Value, source: Operand): void {
    this.sweep(target, V128, (offset) => [source, offset, i32.add, memory.load(V128)]);
  }

  /** Writes an operation that makes or changes a buffer. Returns false for any other. */
  protected changeMemory({ operator, args, outputs: [output] }: Operation): boolean {
    const [a, b, c] = args;
    if (operator === internal.put) {
      this.address(a as Value, b);
      this.write(c, memory.store(machineType[(a as Value).element]));
    } else if (allocates(operator)) {
      this.allocate(output, [a]);
      if (operator === internal.filled) this.sweep(output, machineType[output.element], () => [b]);
    } else if (operator === onBuffers.copy) {
      this.allocate(output, this.countOf(a));
      this.move(output, a);
    } else if (operator === onBuffers.overwrite) {
      this.write(a, b, i32.ne, control.if);
      this.move(a as Value, b);
      this.write(control.end);
    } else return false;
    return true;
  }
}
