import type { Operator } from "../../primitive.js";
import { type Block, type Instruction, isCustom, type Operand, readsChanging, usesMemory, Value } from "../ir.js";

/** Whether an operator may run where the source would not have run it. */
export function isHarmless(operator: Operator): boolean {
  return !usesMemory(operator) && !isCustom(operator);
}

/**
 * The block in which harmless work on `args` belongs: outside every loop that does not change them.
 * It leaves a branch only to leave a loop, since otherwise the branch would no longer skip it.
 */
export function homeOf(args: readonly Operand[], current: Block): Block {
  let deepest = 0;
  for (const arg of args) if (arg instanceof Value) deepest = Math.max(deepest, arg.block.depth);
  let home = current;
  for (let block = current; block.depth > deepest; block = block.parent!) if (block.isLoop) home = block.parent!;
  return home;
}

/** Whether an instruction only computes values, and so may run later than it stands, or not at all. */
export function isMovable(instruction: Instruction): boolean {
  if (instruction.kind === "operation") return !readsChanging(instruction);
  return instruction.kind === "branch" && instruction.blocks.every((arm) => arm.instructions.every(isMovable));
}
