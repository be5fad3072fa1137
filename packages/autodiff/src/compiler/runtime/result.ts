import { isScalar, isVector } from "../../scalar.js";
import { isLeaf, isRecord } from "../../tree.js";

/** Makes a result from a module's memory, given the index there of its first output. */
export type ResultReader = (memory: Float64Array, start: number) => unknown;

/** The reader for results like `model`, whose leaves lie `stride` numbers apart. */
export function resultReader(model: unknown, stride: number): ResultReader {
  let leaves = 0;
  function readerOf(part: unknown): ResultReader {
    const offset = leaves * stride;
    if (isVector(part)) {
      leaves++;
      // The output is the address of the entries, and their count lies just before them.
      return (memory, start) => {
        const first = memory[start + offset] / 8;
        return Array.from(memory.subarray(first, first + memory[first - 1]));
      };
    }
    if (isLeaf(part)) {
      leaves++;
      return isScalar(part)
        ? (memory, start) => memory[start + offset]
        : (memory, start) => memory[start + offset] !== 0;
    }
    if (Array.isArray(part) && part.every(isScalar)) {
      const { length } = part;
      // Filled with a fraction, so that the engine holds its copies as unboxed doubles from the start.
      const blank = Array.from({ length }, () => 0.5);
      leaves += length;
      return (memory, start) => {
        const list = blank.slice();
        for (let i = 0; i < length; i++) list[i] = memory[start + offset + i * stride];
        return list;
      };
    }
    if (Array.isArray(part)) {
      const readers = part.map(readerOf);
      return (memory, start) => readers.map((read) => read(memory, start));
    }
    if (!isRecord(part)) return () => part;
    const keys = Object.keys(part);
    const readers = Object.values(part).map(readerOf);
    const blank = Object.fromEntries(keys.map((key): [string, unknown] => [key, undefined]));
    return (memory, start) => {
      const record = { ...blank };
      for (let i = 0; i < keys.length; i++) record[keys[i]] = readers[i](memory, start);
      return record;
    };
  }
  return readerOf(model);
}
