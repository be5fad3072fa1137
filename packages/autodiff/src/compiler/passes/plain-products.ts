import { type Block, builtinName, type Instruction, internal, isCustom, isSeries, Value, walk } from "../ir.js";
import { markNeeded } from "./liveness.js";

/** Operators whose result can be wrong, yet not NaN, when an argument is NaN. */
const HIDES_NAN = ["lt", "le", "gt", "ge", "eq", "ne"];

/**
 * The chain rule's products that may be compiled as plain ones. The two differ only where the plain one gives NaN, as
 * for 0 · ∞. If that NaN cannot be hidden on its way, it shows in a result, and the call is made again with care.
 */
export function plainProducts(block: Block): Set<Instruction> {
  const products: Instruction[] = [];
  // No one looks for NaN in an index, or in a series that is returned.
  const hiding = new Set<Value>(block.results.filter(isSeries));
  walk(block, (instruction) => {
    if (instruction.kind !== "operation") return;
    const { operator, args } = instruction;
    if (builtinName(operator) === "chain") products.push(instruction);
    if ((operator === internal.at || operator === internal.put) && args[1] instanceof Value) hiding.add(args[1]);
  });
  if (!products.length) return new Set();
  const sensitive = markNeeded(
    block,
    hiding,
    (instruction) =>
      instruction.kind === "operation" &&
      (isCustom(instruction.operator) || HIDES_NAN.includes(instruction.operator.name)),
  );
  return new Set(products.filter((product) => !sensitive.has(product)));
}
