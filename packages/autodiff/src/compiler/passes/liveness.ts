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
  /** For each output of a branch or a loop, and each part of a loop's state, that instruction and its place there. */
  const owners = new Map<Value, readonly [Instruction, number]>();
  const need = (operand: Operand): void => {
    if (operand instanceof Value) needed.add(operand);
  };

  function keep(instruction: Instruction): void {
    kept.add(instruction);
    if (instruction.kind !== "loop") return instruction.args.forEach(need);
    need(instruction.args[0]);
    if (instruction.isConditional) need(instruction.state[0]);
  }

  /** Keeps the roots within a block and what encloses them, and says whether there are any. */
  function survey({ instructions }: Block): boolean {
    let hasRoots = false;
    for (let i = 0; i < instructions.length; i++) {
      const instruction = instructions[i];
      let isNeeded = isRoot(instruction);
      if (instruction.blocks.length) {
        const own = (value: Value, place: number): unknown => owners.set(value, [instruction, place]);
        instruction.outputs.forEach(own);
        if (instruction.kind === "loop") instruction.state.forEach(own);
        for (const inner of instruction.blocks) isNeeded = survey(inner) || isNeeded;
      }
      if (isNeeded) keep(instruction);
      hasRoots ||= isNeeded;
    }
    return hasRoots;
  }

  survey(block);
  // This also visits what is added on the way.
  needed.forEach((value) => {
    if (value.block.depth < block.depth) return;
    if (value.definition) return keep(value.definition);
    if (!owners.has(value)) return;
    const [owner, place] = owners.get(value)!;
    keep(owner);
    for (const { results } of owner.blocks) need(results[place]);
    if (owner.kind === "loop") [owner.state[place], owner.args[place + 1]].forEach(need);
  });
  return kept;
}
