import type { Operator } from "../../primitive.js";
import { type Block, internal, isCustom, type Operand, Value } from "../ir.js";

/**
 * The block in which an operation belongs: outside every loop that does not change its arguments.
 * It leaves a branch only to leave a loop, since otherwise the branch would no longer skip it.
 */
export function homeOf(operator: Operator, args: readonly Operand[], current: Block): Block {
  if (operator === internal.at || isCustom(operator)) return current;
  let deepest = 0;
  for (const arg of args) if (arg instanceof Value) deepest = Math.max(deepest, arg.block.depth);
  let home = current;
  for (let block = current; block.depth > deepest; block = block.parent!) if (block.isLoop) home = block.parent!;
  return home;
}
