// Chooses the branches at which copying what follows into each arm lets something fold.
import { type Block, type Branch, builtinName, inflows, type Operand, Value, walk } from "../ir.js";
import { isComparison } from "./facts.js";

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

/** The branches of a loop's body that are worth splitting at. */
export function splitsOf(body: Block): Set<Branch> {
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
      [...outcomes].some((outcome) => !(outcome instanceof Value)) ||
      (partners.get(output) ?? []).some((partner) => outcomes.has(partner))
    );
  };
  const isTestedAgain = (condition: Operand): boolean =>
    [...subjectsOf(condition)].some((subject) => tests.get(subject)! > 1);
  return new Set(branches.filter(({ args, outputs }) => outputs.some(folds) || isTestedAgain(args[0])));
}
