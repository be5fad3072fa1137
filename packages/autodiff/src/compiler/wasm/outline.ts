// Gives a large loop a function of its own. V8 allocates registers with far less care in a huge function, and optimises
// a function only as a whole, so a hot loop is faster, and sooner so, apart from the code around it.
import { type Block, freeOperands, type Loop, type Operand, Value, walk } from "../ir.js";
import { type Bytes, control, I32, i32, local, machineType, memory } from "./encoding.js";
import { Locals } from "./locals.js";
import { FREE, SeriesWriter } from "./series.js";

/** A loop moves out if it has this many instructions, and leaves as many behind. */
const LARGE = 150;

function sizeOf(block: Block): number {
  let size = 0;
  walk(block, () => size++);
  return size;
}

/** The code of a function, and the machine type of each of its locals, its parameter first. */
export interface Written {
  readonly code: number[];
  readonly types: readonly number[];
}

export class OutlineWriter extends SeriesWriter {
  /** The memory taken by what loops keep there. */
  storedBytes = 0;
  private readonly parts: Written[] = [];
  /** The count of instructions in the function being written. */
  private size: number | undefined;

  /** The address of a new cell of memory. */
  protected newCell(): number {
    return this.layout.kept + (this.storedBytes += 16) - 16;
  }

  /** Gives each value a cell. The two functions write the code that stores them there, and that loads them to locals. */
  private passage(values: readonly Value[]): [store: () => void, load: () => void] {
    const cells = values.map((value) => ({ value, type: machineType[value.type], address: this.newCell() }));
    const zero = i32.constant(0);
    return [
      () => cells.forEach(({ value, type, address }) => this.write(zero, value, memory.store(type, address))),
      () =>
        cells.forEach(({ value, type, address }) =>
          this.write(zero, memory.load(type, address), local.set(this.locals.define(value))),
        ),
    ];
  }

  /** Calls `writeLoop`, in a new function if the loop is large. One that ends by a condition may be too brief for a call. */
  protected outlined(loop: Loop, writeLoop: () => void): void {
    const { code, locals, offsets } = this;
    const [outer, size] = [(this.size ??= sizeOf(this.root)), sizeOf(loop.blocks[0])];
    if (loop.isConditional || size < LARGE || outer - size < LARGE) return writeLoop();
    const isInLocal = (operand: Operand): operand is Value => operand instanceof Value && !this.stored.has(operand);
    const [storeInputs, loadInputs] = this.passage(
      [...new Set([...loop.args, ...freeOperands(loop.blocks)])].filter(isInLocal),
    );
    const [storeOutputs, loadOutputs] = this.passage(loop.outputs);
    storeInputs();

    const alone = { ...loop.blocks[0].parent!, instructions: [loop], results: loop.outputs };
    [this.code, this.locals, this.offsets, this.size] = [[], new Locals(alone), new Map<Value, number>(), size];
    loadInputs();
    writeLoop();
    storeOutputs();
    this.write(i32.constant(0), control.end);
    const part = this.parts.push({ code: this.code, types: this.locals.types });
    [this.code, this.locals, this.offsets, this.size] = [code, locals, offsets, outer];

    // Functions are numbered after the imports, which are not all known yet. A negative byte holds the place.
    const call: Bytes = [control.call(0)[0], -part, 0];
    const status = locals.take(I32);
    this.write(local.get(FREE), call, local.tee(status), control.if, local.get(status), control.return, control.end);
    locals.giveBack(status);
    loadOutputs();
  }

  /** All the functions, once they are written; the main one first. */
  functions(): Written[] {
    const all = [{ code: this.code, types: this.locals.types }, ...this.parts];
    for (const { code } of this.parts.length ? all : []) {
      for (let i = 0; i < code.length; i++) {
        if (code[i] >= 0) continue;
        const index = this.imports.size - code[i];
        [code[i], code[i + 1]] = [(index & 127) | 128, index >> 7];
      }
    }
    return all;
  }
}
