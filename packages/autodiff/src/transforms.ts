// Each transform takes a function and returns another. Arguments after the first are passed on, not differentiated.
import { allPartials, pullBack, pushForward, toList } from "./differentiate.js";
import { describe, isScalar, notScalar, type Scalar, type TracedCondition, type Vector } from "./scalar.js";

/** How to differentiate. */
export interface DifferentiationOptions {
  /** `"forward"` costs in step with the number of inputs; `"reverse"` with the number of outputs. */
  readonly mode?: "forward" | "reverse";
}

/** The arrays and records `T`, with each number replaced by `By`. */
export type Replaced<T, By> = T extends Scalar
  ? By
  : T extends Vector
    ? By[]
    : T extends TracedCondition
      ? boolean
      : T extends ArrayBufferView
        ? T
        : T extends object
          ? { -readonly [Key in keyof T]: Replaced<T[Key], By> }
          : T;

/** A transformed function of a list. It gives `Plain` for plain numbers, and `Nested` inside another transform. */
export interface Transformed<Rest extends unknown[], Plain, Nested> {
  (x: ArrayLike<number>, ...rest: Rest): Plain;
  (x: ArrayLike<Scalar>, ...rest: Rest): Nested;
}

type Generic = (x: never, ...rest: unknown[]) => unknown;
type OfList<T> = (x: ArrayLike<Scalar>, ...rest: unknown[]) => T;

function modeOf(name: string, f: unknown, options: DifferentiationOptions = {}): "forward" | "reverse" {
  if (typeof f !== "function") throw new TypeError(`${name} needs a function, but got ${describe(f)}.`);
  if (typeof options !== "object" || Array.isArray(options)) {
    throw new TypeError(`${name} returns a function: write ${name}(f)(x), not ${name}(f, x).`);
  }
  const { mode = "forward", ...others } = options;
  const [unknown] = Object.keys(others);
  if (unknown) throw new TypeError(`${name} has no option "${unknown}"; its only option is mode.`);
  if (mode === "forward" || mode === "reverse") return mode;
  throw new RangeError(`The mode of ${name} must be "forward" or "reverse", but is ${describe(mode)}.`);
}

const withRest =
  (f: Generic, rest: unknown[]) =>
  (x: Scalar[]): unknown =>
    f(x as never, ...rest);

/** The derivative of a function of one number. It may return arrays and records. */
export function derivative<Rest extends unknown[], Result>(
  f: (x: Scalar, ...rest: Rest) => Result,
  options?: DifferentiationOptions,
): { (x: number, ...rest: Rest): Replaced<Result, number>; (x: Scalar, ...rest: Rest): Replaced<Result, Scalar> };
export function derivative(f: Generic, options?: DifferentiationOptions): (x: Scalar, ...rest: unknown[]) => unknown {
  const mode = modeOf("derivative", f, options);
  return (x, ...rest) => {
    if (!isScalar(x)) throw notScalar("derivative", x);
    return allPartials(
      mode,
      ([only]) => f(only as never, ...rest),
      [x],
      ([slope]) => slope,
    ).derivative;
  };
}

/** The value and the gradient of a function that returns one number, from one run. Forward mode by default. */
export function valueAndGradient<Rest extends unknown[]>(
  f: (x: Scalar[], ...rest: Rest) => Scalar,
  options?: DifferentiationOptions,
): Transformed<Rest, { value: number; gradient: number[] }, { value: Scalar; gradient: Scalar[] }>;
export function valueAndGradient(f: Generic, options?: DifferentiationOptions): OfList<unknown> {
  const mode = modeOf("valueAndGradient", f, options);
  return (x, ...rest) => {
    const { value, derivative: gradient } = allPartials(mode, withRest(f, rest), toList("The point", x));
    if (isScalar(value)) return { value, gradient };
    throw new TypeError(
      `A gradient needs a function that returns one number, but got ${describe(value)}. For several, use jacobian.`,
    );
  };
}

/** The gradient of a function that returns one number. Forward mode by default. */
export function gradient<Rest extends unknown[]>(
  f: (x: Scalar[], ...rest: Rest) => Scalar,
  options?: DifferentiationOptions,
): Transformed<Rest, number[], Scalar[]>;
export function gradient(
  f: (x: Scalar[], ...rest: unknown[]) => Scalar,
  options?: DifferentiationOptions,
): OfList<Scalar[]> {
  const both = valueAndGradient(f, { mode: modeOf("gradient", f, options) });
  return (x, ...rest) => both(x, ...rest).gradient;
}

/** The result of `f`, with each number in its arrays and records replaced by its gradient. Forward mode by default. */
export function jacobian<Rest extends unknown[], Result>(
  f: (x: Scalar[], ...rest: Rest) => Result,
  options?: DifferentiationOptions,
): Transformed<Rest, Replaced<Result, number[]>, Replaced<Result, Scalar[]>>;
export function jacobian(f: Generic, options?: DifferentiationOptions): OfList<unknown> {
  const mode = modeOf("jacobian", f, options);
  return (x, ...rest) => allPartials(mode, withRest(f, rest), toList("The point", x)).derivative;
}

/** The matrix of second derivatives: forward mode over a gradient, which is taken in reverse mode by default. */
export function hessian<Rest extends unknown[]>(
  f: (x: Scalar[], ...rest: Rest) => Scalar,
  options: DifferentiationOptions = {},
): Transformed<Rest, number[][], Scalar[][]> {
  modeOf("hessian", f, options);
  return jacobian<Rest, Scalar[]>(gradient(f, { mode: options.mode ?? "reverse" }));
}

/** Jacobian-vector product: `jvp(f)(x, direction)` gives `f(x)` and its derivative along `direction`, in one pass. */
export function jvp<Rest extends unknown[], Result>(
  f: (x: Scalar[], ...rest: Rest) => Result,
): {
  (
    x: ArrayLike<number>,
    direction: ArrayLike<number>,
    ...rest: Rest
  ): Record<"value" | "product", Replaced<Result, number>>;
  (
    x: ArrayLike<Scalar>,
    direction: ArrayLike<Scalar>,
    ...rest: Rest
  ): Record<"value" | "product", Replaced<Result, Scalar>>;
};
export function jvp(f: Generic): (x: ArrayLike<Scalar>, direction: ArrayLike<Scalar>, ...rest: unknown[]) => unknown {
  modeOf("jvp", f);
  return (x, direction, ...rest) => {
    const { value, derivative } = pushForward(
      withRest(f, rest),
      toList("The point", x),
      toList("The direction", direction),
    );
    return { value, product: derivative };
  };
}

/** Vector-Jacobian product: `vjp(f)(x, weights)` gives `f(x)` and the gradient of its weighted sum, in one pass back. */
export function vjp<Rest extends unknown[], Result>(
  f: (x: Scalar[], ...rest: Rest) => Result,
): {
  (
    x: ArrayLike<number>,
    weights: Replaced<Result, number>,
    ...rest: Rest
  ): { value: Replaced<Result, number>; product: number[] };
  (
    x: ArrayLike<Scalar>,
    weights: Replaced<Result, Scalar>,
    ...rest: Rest
  ): { value: Replaced<Result, Scalar>; product: Scalar[] };
};
export function vjp(f: Generic): (x: ArrayLike<Scalar>, weights: unknown, ...rest: unknown[]) => unknown {
  modeOf("vjp", f);
  return (x, weights, ...rest) => {
    const { value, derivative } = pullBack(withRest(f, rest), toList("The point", x), weights);
    return { value, product: derivative };
  };
}
