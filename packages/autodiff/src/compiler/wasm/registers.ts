// V8 allocates registers with no idea of which paths are hot. Given more live values than registers, it moves them to
// and fro at every join; and it sinks hoisted arithmetic back into the branch that uses it. So a loop reads all that is
// constant from memory, and keeps in locals only as much state as fits, choosing the parts that change most often.
import type { Block, Branch, Loop, Operand, Value } from "../ir.js";

/** Of the 15 floating-point registers of x86-64, those left once a step has some for its own work. */
const REGISTERS_FOR_STATE = 6;

/** The branch that a block ends in, if it does. */
export function finalBranch({ instructions }: Block): Branch | undefined {
  const last = instructions.at(-1);
  return last?.kind === "branch" ? last : undefined;
}

/** `operands`, with each output of `branch` replaced by its value in one arm. */
export function inArm({ outputs, blocks }: Branch, side: number, operands: readonly Operand[]): Operand[] {
  const results = new Map<Operand, Operand>(outputs.map((output, i) => [output, blocks[side].results[i]]));
  return operands.map((operand) => results.get(operand) ?? operand);
}

/** For each part of the state, the chance that a step changes it, if each branch goes either way as often. */
function chanceOfChange(block: Block, state: readonly Value[], results: readonly Operand[]): number[] {
  const last = finalBranch(block);
  if (!last) return state.map((part, i) => Number(part !== results[i]));
  const [first, second] = last.blocks.map((arm, side) => chanceOfChange(arm, state, inArm(last, side, results)));
  return first.map((chance, i) => (chance + second[i]) / 2);
}

/** The parts of a loop's state that are better kept in memory. */
export function stateForMemory({ blocks: [body], state }: Loop): Value[] {
  const chances = chanceOfChange(body, state, body.results);
  return state
    .map((part, i) => ({ part, chance: chances[i] }))
    .filter(({ part }) => part.type !== "condition")
    .sort((a, b) => b.chance - a.chance)
    .slice(REGISTERS_FOR_STATE)
    .map(({ part }) => part);
}
