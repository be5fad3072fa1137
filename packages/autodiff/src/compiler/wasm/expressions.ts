// Writes the code for operands and operations.
import type { Operator } from "../../primitive.js";
import {
  type Block,
  builtinName,
  type Instruction,
  isWide,
  type Operand,
  type Operation,
  typeOf,
  type Value,
} from "../ir.js";
import { type Bytes, control, F64, f64, i32, local, machineType, memory, pair, V128 } from "./encoding.js";
import { type Layout, slotAddress } from "./layout.js";
import { Locals } from "./locals.js";
import { instructionFor } from "./operations.js";

/** How far to shift an index to get the offset of that entry of a series. */
export const entryShift = (series: Value): number => (machineType[series.element] === V128 ? 4 : 3);

export class ExpressionWriter {
  protected code: number[] = [];
  protected locals: Locals;
  /** The operators that are called in JavaScript, each with its count of arguments. */
  readonly imports = new Map<Operator, number>();
  /** For the index of each loop, the local that holds it times 8. */
  protected offsets = new Map<Value, number>();
  /** The addresses of the operands that are read from memory at each use, instead of being held in a local. */
  protected readonly stored = new Map<Operand, number>();

  constructor(
    protected readonly root: Block,
    protected readonly layout: Layout,
    private readonly plainProducts: ReadonlySet<Instruction>,
  ) {
    this.locals = new Locals(root);
  }

  /** Appends instructions, and for each operand the code that puts it on the stack. */
  protected write(...parts: (Bytes | Operand)[]): void {
    for (let i = 0; i < parts.length; i++) {
      const part = parts[i];
      this.code.push(...(Array.isArray(part) ? part : this.codeFor(part as Operand)));
    }
  }

  private codeFor(operand: Operand): Bytes {
    const address = operand === 0 ? undefined : this.stored.get(operand);
    if (address !== undefined) return i32.constant(0).concat(memory.load(machineType[typeOf(operand)], address));
    if (typeof operand === "number") return f64.constant(operand);
    if (typeof operand === "boolean") return i32.constant(Number(operand));
    const offset = this.offsets.get(operand);
    if (offset === undefined) return local.get(this.locals.of(operand));
    return local.get(offset).concat(i32.constant(3), i32.shiftRight, f64.fromI32);
  }

  /** Puts on the stack a whole number from 0 to 2³¹, shifted left. Adding 2⁵² leaves it in the low bits of a double. */
  protected integer(whole: Operand, shift: number): void {
    if (typeof whole === "number") return this.write(i32.constant(whole << shift));
    const offset = this.offsets.get(whole as Value);
    this.write(...(offset === undefined ? [whole, 2 ** 52, f64.add, i32.lowBits] : [local.get(offset)]));
    const rest = offset === undefined ? shift : shift - 3;
    if (rest) this.write(i32.constant(rest), i32.shiftLeft);
  }

  /** Puts the address of an entry of a series on the stack. */
  protected address(series: Value, index: Operand): void {
    this.write(series);
    this.integer(index, entryShift(series));
    this.write(i32.add);
  }

  private carefulProduct(a: Operand, b: Operand): void {
    if (!isWide(a)) return this.write(0, a, b, f64.mul, a, 0, f64.eq, b, 0, f64.eq, i32.or, control.select);
    const zero = pair.constant(0, 0);
    this.write(a, b, pair.mul, a, zero, pair.eq, b, zero, pair.eq, pair.or, pair.andNot);
  }

  private call(operator: Operator, args: readonly Operand[]): void {
    this.imports.set(operator, args.length);
    this.write(...args, control.call([...this.imports.keys()].indexOf(operator)));
  }

  /** Puts the result of an operation on the stack. */
  protected compute(operation: Operation): void {
    const { operator, args, outputs } = operation;
    const [a, b, c] = args;
    const name = builtinName(operator);
    if (name === "chain" && !this.plainProducts.has(operation)) return this.carefulProduct(a, b);
    switch (name) {
      case "input":
        return this.write(i32.constant(0), memory.load(F64, slotAddress(a as number)));
      case "inputPair":
        return this.write(
          i32.constant(0),
          memory.load(V128, this.layout.laneInputs + 8 * this.layout.lanes * (a as number) + 16 * (b as number)),
        );
      case "series":
        return this.write(a, i32.fromF64);
      case "at":
        this.address(a as Value, b);
        return this.write(memory.load(machineType[outputs[0].type]));
      case "asNumber":
        return isWide(a) ? this.write(a, pair.constant(1, 1), pair.and) : this.write(a, f64.fromI32);
      case "hasBit":
        return this.write(a, i32.lowBits, i32.constant(1 << (b as number)), i32.and, i32.constant(0), i32.ne);
      case "splat":
        if (typeOf(a) === "condition") return this.write(i32.constant(0), a, i32.sub, pair.splatI32);
        return typeof a === "number" ? this.write(pair.constant(a, a)) : this.write(a, pair.splat);
      case "pack":
        return this.write(a, pair.splat, b, pair.replace(1));
      case "lane":
        return this.write(a, pair.extract(b as number));
      case "blend":
        return this.write(b, c, a, pair.blend);
      case "all":
        return this.write(a, pair.bits, i32.constant(3), i32.eq);
      case "any":
        return this.write(a, pair.bits, i32.constant(0), i32.ne);
    }
    const instruction = instructionFor(operator, isWide(a));
    if (instruction) this.write(...args, instruction);
    else this.call(operator, args);
  }
}
