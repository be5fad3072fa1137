// `x + 0` is `x` unless `x` is -0. This finds where that cannot happen or cannot show, so that no result changes a bit.
import { type Block, builtinName, inflows, type Operand, Value, walk } from "../ir.js";
import { isComparison } from "./facts.js";

/** Operators for which the sign of a zero argument can change nothing but the sign of a zero result. */
const PASSES_SIGN = new Set(["add", "sub", "mul", "neg", "abs", "min", "max", "chain", "splat", "pack", "lane"]);

export interface Zeros {
  /** Whether no result can tell if this value is 0 or -0. */
  isSignUnseen(value: Value): boolean;
  /** Whether this operand is never -0, and stays so when unseen signs change. */
  isNeverNegative(operand: Operand): boolean;
}

/** The operands that are never -0. A sum is -0 only if both terms are, so a total that starts at 0 never is. */
function neverNegative(values: readonly Value[], sources: Map<Value, Operand[]>): (operand: Operand) => boolean {
  // In the order of the program, a chain of any length is settled in one round.
  const candidates = new Set(values.toSorted((a, b) => a.id - b.id));
  const holds = (operand: Operand): boolean =>
    operand instanceof Value ? candidates.has(operand) : !Object.is(operand, -0);
  const follows = (value: Value): boolean => {
    if (!value.definition) return sources.get(value)?.every(holds) ?? false;
    const { operator, args } = value.definition;
    const name = builtinName(operator);
    return name === "add" ? args.some(holds) : name === "sub" ? holds(args[0]) : name === "abs";
  };
  for (let size = Infinity; candidates.size < size;) {
    size = candidates.size;
    for (const value of candidates) if (!follows(value)) candidates.delete(value);
  }
  return holds;
}

export function zerosOf(block: Block): Zeros {
  const sources = inflows(block);
  const values = [...sources.keys()];
  const seen = new Set<Operand>(block.results);
  walk(block, (instruction) => {
    const { args, blocks, outputs } = instruction;
    if (instruction.kind === "operation") {
      const name = builtinName(instruction.operator);
      values.push(outputs[0]);
      if (name === "div") seen.add(args[1]);
      else if (!PASSES_SIGN.has(name) && !isComparison(name)) for (const arg of args) seen.add(arg);
    } else if (!outputs.every((output) => sources.has(output)))
      for (const operand of [...args, ...blocks.flatMap(({ results }) => results)]) seen.add(operand);
  });
  const holds = neverNegative(values, sources);

  // A set's iterator also visits what is added on the way.
  for (const value of seen) {
    if (!(value instanceof Value)) continue;
    const name = value.definition ? builtinName(value.definition.operator) : "";
    const from = value.definition?.args ?? sources.get(value) ?? [];
    // One term that is never -0 hides the sign of the other.
    const hider = name === "add" ? from.find(holds) : name === "sub" && holds(from[0]) ? from[0] : undefined;
    if (hider !== undefined) seen.add(hider);
    else if (!isComparison(name)) for (const operand of from) seen.add(operand);
  }
  const unseen = new Set(values.filter((value) => !seen.has(value)));
  return {
    isSignUnseen: (value) => unseen.has(value),
    isNeverNegative: (operand) => holds(operand) && seen.has(operand),
  };
}
