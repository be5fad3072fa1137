// What a traced function reads from memory: numbers, series passed to it, and series that it closes over.
import { at } from "../../control.js";
import type { Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import { internal, type Operand, Value } from "../ir.js";
import { slotAddress } from "../wasm/layout.js";

/** A series that is an argument. The slot holds its address, and the next slot its length. */
export interface SeriesInput {
  readonly slot: number;
  /** Set if the trace used the length as a plain number, and so holds for that length alone. */
  fixedLength?: number;
}

export class Inputs {
  /** The count of input slots. */
  slots = 0;
  readonly series: SeriesInput[] = [];
  /** Series from outside the arguments, copied when they were traced. The slot holds the address. */
  readonly constants: { readonly slot: number; readonly data: Float64Array }[] = [];
  /** The first slot of each list of numbers that is read as a series. */
  readonly indexedSlots: number[] = [];
  private readonly inMemory = new Map<object, Operand>();
  private readonly lists = new Map<object, { slot: number; entries: readonly Scalar[] }>();
  private readonly indexed = new Set<number>();
  private readonly constantSeries = new Set<Operand>();

  constructor(private readonly builder: Builder) {}

  private inRoot(operator: (typeof internal)["input" | "series"], arg: Operand): Value {
    return this.builder.within(this.builder.root, () => this.builder.operate(operator, [arg]) as Value);
  }

  number(): Value {
    return this.inRoot(internal.input, this.slots++);
  }

  /** A list of numbers. They lie side by side in memory, so a loop can index them there. */
  list(length: number): Scalar[] {
    const slot = this.slots;
    const list = Array.from({ length }, () => this.number());
    this.lists.set(list, { slot, entries: [...list] });
    return list;
  }

  /** Stands in for a typed array. Its length is traced, until the function needs it as a number. */
  seriesLike(example: ArrayLike<number>): ArrayLike<Scalar> {
    const input: SeriesInput = { slot: this.slots };
    this.series.push(input);
    const series = this.inRoot(internal.series, this.number());
    const fixLength = (): number => (input.fixedLength = example.length);
    const length = Object.defineProperty(this.number(), Symbol.toPrimitive, { value: fixLength });
    const standIn: ArrayLike<Scalar> = new Proxy(new Float64Array(0), {
      get(_, key): unknown {
        if (key === "length") return length;
        if (typeof key === "string" && /^\d+$/.test(key)) return at(standIn, Number(key));
        const method: unknown = Reflect.get(Array.prototype, key);
        if (typeof method !== "function") return undefined;
        return (...args: unknown[]): unknown =>
          method.apply(
            Array.from({ length: fixLength() }, (_, i) => at(standIn, i)),
            args,
          );
      },
      set(): never {
        throw new TypeError(
          "A compiled function cannot write to a series that is passed to it. Return the values instead.",
        );
      },
    });
    this.inMemory.set(standIn, series);
    return standIn;
  }

  /** The series in memory that holds `list`, unless the list has values that are computed. */
  seriesOf(list: ArrayLike<Scalar>): Operand | undefined {
    if (this.inMemory.has(list)) return this.inMemory.get(list);
    const entries = Array.from(list);
    const argument = this.lists.get(list);
    if (argument?.entries.length === entries.length && entries.every((entry, i) => entry === argument.entries[i])) {
      this.indexedSlots.push(argument.slot);
      if (!this.indexed.has(argument.slot)) entries.forEach((_, i) => this.indexed.add(argument.slot + i));
      return this.inRoot(internal.series, slotAddress(argument.slot));
    }
    if (!entries.every((entry) => typeof entry === "number")) return undefined;
    // The same array may have been changed since it was last read, so it is matched by its contents.
    let constant = this.constants.find(
      ({ data }) => data.length === entries.length && entries.every((entry, i) => Object.is(entry, data[i])),
    );
    if (!constant) this.constants.push((constant = { slot: this.slots++, data: Float64Array.from(entries) }));
    const series = this.inRoot(internal.series, this.inRoot(internal.input, constant.slot));
    this.constantSeries.add(series);
    return series;
  }

  /** Whether `object` stands for a typed array. */
  isStandIn(object: object): boolean {
    return this.inMemory.has(object);
  }

  /** Whether a slot belongs to a list that is read as a series. */
  isIndexed(slot: number): boolean {
    return this.indexed.has(slot);
  }

  /** Whether an operand is the same on every call. */
  isConstant(operand: Operand): boolean {
    return !(operand instanceof Value) || this.constantSeries.has(operand);
  }
}
