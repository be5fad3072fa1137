import { type Block, builtinName, type Instruction, isCustom, type Value, walk } from "../ir.js";
import { markNeeded } from "./liveness.js";

/** Operators whose result can be wrong, yet not NaN, when an argument is NaN. */
const HIDES_NAN = ["lt", "le", "gt", "ge", "eq", "ne", "at"];

/**
 * The chain rule's products that may be compiled as plain ones. The two differ only where the plain one gives NaN, as
 * for 0 · ∞. If that NaN cannot be hidden on its way, it shows in a result, and the call is made again with care.
 */
export function plainProducts(block: Block): Set<Instruction> {
  const products: Instruction[] = [];
  walk(block, (instruction) => {
    if (instruction.kind === "operation" && builtinName(instruction.operator) === "chain") products.push(instruction);
  });
  if (!products.length) return new Set();
  const sensitive = markNeeded(
    block,
    new Set<Value>(),
    (instruction) =>
      instruction.kind === "operation" &&
      (isCustom(instruction.operator) || HIDES_NAN.includes(instruction.operator.name)),
  );
  return new Set(products.filter((product) => !sensitive.has(product)));
}
