// Rewrites of one operation that hold only with what is known on a path. None changes a bit of any result.
import { addition, negation } from "../../arithmetic.js";
import type { Operator } from "../../primitive.js";
import type { Builder } from "../builder.js";
import { argsIf, builtinName, type Operand, type Operation, Value } from "../ir.js";
import { EQUAL, type Facts, GREATER, LESS } from "./facts.js";
import { isZero } from "./fold.js";
import { isFinite } from "./ranges.js";
import type { Zeros } from "./zeros.js";

/** Before a batch is made, only derivatives are held in pairs, and the sign of their zeros is not promised. */
function foldDerivatives(operator: Operator, [a, b]: readonly Operand[], { operate }: Builder): Operand | undefined {
  const name = builtinName(operator);
  const [positive] = argsIf("neg", a) ?? [];
  if (name === "neg") return isZero(a) ? a : undefined;
  // A sign that moves outwards is absorbed by the next sum.
  if (name === "chain")
    return [a, b].find(isZero) ?? (positive && operate(negation, [operate(operator, [positive, b])]));
  if (name !== "add" && name !== "sub") return undefined;
  if (isZero(b)) return a;
  if (isZero(a)) return name === "add" ? b : operate(negation, [b]);
  return name === "sub" && positive ? operate(negation, [operate(addition, [positive, b])]) : undefined;
}

/** A cheaper equal of `operation` on a path where its arguments are `args`, if there is one. */
export function foldOnPath(
  operation: Operation,
  args: readonly Operand[],
  { builder, facts, zeros }: { readonly builder: Builder; readonly facts: Facts; readonly zeros: Zeros },
): Operand | undefined {
  if (!args.some((arg) => arg instanceof Value)) return undefined;
  const [a, b] = args;
  const name = builtinName(operation.operator);
  if (operation.outputs[0].type === "pair") return foldDerivatives(operation.operator, args, builder);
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
