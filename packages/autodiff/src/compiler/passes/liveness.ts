import { type Block, type Instruction, type Operand, Value } from "../ir.js";

/**
 * Grows `needed` to every value that a needed one is computed from, and returns the instructions involved.
 * An instruction for which `isRoot` holds is needed for its own sake.
 */
export function markNeeded(
  block: Block,
  needed: Set<Value>,
  isRoot: (instruction: Instruction) => boolean,
): Set<Instruction> {
  const kept = new Set<Instruction>();
  const need = (operand: Operand): void => {
    if (operand instanceof Value) needed.add(operand);
  };

  /** Marks what an instruction needs, and says whether it is needed itself. */
  function visit(instruction: Instruction): boolean {
    const { args, blocks, outputs } = instruction;
    let isNeeded = isRoot(instruction) || outputs.some((output) => needed.has(output));
    if (instruction.kind === "branch") {
      for (const arm of blocks) {
        outputs.forEach((output, i) => needed.has(output) && need(arm.results[i]));
        isNeeded = visitBlock(arm) || isNeeded;
      }
    } else if (instruction.kind === "loop") {
      const { state } = instruction;
      state.forEach((part, i) => needed.has(outputs[i]) && need(part));
      // A part of the state that is needed in one step makes others needed in the step before.
      for (let size = -1; size < needed.size;) {
        size = needed.size;
        state.forEach((part, i) => needed.has(part) && [args[i + 1], blocks[0].results[i]].forEach(need));
        isNeeded = visitBlock(blocks[0]) || isNeeded;
        isNeeded ||= state.some((part) => needed.has(part));
        if (isNeeded && instruction.isConditional) need(state[0]);
      }
    }
    if (!isNeeded) return false;
    kept.add(instruction);
    if (instruction.kind === "loop") need(args[0]);
    else args.forEach(need);
    return true;
  }

  function visitBlock({ instructions }: Block): boolean {
    let isNeeded = false;
    for (let i = instructions.length - 1; i >= 0; i--) isNeeded = visit(instructions[i]) || isNeeded;
    return isNeeded;
  }

  visitBlock(block);
  return kept;
}
