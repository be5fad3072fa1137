// Each transform takes a function and returns another. Arguments after the first are passed on, not differentiated.
import { context } from "./context.js";
import { allPartials, type Derived, pullBack, pushForward } from "./differentiate.js";
import { directionOf, type Point, pointOf } from "./point.js";
import { describe, isScalar, notScalar, type Scalar } from "./scalar.js";
import type { Replaced, Transformed, TransformedTree } from "./types.js";

/** How to differentiate. */
export interface DifferentiationOptions {
  /** `"forward"` costs in step with the number of inputs; `"reverse"` with the number of outputs. */
  readonly mode?: "forward" | "reverse";
}

type AnyFunction = (x: never, ...rest: unknown[]) => unknown;
type Objective = (x: Scalar[], ...rest: unknown[]) => Scalar;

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

/** `f` as a function of the numbers of its point. */
function flatten(f: AnyFunction, point: Point, rest: unknown[]): (numbers: Scalar[]) => unknown {
  context.functions?.add(f);
  return (numbers) => f(point.shaped(numbers) as never, ...rest);
}

/** The result of `f`, and the same with a gradient, shaped like `x`, in place of each number. */
function partialsAt(mode: "forward" | "reverse", f: AnyFunction, x: unknown, rest: unknown[]): Derived<unknown> {
  const point = pointOf("The point", x);
  return allPartials(mode, flatten(f, point, rest), point.numbers, point.shaped);
}

/** The derivative of a function of one number. It may return arrays and records. */
export function derivative<Rest extends unknown[], Result>(
  f: (x: Scalar, ...rest: Rest) => Result,
  options?: DifferentiationOptions,
): { (x: number, ...rest: Rest): Replaced<Result, number>; (x: Scalar, ...rest: Rest): Replaced<Result, Scalar> };
export function derivative(
  f: AnyFunction,
  options?: DifferentiationOptions,
): (x: Scalar, ...rest: unknown[]) => unknown {
  const mode = modeOf("derivative", f, options);
  return (x, ...rest) => {
    if (!isScalar(x)) throw notScalar("derivative", x);
    context.functions?.add(f);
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
/** The same, at a point made of arrays and records. */
export function valueAndGradient<Tree extends object, Rest extends unknown[]>(
  f: (x: Tree, ...rest: Rest) => Scalar,
  options?: DifferentiationOptions,
): TransformedTree<
  [x: Tree, ...rest: Rest],
  { value: number; gradient: Replaced<Tree, number> },
  { value: Scalar; gradient: Replaced<Tree, Scalar> }
>;
export function valueAndGradient(f: AnyFunction, options?: DifferentiationOptions): unknown {
  const mode = modeOf("valueAndGradient", f, options);
  return (x: unknown, ...rest: unknown[]) => {
    const { value, derivative: gradient } = partialsAt(mode, f, x, rest);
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
/** The same, at a point made of arrays and records. */
export function gradient<Tree extends object, Rest extends unknown[]>(
  f: (x: Tree, ...rest: Rest) => Scalar,
  options?: DifferentiationOptions,
): TransformedTree<[x: Tree, ...rest: Rest], Replaced<Tree, number>, Replaced<Tree, Scalar>>;
export function gradient(f: Objective, options?: DifferentiationOptions): unknown {
  const both = valueAndGradient(f, { mode: modeOf("gradient", f, options) });
  return (x: unknown, ...rest: unknown[]) => both(x as Scalar[], ...rest).gradient;
}

/** The result of `f`, with each number in its arrays and records replaced by its gradient. Forward mode by default. */
export function jacobian<Rest extends unknown[], Result>(
  f: (x: Scalar[], ...rest: Rest) => Result,
  options?: DifferentiationOptions,
): Transformed<Rest, Replaced<Result, number[]>, Replaced<Result, Scalar[]>>;
/** The same, at a point made of arrays and records. */
export function jacobian<Tree extends object, Rest extends unknown[], Result>(
  f: (x: Tree, ...rest: Rest) => Result,
  options?: DifferentiationOptions,
): TransformedTree<
  [x: Tree, ...rest: Rest],
  Replaced<Result, Replaced<Tree, number>>,
  Replaced<Result, Replaced<Tree, Scalar>>
>;
export function jacobian(f: AnyFunction, options?: DifferentiationOptions): unknown {
  const mode = modeOf("jacobian", f, options);
  return (x: unknown, ...rest: unknown[]) => partialsAt(mode, f, x, rest).derivative;
}

/** The matrix of second derivatives: forward mode over a gradient, which is taken in reverse mode by default. */
export function hessian<Rest extends unknown[]>(
  f: (x: Scalar[], ...rest: Rest) => Scalar,
  options?: DifferentiationOptions,
): Transformed<Rest, number[][], Scalar[][]>;
/** The same, at a point made of arrays and records. */
export function hessian<Tree extends object, Rest extends unknown[]>(
  f: (x: Tree, ...rest: Rest) => Scalar,
  options?: DifferentiationOptions,
): TransformedTree<
  [x: Tree, ...rest: Rest],
  Replaced<Tree, Replaced<Tree, number>>,
  Replaced<Tree, Replaced<Tree, Scalar>>
>;
export function hessian(f: Objective, options: DifferentiationOptions = {}): unknown {
  modeOf("hessian", f, options);
  return jacobian(gradient(f, { mode: options.mode ?? "reverse" }));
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
/** The same, at a point made of arrays and records. */
export function jvp<Tree extends object, Rest extends unknown[], Result>(
  f: (x: Tree, ...rest: Rest) => Result,
): TransformedTree<
  [x: Tree, direction: Tree, ...rest: Rest],
  Record<"value" | "product", Replaced<Result, number>>,
  Record<"value" | "product", Replaced<Result, Scalar>>
>;
export function jvp(f: AnyFunction): unknown {
  modeOf("jvp", f);
  return (x: unknown, direction: unknown, ...rest: unknown[]) => {
    const point = pointOf("The point", x);
    const { value, derivative } = pushForward(flatten(f, point, rest), point.numbers, directionOf(point, direction));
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
/** The same, at a point made of arrays and records. */
export function vjp<Tree extends object, Rest extends unknown[], Result>(
  f: (x: Tree, ...rest: Rest) => Result,
): TransformedTree<
  [x: Tree, weights: Replaced<Result, Scalar>, ...rest: Rest],
  { value: Replaced<Result, number>; product: Replaced<Tree, number> },
  { value: Replaced<Result, Scalar>; product: Replaced<Tree, Scalar> }
>;
export function vjp(f: AnyFunction): unknown {
  modeOf("vjp", f);
  return (x: unknown, weights: unknown, ...rest: unknown[]) => {
    const point = pointOf("The point", x);
    const { value, derivative } = pullBack(flatten(f, point, rest), point.numbers, weights);
    return { value, product: point.shaped(derivative) };
  };
}
