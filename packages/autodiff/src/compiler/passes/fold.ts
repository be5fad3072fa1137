// Rewrites of one operation into something cheaper. None changes a result: `x + 0` and `x * 0` stay, as they can.
import { multiplication, negation, addition, subtraction } from "../../arithmetic.js";
import type { Operator } from "../../primitive.js";
import { argsIf, builtinName, internal, type Operand, Value } from "../ir.js";

type Operate = (operator: Operator, args: Operand[]) => Operand;
type Rewrite = (args: Operand[], operate: Operate) => Operand | undefined;

/** Tries `rewrite` with the two arguments in either order. */
const eitherOrder =
  (rewrite: Rewrite): Rewrite =>
  ([a, b], operate) =>
    rewrite([a, b], operate) ?? rewrite([b, a], operate);

const hasExactReciprocal = (x: number): boolean =>
  Math.abs(x) < 1e300 && Math.abs(x) > 1e-300 && 2 ** Math.round(Math.log2(Math.abs(x))) === Math.abs(x);

/** The operator that gives `condition ? a : b` from the arguments `(b, a)`, if the condition compares those two. */
export function extremumFor(condition: Operand, a: Operand, b: Operand): Operator | undefined {
  const [low, high] = argsIf("lt", condition) ?? argsIf("gt", condition)?.toReversed() ?? [];
  if (Object.is(low, a) && Object.is(high, b)) return internal.lesser;
  return Object.is(low, b) && Object.is(high, a) ? internal.greater : undefined;
}

/** Whether an operand is the constant 0, or that in both lanes. */
export const isZero = (operand: Operand): boolean => operand === 0 || argsIf("splat", operand)?.[0] === 0;

const rewrites: Record<string, Rewrite | undefined> = {
  add: eitherOrder(([a, b], operate) => {
    const negated = argsIf("neg", b);
    return Object.is(b, -0) ? a : negated && operate(subtraction, [a, negated[0]]);
  }),
  sub([a, b], operate) {
    const negated = argsIf("neg", b);
    return Object.is(b, 0) ? a : negated && operate(addition, [a, negated[0]]);
  },
  neg: ([a]) => argsIf("neg", a)?.[0],
  mul: eitherOrder(([a, b], operate) => (b === 1 ? a : b === -1 ? operate(negation, [a]) : undefined)),
  div: ([a, b], operate) =>
    typeof b === "number" && hasExactReciprocal(b) ? operate(multiplication, [a, 1 / b]) : undefined,
  pow: ([a, b], operate) => (b === 1 ? a : b === 2 ? operate(multiplication, [a, a]) : undefined),
  chain: eitherOrder(([a, b], operate) =>
    b === 0 ? 0 : Number.isFinite(b) ? operate(multiplication, [a, b]) : undefined,
  ),
  and: eitherOrder(([a, b]) => (typeof b === "boolean" ? b && a : undefined)),
  or: eitherOrder(([a, b]) => (typeof b === "boolean" ? b || a : undefined)),
  not: ([a]) => argsIf("not", a)?.[0],
  lane: ([pair, lane]) => argsIf("pack", pair)?.[lane as number] ?? argsIf("splat", pair)?.[0],
  blend([mask, a, b], operate) {
    if (a === b && a instanceof Value) return a;
    const extremum = extremumFor(mask, a, b);
    return extremum && operate(extremum, [b, a]);
  },
};

/** A cheaper equal of an operation, if there is one. */
export function fold(operator: Operator, args: Operand[], operate: Operate): Operand | undefined {
  if (operator.evaluate && !args.some((arg) => arg instanceof Value)) return operator.evaluate(...(args as never[]));
  return rewrites[builtinName(operator)]?.(args, operate);
}
