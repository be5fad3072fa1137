// A function compiled for one structure of arguments.
import { isWide, walk } from "../ir.js";
import { acrossLanes, LANES } from "../passes/lanes.js";
import { plainProducts } from "../passes/plain-products.js";
import { type Placement, type Program, type Split, trace } from "../trace/trace.js";
import { MAX_BYTES } from "../wasm/layout.js";
import { Kernel } from "./kernel.js";
import { pack, type Packed, type Shape } from "./shape.js";

/** Returned in place of a result when the function must run directly. */
export const ABANDONED = Symbol("abandoned");

/** Computes a value when it is first asked for. */
function once<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}

interface Kernels {
  readonly program: Program;
  /** Multiplies plainly in the chain rule, and so may give NaN where the careful kernel gives a number. */
  readonly quick: () => Kernel | undefined;
  readonly careful: () => Kernel | undefined;
  readonly mayDiffer: boolean;
}

function kernelsOf(program: Program): Kernels {
  const plain = plainProducts(program.block);
  const kernel = (products: typeof plain): Kernels["quick"] =>
    once(() => Kernel.create(program, program.block, 1, products));
  return { program, quick: kernel(plain), careful: kernel(new Set()), mayDiffer: plain.size > 0 };
}

const emptyFor = ({ numbers }: Placement): Packed => ({
  numbers: new Float64Array(numbers.length),
  series: [],
  count: 0,
});

function packInto(packed: Packed, shape: Shape, { series }: Placement, value: unknown): boolean {
  packed.count = 0;
  if (packed.series.length) packed.series.length = 0;
  if (!pack(shape, value, packed)) return false;
  for (let i = 0; i < series.length; i++) {
    if ((series[i].fixedLength ?? packed.series[i].length) !== packed.series[i].length) return false;
  }
  return true;
}

export class Variant {
  readonly program: Program;
  /** The inputs of the arguments last taken. */
  readonly first: Packed;
  readonly rest: Packed;
  private kernels: Kernels;
  private wide: [Kernel | undefined] | undefined;

  constructor(
    private readonly f: Split,
    /** Of the first argument, and of the list of the others. */
    readonly shapes: readonly Shape[],
    first: unknown,
    rest: unknown[],
  ) {
    this.program = trace(f, this.shapes, [first, rest], 2);
    this.first = emptyFor(this.program.first);
    this.rest = emptyFor(this.program.rest);
    this.kernels = kernelsOf(this.program);
  }

  /** Takes the first argument of the next call. Returns false if it has another structure. */
  takeFirst(first: unknown): boolean {
    return packInto(this.first, this.shapes[0], this.program.first, first);
  }

  /** Takes the other arguments of the next call. Returns false if they have another structure. */
  takeRest(rest: unknown[]): boolean {
    return packInto(this.rest, this.shapes[1], this.program.rest, rest);
  }

  /** Whether WebAssembly is allowed, and the module small enough. */
  hasModule(): boolean {
    return this.kernels.quick() !== undefined;
  }

  /** The other arguments just taken, to keep for many calls. */
  bindRest(): Packed {
    return { ...this.rest, numbers: this.rest.numbers.slice(), series: [...this.rest.series] };
  }

  /** The result for the arguments just taken, or for the first of them and `bound`. */
  call(bound?: Packed): unknown {
    const rest = bound ?? this.rest;
    const kernel = this.kernels.quick();
    if (!kernel?.run(this.first, rest, rest === bound)) return ABANDONED;
    if (!this.kernels.mayDiffer || !kernel.gaveNaN(0)) return kernel.result(0);
    const careful = this.kernels.careful();
    return careful?.run(this.first, rest, rest === bound) ? careful.result(0) : ABANDONED;
  }

  /** The result of a call that was just abandoned, if it lacked only memory and checkpoints save enough. */
  callWithCheckpoints(first: unknown, rest: unknown[], bound?: Packed): unknown {
    const lacksMemory = (): boolean => this.kernels.quick()?.lacksMemory ?? false;
    if (lacksMemory() && this.kernels.program.keepsEveryStep) {
      this.kernels = kernelsOf(trace(this.f, this.shapes, [first, rest], 2, true));
      const result = this.call(bound);
      if (result !== ABANDONED) return result;
    }
    // A direct run would need far more, and end the process.
    if (lacksMemory())
      throw new RangeError(
        `The compiled function needs more memory than it can have, which is at most ${MAX_BYTES / 1e9} GB.`,
      );
    return ABANDONED;
  }

  private widen(first: unknown, rest: unknown[]): Kernel | undefined {
    let hasPairs = false;
    walk(this.program.block, ({ outputs }) => (hasPairs ||= outputs.some(isWide)));
    const program = hasPairs ? trace(this.f, this.shapes, [first, rest], 1) : this.program;
    const slots = program.first.numbers.length;
    // A lane holds numbers, not a series of its own.
    if (program.first.series.length || program.inputs.indexedSlots.some((slot) => slot < slots)) return undefined;
    const block = acrossLanes(program.block, slots);
    return block && Kernel.create(program, block, LANES, plainProducts(block));
  }

  /** Results for many first arguments, `LANES` at a time. `single` does those that cannot be done so. */
  batch(firsts: readonly unknown[], rest: unknown[], bound: Packed, single: (first: unknown) => unknown): unknown[] {
    const [kernel] = (this.wide ??= [this.widen(firsts[0], rest)]);
    if (!kernel) return firsts.map((first) => single(first));
    const results: unknown[] = [];
    for (let start = 0; start < firsts.length; start += LANES) {
      const count = Math.min(LANES, firsts.length - start);
      let isDone = count > 1;
      for (let lane = 0; lane < LANES && isDone; lane++) {
        // Spare lanes repeat the last argument, and so agree with it at every branch.
        if (lane < count) isDone = this.takeFirst(firsts[start + lane]);
        kernel.loadLane(lane, this.first);
      }
      try {
        isDone &&= kernel.run(undefined, bound, true);
      } catch {
        // A user's function threw, perhaps for a lane that the source would not have sent there. `single` will tell.
        isDone = false;
      }
      for (let lane = 0; lane < count; lane++) {
        results.push(isDone && !kernel.gaveNaN(lane) ? kernel.result(lane) : single(firsts[start + lane]));
      }
    }
    return results;
  }
}
