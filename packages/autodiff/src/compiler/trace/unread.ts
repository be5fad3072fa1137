import { argsIf, type Block, internal, type Operand, walk } from "../ir.js";
import type { Inputs } from "./inputs.js";

/** The inputs that no helper was given. */
export interface Unread {
  readonly slots: ReadonlySet<number>;
  /** By the slot of a series, the entries that were looked up at a fixed index and then given to no helper. */
  readonly entries: ReadonlyMap<number, readonly number[]>;
  /** The slots of the series for which that is so at an index that varies, as in `at(mask, t) ? a : b`. */
  readonly series: ReadonlySet<number>;
}

/** Finds them in a block from which nothing has been pruned yet. */
export function unreadIn(root: Block, results: readonly unknown[], inputs: Inputs): Unread {
  const used = new Set<unknown>(results);
  walk(root, ({ args, blocks }) => {
    for (const arg of args) used.add(arg);
    for (const block of blocks) for (const result of block.results) used.add(result);
  });
  const slots = new Set<number>();
  const entries = new Map<number, number[]>();
  const series = new Set<number>();
  const slotOf = (operand: Operand): number | undefined => argsIf("input", operand)?.[0] as number | undefined;
  walk(root, (instruction) => {
    if (instruction.kind !== "operation" || used.has(instruction.outputs[0])) return;
    const [first, index] = instruction.args;
    if (instruction.operator === internal.input && !inputs.isIndexed(first as number)) slots.add(first as number);
    if (instruction.operator !== internal.at) return;
    const slot = slotOf(argsIf("series", first)?.[0] ?? 0);
    if (slot === undefined) return;
    if (typeof index !== "number") return void series.add(slot);
    if (!entries.has(slot)) entries.set(slot, []);
    entries.get(slot)!.push(index);
  });
  return { slots, entries, series };
}
