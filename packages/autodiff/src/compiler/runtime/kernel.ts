// One instantiated module, and the traffic to and from its memory.
import type { Block, Instruction } from "../ir.js";
import type { Placement, Program } from "../trace/trace.js";
import { emitModule } from "../wasm/module.js";
import { type Layout, layoutOf, MAX_BYTES, MAX_KEPT_BYTES, OUT_OF_MEMORY, PAGE_BYTES } from "../wasm/layout.js";
import { resultReader, type ResultReader } from "./result.js";
import type { Packed } from "./shape.js";

export class Kernel {
  /** Whether the last run was abandoned for want of memory. */
  lacksMemory = false;
  private view: Float64Array;
  /** The index of the first number after the constant series, and after the series of the other arguments. */
  private readonly constantsEnd: number;
  private restEnd = 0;
  /** The bound arguments that memory holds now, which need not be copied again. */
  private resident: Packed | undefined;
  private readonly reader: ResultReader;

  private constructor(
    private readonly program: Program,
    private readonly layout: Layout,
    seriesAddress: number,
    private readonly memory: WebAssembly.Memory,
    /** Takes the address of free memory, and returns 0 unless the call was abandoned. */
    private readonly entry: (free: number) => number,
  ) {
    this.view = new Float64Array(memory.buffer);
    this.reader = resultReader(program.result, layout.lanes);
    let end = seriesAddress / 8;
    for (const { slot, data } of program.inputs.constants) end = this.place(data, slot, end);
    this.constantsEnd = end;
  }

  /** Compiles `block`, or gives `undefined` where WebAssembly or SIMD is not allowed, or the module is too large. */
  static create(
    program: Program,
    block: Block,
    lanes: number,
    plainProducts: ReadonlySet<Instruction>,
  ): Kernel | undefined {
    const layout = layoutOf(program.inputs.slots, program.first.numbers.length, block.results.length, lanes);
    const { bytes, imports, end } = emitModule(block, layout, plainProducts);
    try {
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(bytes), { js: imports });
      return new Kernel(
        program,
        layout,
        end,
        exports.memory as WebAssembly.Memory,
        exports.run as (free: number) => number,
      );
    } catch {
      return undefined;
    }
  }

  /** Copies a series to the index `start`, notes its address in `slot`, and returns the index after it. */
  private place(data: ArrayLike<number>, slot: number, start: number): number {
    const end = start + data.length;
    if (end > this.view.length) {
      if (end * 8 > MAX_BYTES)
        throw new RangeError(`The series of a compiled function may take at most ${MAX_BYTES} bytes.`);
      this.memory.grow(Math.ceil(((end - this.view.length) * 8) / PAGE_BYTES));
      this.view = new Float64Array(this.memory.buffer);
    }
    this.view.set(data, start);
    this.view[slot] = start * 8;
    return end;
  }

  private load({ numbers: slots, series: inputs }: Placement, { numbers, series }: Packed, start: number): number {
    const { view } = this;
    if (slots.length > 32 && !inputs.length) view.set(numbers, slots[0]);
    else for (let i = 0; i < slots.length; i++) view[slots[i]] = numbers[i];
    for (let i = 0; i < inputs.length; i++) {
      start = this.place(series[i], inputs[i].slot, start);
      this.view[inputs[i].slot + 1] = series[i].length;
    }
    return start;
  }

  /** Sets the first argument of one lane of a batch. */
  loadLane(lane: number, { numbers }: Packed): void {
    const { laneInputs, lanes } = this.layout;
    for (let i = 0; i < numbers.length; i++) this.view[laneInputs / 8 + i * lanes + lane] = numbers[i];
  }

  /** Runs the module, and says whether it got to its end. A batch has no `first`: its lanes are loaded one by one. */
  run(first: Packed | undefined, rest: Packed, isBound: boolean): boolean {
    if (this.resident !== rest) {
      this.resident = undefined;
      this.restEnd = this.load(this.program.rest, rest, this.constantsEnd);
      if (isBound) this.resident = rest;
    }
    const end = first ? this.load(this.program.first, first, this.restEnd) : this.restEnd;
    this.view[this.layout.limit / 8] = Math.min(
      MAX_BYTES,
      this.program.keepsEveryStep ? end * 8 + MAX_KEPT_BYTES : Infinity,
    );
    try {
      const status = this.entry(end * 8);
      this.lacksMemory = status === OUT_OF_MEMORY;
      return status === 0;
    } finally {
      // A module that grew its memory has emptied the old view.
      if (!this.view.length) this.view = new Float64Array(this.memory.buffer);
    }
  }

  /** Whether the last run gave NaN in a lane. */
  gaveNaN(lane: number): boolean {
    const { view, layout } = this;
    const end = layout.outputsEnd / 8;
    for (let i = layout.outputs / 8 + lane; i < end; i += layout.lanes) if (Number.isNaN(view[i])) return true;
    return false;
  }

  /** The result of the last run in a lane. */
  result(lane: number): unknown {
    return this.reader(this.view, this.layout.outputs / 8 + lane);
  }
}
