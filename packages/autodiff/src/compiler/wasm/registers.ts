// V8 allocates registers with no idea of which paths are hot. Given more live values than registers, it moves them to
// and fro at every join; and it sinks hoisted arithmetic back into the branch that uses it. So a loop reads all that is
// constant from memory, and keeps in locals only as much state as fits, choosing the parts that change most often.
import { type Block, type Branch, inflows, type Loop, type Operand, type Value } from "../ir.js";
import { cellsOf } from "./cells.js";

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
function chanceOfChange({ blocks: [body], state }: Loop): number[] {
  const sources = inflows(body);
  return state.map((part, i) => {
    const chances = new Map<Operand, number>([[part, 0]]);
    const chanceOf = (operand: Operand): number => {
      if (chances.has(operand)) return chances.get(operand)!;
      chances.set(operand, 1);
      const from = sources.get(operand as Value);
      if (from) chances.set(operand, from.reduce<number>((total, source) => total + chanceOf(source), 0) / from.length);
      return chances.get(operand)!;
    };
    return chanceOf(body.results[i]);
  });
}

/** The parts of a loop's state that are better kept in memory, each with all the values that share its cell. */
export function cellsInMemory(loop: Loop): Map<Value, readonly Value[]> {
  const chances = chanceOfChange(loop);
  const spare = loop.state
    .map((part, i) => ({ part, chance: chances[i] }))
    .filter(({ part }) => part.type !== "condition")
    .sort((a, b) => b.chance - a.chance)
    .slice(REGISTERS_FOR_STATE);
  const cellOf = spare.length ? cellsOf(loop) : () => [];
  return new Map(spare.map(({ part }) => [part, cellOf(part)]));
}
