import { subtraction } from "../../arithmetic.js";
import type { Primitive } from "../../primitive.js";
import { type Block, internal, type Operand, type Operation, Value } from "../ir.js";

/** For each value, one bit for each source that it depends on. */
export type Dependence = (operand: Operand) => bigint;

export function differentiableArgs({ operator, args }: Operation): readonly Operand[] {
  if (operator === subtraction && args[0] === args[1]) return [];
  if (operator === internal.at) return [args[0]];
  if (operator === internal.put) return [args[0], args[2]];
  if (operator === internal.filled) return [args[1]];
  return (operator as Primitive).rules?.length ? args : [];
}

/**
 * Follows the bits of `sources` through a block. `"derivatives"` stop at comparisons and rounding, which have none;
 * `"values"` pass through everything, the choice of a branch included. A source keeps its own bits, whatever it is
 * computed from.
 */
export function dependence(
  block: Block,
  sources: Iterable<[Value, bigint]>,
  through: "derivatives" | "values",
): Dependence {
  const bits = new Map(sources);
  const fixed = new Set(bits.keys());
  const of: Dependence = (operand) => (operand instanceof Value && bits.get(operand)) || 0n;

  /** Adds the bits of `operands` to those of `value`, and says whether any was new. */
  function join(value: Value, operands: readonly Operand[]): boolean {
    if (fixed.has(value)) return false;
    const before = of(value);
    const after = operands.reduce((all, operand) => all | of(operand), before);
    if (after !== before) bits.set(value, after);
    return after !== before;
  }

  function visit({ instructions }: Block): void {
    for (const instruction of instructions) {
      const { args, blocks, outputs } = instruction;
      if (instruction.kind === "operation") {
        join(outputs[0], through === "values" ? args : differentiableArgs(instruction));
      } else if (instruction.kind === "branch") {
        blocks.forEach(visit);
        outputs.forEach((output, i) =>
          join(output, [...blocks.map((arm) => arm.results[i]), ...(through === "values" ? args : [])]),
        );
      } else if (instruction.kind === "loop") {
        const { state } = instruction;
        state.forEach((part, i) => join(part, [args[i + 1]]));
        do visit(blocks[0]);
        while (state.filter((part, i) => join(part, [blocks[0].results[i]])).length);
        state.forEach((part, i) => join(outputs[i], [part]));
      }
    }
  }

  visit(block);
  return of;
}
