// A loop often depends on many variables only through a few functions of them. It is then cheaper to differentiate it
// by those few, and to apply the chain rule once, afterwards.
import { type Block, freeOperands, type Instruction, internal, type Loop, type Operand, Value, walk } from "../ir.js";
import { type Dependence, differentiableArgs } from "../passes/dependence.js";
import { isMovable } from "../passes/hoist.js";
import { minimumCut } from "./minimum-cut.js";

/** A loop, as a function of the values through which all its derivatives pass. */
export interface Bottleneck {
  readonly parameters: readonly Value[];
  /** The instructions between those values and the loop, and then the loop. Its results are the loop's. */
  readonly block: Block;
}

/** Finds for a loop of a function the fewest values that it can be differentiated by, if they are at most `most`. */
export function bottlenecks(
  { block, parameters }: Bottleneck,
  depends: Dependence,
): (loop: Loop, most: number) => Bottleneck | undefined {
  const definers = new Map<Value, Instruction>();
  walk(block, (instruction) => instruction.outputs.forEach((output) => definers.set(output, instruction)));
  const active = (operands: readonly Operand[]): Value[] =>
    operands.filter((operand): operand is Value => operand instanceof Value && Boolean(depends(operand)));

  /** The values that the derivative of a value is computed from, unless it cannot be computed again. */
  function inputsOf(value: Value): Value[] | undefined {
    const definer = definers.get(value);
    if (!definer || !isMovable(definer) || parameters.includes(value)) return undefined;
    if (definer.kind === "operation")
      return definer.operator === internal.at ? undefined : active(differentiableArgs(definer));
    const found = new Set(active(definer.blocks.map(({ results }) => results[definer.outputs.indexOf(value)])));
    const isWithin = (each: Value): boolean => each.block.depth > value.block.depth;
    for (const each of found) {
      const inputs = isWithin(each) ? inputsOf(each) : [];
      if (!inputs) return undefined;
      for (const input of inputs) found.add(input);
    }
    return [...found].filter((each) => !isWithin(each));
  }

  return (loop, most) => {
    const inputs = active([...loop.args, ...freeOperands(loop.blocks)]);
    // What is stored in memory keeps its derivatives in the layout of the code around it.
    if ([...inputs, ...active(loop.outputs)].some(({ type }) => type !== "number")) return undefined;
    const found = minimumCut(inputs, inputsOf, most);
    if (!found) return undefined;
    const between = new Set(found.before);
    const instructions = new Set([...definers].flatMap(([value, definer]) => (between.has(value) ? [definer] : [])));
    return {
      // Values that depend on the same variables tend to be used together, and so should share a register.
      parameters: found.cut.sort((a, b) => Number(depends(a) - depends(b))),
      block: { ...block, instructions: [...instructions, loop], results: loop.outputs },
    };
  };
}
