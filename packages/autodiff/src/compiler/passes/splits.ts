// Chooses the branches at which copying what follows into each arm lets something fold.
import { type Block, type Branch, builtinName, inflows, type Operand, Value, walk } from "../ir.js";
import { isComparison } from "./facts.js";
import { extremumFor, isZero } from "./fold.js";

/** A join costs a move for each of its values. One that folds saves about this many instructions more. */
const FOLD_GAIN = 2;

/** What is saved where a later branch is decided. */
const DECISION_GAIN = 6;

/** Whether an output of a branch is the lesser or the greater of two numbers, which takes no jump. */
export function isExtremum({ args, blocks, outputs }: Branch, output: Value): boolean {
  const [a, b] = blocks.map(({ results }) => results[outputs.indexOf(output)]);
  return extremumFor(args[0], a, b) !== undefined;
}

/** The values that a condition compares, or else the conditions that it is made of. */
function subjectsOf(condition: Operand, found = new Set<Operand>()): Set<Operand> {
  if (!(condition instanceof Value) || found.has(condition)) return found;
  found.add(condition);
  const { operator, args } = condition.definition ?? {};
  if (operator && !isComparison(builtinName(operator))) for (const arg of args!) subjectsOf(arg, found);
  else if (args?.some((arg) => !(arg instanceof Value)))
    for (const arg of args) if (arg instanceof Value) found.add(arg);
  return found;
}

/** For each branch of a loop's body, a guess at the instructions that a step saves if the branch is never joined. */
export function gainsOf(body: Block): Map<Branch, number> {
  const sources = inflows(body);
  const branches: Branch[] = [];
  /** For each value, the other arguments of the differences and comparisons that it is in. */
  const partners = new Map<Operand, Operand[]>();
  const tests = new Map<Operand, number>();
  walk(body, (instruction) => {
    const { args } = instruction;
    if (instruction.kind === "branch") {
      branches.push(instruction);
      for (const subject of subjectsOf(args[0])) tests.set(subject, (tests.get(subject) ?? 0) + 1);
    } else if (instruction.kind === "operation") {
      const name = builtinName(instruction.operator);
      if (name === "sub" || isComparison(name))
        args.forEach((arg, i) => partners.set(arg, [...(partners.get(arg) ?? []), args[1 - i]]));
    }
  });

  /** The operands that a value may turn out to be. */
  const outcomesOf = (value: Value): Set<Operand> => {
    const found = new Set<Operand>([value]);
    for (const each of found) for (const source of sources.get(each as Value) ?? []) found.add(source);
    return found;
  };
  const folds = (output: Value): boolean => {
    const outcomes = outcomesOf(output);
    return (
      [...outcomes].some((outcome) => !(outcome instanceof Value) || isZero(outcome)) ||
      (partners.get(output) ?? []).some((partner) => outcomes.has(partner))
    );
  };
  const isTestedAgain = (condition: Operand): boolean =>
    [...subjectsOf(condition)].some((subject) => tests.get(subject)! > 1);
  const decides = (output: Value): boolean => tests.has(output) && output.isCondition;
  const gainOf = (branch: Branch): number => {
    const folding = branch.outputs.filter(folds);
    const decided = folding.filter(decides).length + Number(isTestedAgain(branch.args[0]));
    const moves = branch.outputs.filter((output) => !isExtremum(branch, output)).length;
    return moves + FOLD_GAIN * folding.length + DECISION_GAIN * decided;
  };
  return new Map(branches.map((branch) => [branch, gainOf(branch)]));
}
