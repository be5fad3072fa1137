// Rewrites of one operation that hold only with what is known on a path. None changes a bit of any result.
import { builtinName, type Operand, type Operation, Value } from "../ir.js";
import { EQUAL, type Facts, GREATER, LESS } from "./facts.js";
import { isFinite } from "./ranges.js";
import type { Zeros } from "./zeros.js";

/** A cheaper equal of `operation` on a path where its arguments are `args`, if there is one. */
export function foldOnPath(
  operation: Operation,
  args: readonly Operand[],
  { facts, zeros }: { readonly facts: Facts; readonly zeros: Zeros },
): Operand | undefined {
  if (!args.some((arg) => arg instanceof Value)) return undefined;
  const [a, b] = args;
  const name = builtinName(operation.operator);
  /** The argument beside a constant 0, or -1. */
  const other = b === 0 ? 0 : a === 0 ? 1 : -1;
  const isSignUnseen = zeros.isSignUnseen(operation.outputs[0]);
  switch (name) {
    case "add":
      if (other < 0) return undefined;
      return isSignUnseen || zeros.isNeverNegative(operation.args[other]) || !(facts.order(args[other], 0) & EQUAL)
        ? args[other]
        : undefined;
    case "sub":
      return a === b && isFinite(facts.range(a)) ? 0 : undefined;
    case "mul":
      return other >= 0 && isSignUnseen && isFinite(facts.range(args[other])) ? 0 : undefined;
    case "min":
    case "max": {
      const order = facts.order(a, b);
      if (order !== LESS && order !== GREATER) return undefined;
      return (order === LESS) === (name === "min") ? a : b;
    }
  }
  return undefined;
}
