// The functions of `Math`, each with its derivative rule.
import { add, chain, div, mul, neg, sub } from "./arithmetic.js";
import { eq, lt } from "./comparison.js";
import { select } from "./control.js";
import { type Binary, binary, type Unary, unary, type Variadic, variadic } from "./primitive.js";
import type { Scalar } from "./scalar.js";

const oneMinusSquare = (x: Scalar): Scalar => mul(sub(1, x), add(1, x));

/** 1 where `a` is the smaller, 0 where `b` is, and an even split at a tie. */
const shareOfSmaller = (a: Scalar, b: Scalar): Scalar => select(lt(a, b), 1, select(lt(b, a), 0, 0.5));

/** `x / radius`, taken as 0 at the origin. */
const overRadius = (x: Scalar, radius: Scalar): Scalar => select(eq(radius, 0), 0, div(x, radius));

/** The derivative of `tanh`. Written as `1 - tanh²` it would round to 0 beyond 19. */
const tanhSlope: Unary = unary(
  "tanhSlope",
  (x) => Math.cosh(x) ** -2,
  (x, slope) => mul(mul(-2, tanh(x)), slope),
);

/** Absolute value. Its derivative at 0 is 0. */
export const abs: Unary = unary("abs", Math.abs, (x) => sign(x));

/** Square root. Its derivative at 0 is `Infinity`. */
export const sqrt: Unary = unary("sqrt", Math.sqrt, (_, root) => div(0.5, add(root, 0)));

/** Cube root. */
export const cbrt: Unary = unary("cbrt", Math.cbrt, (_, root) => div(1 / 3, mul(root, root)));

/** `e` to the power `x`. */
export const exp: Unary = unary("exp", Math.exp, (_, result) => result);

/** `exp(x) - 1`, accurate near 0. */
export const expm1: Unary = unary("expm1", Math.expm1, (x) => exp(x));

/** Natural logarithm. */
export const log: Unary = unary("log", Math.log, (x) => div(1, x));

/** `log(1 + x)`, accurate near 0. */
export const log1p: Unary = unary("log1p", Math.log1p, (x) => div(1, add(1, x)));

/** Logarithm to base 2. */
export const log2: Unary = unary("log2", Math.log2, (x) => div(Math.LOG2E, x));

/** Logarithm to base 10. */
export const log10: Unary = unary("log10", Math.log10, (x) => div(Math.LOG10E, x));

/** Sine of an angle in radians. */
export const sin: Unary = unary("sin", Math.sin, (x) => cos(x));

/** Cosine of an angle in radians. */
export const cos: Unary = unary("cos", Math.cos, (x) => neg(sin(x)));

/** Tangent of an angle in radians. */
export const tan: Unary = unary("tan", Math.tan, (_, result) => add(1, mul(result, result)));

/** Inverse sine, in radians. */
export const asin: Unary = unary("asin", Math.asin, (x) => div(1, sqrt(oneMinusSquare(x))));

/** Inverse cosine, in radians. */
export const acos: Unary = unary("acos", Math.acos, (x) => div(-1, sqrt(oneMinusSquare(x))));

/** Inverse tangent, in radians. */
export const atan: Unary = unary("atan", Math.atan, (x) => div(1, add(1, mul(x, x))));

/** Hyperbolic sine. */
export const sinh: Unary = unary("sinh", Math.sinh, (x) => cosh(x));

/** Hyperbolic cosine. */
export const cosh: Unary = unary("cosh", Math.cosh, (x) => sinh(x));

/** Hyperbolic tangent. */
export const tanh: Unary = unary("tanh", Math.tanh, (x) => tanhSlope(x));

/** Inverse hyperbolic sine. */
export const asinh: Unary = unary("asinh", Math.asinh, (x) => div(1, hypot(x, 1)));

/** Inverse hyperbolic cosine. */
export const acosh: Unary = unary("acosh", Math.acosh, (x) => div(1, mul(sqrt(sub(x, 1)), sqrt(add(x, 1)))));

/** Inverse hyperbolic tangent. */
export const atanh: Unary = unary("atanh", Math.atanh, (x) => div(1, oneMinusSquare(x)));

/** -1, 0 or 1. Its derivative is 0. */
export const sign: Unary = unary("sign", Math.sign);

/** Rounds down. Its derivative is 0. */
export const floor: Unary = unary("floor", Math.floor);

/** Rounds up. Its derivative is 0. */
export const ceil: Unary = unary("ceil", Math.ceil);

/** Rounds to the nearest whole number, halves up. Its derivative is 0. */
export const round: Unary = unary("round", Math.round);

/** Rounds towards 0. Its derivative is 0. */
export const trunc: Unary = unary("trunc", Math.trunc);

/** Rounds to single precision. Its derivative is 1. */
export const fround: Unary = unary("fround", Math.fround, () => 1);

/** The first argument to the power of the second. */
export const pow: Binary = binary(
  "pow",
  Math.pow,
  (base, exponent) => chain(exponent, pow(base, sub(exponent, 1))),
  (base, _, power) => chain(power, log(base)),
);

/** The remainder `a % b`, with the sign of `a`. */
export const mod: Binary = binary(
  "mod",
  (a, b) => a % b,
  () => 1,
  (a, b, remainder) => round(div(sub(remainder, a), b)),
);

/** The angle of the point `(x, y)`, in radians, called as `atan2(y, x)`. Its gradient at the origin is 0. */
export const atan2: Binary = binary(
  "atan2",
  Math.atan2,
  (y, x) => overRadius(overRadius(x, hypot(x, y)), hypot(x, y)),
  (y, x) => overRadius(overRadius(neg(y), hypot(x, y)), hypot(x, y)),
);

/** The root of the sum of squares, without overflow. Its gradient at the origin is 0. */
export const hypot: Variadic = variadic(
  binary(
    "hypot",
    Math.hypot,
    (a, _, radius) => overRadius(a, radius),
    (_, b, radius) => overRadius(b, radius),
  ),
  0,
);

/** The smallest argument. Two that tie share the derivative evenly. */
export const min: Variadic = variadic(
  binary("min", Math.min, shareOfSmaller, (a, b) => shareOfSmaller(b, a)),
  Infinity,
);

/** The largest argument. Two that tie share the derivative evenly. */
export const max: Variadic = variadic(
  binary("max", Math.max, (a, b) => shareOfSmaller(b, a), shareOfSmaller),
  -Infinity,
);
