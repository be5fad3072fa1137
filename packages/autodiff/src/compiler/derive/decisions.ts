// The sweep forwards notes which way each branch of a step went, one bit each. The way back then need not compute again
// what only led to a decision, and the processor learns at once whether it has guessed the jump.
import { type Block, type Branch, type Operand, Value } from "../ir.js";
import type { Dependence } from "../passes/dependence.js";

/** The bits in one number. */
const BITS = 32;

/** A number with no bit set. At this size, the low bits of a double are those of the whole number added to it. */
export const NO_BITS = 2 ** 52;

/** Where the decision of a branch is noted. */
export interface Mark {
  readonly word: number;
  readonly bit: number;
  /** False if an earlier branch has the same condition, and has set the bit. */
  readonly isFirst: boolean;
}

/** A mark for each branch of a step that derivatives pass through. The two arms of a branch use the same bits. */
export function marksOf(body: Block, isActive: Dependence): { marks: Map<Branch, Mark>; words: number } {
  const marks = new Map<Branch, Mark>();
  /** Gives the first place that the block leaves free. */
  function visit(block: Block, free: number, before: ReadonlyMap<Operand, number>): number {
    let places: Map<Operand, number> | undefined;
    for (const branch of block.instructions) {
      if (branch.kind !== "branch" || !branch.outputs.some(isActive)) continue;
      places ??= new Map(before);
      const [condition] = branch.args;
      if (condition instanceof Value && condition.block.depth >= body.depth) {
        const isFirst = !places.has(condition);
        if (isFirst) places.set(condition, free++);
        const place = places.get(condition)!;
        marks.set(branch, { word: Math.floor(place / BITS), bit: place % BITS, isFirst });
      }
      free = Math.max(visit(branch.blocks[0], free, places), visit(branch.blocks[1], free, places));
    }
    return free;
  }
  return { marks, words: Math.ceil(visit(body, 0, new Map()) / BITS) };
}
