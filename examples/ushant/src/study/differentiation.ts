import { add, compile, gradient, log, mul, sin, sub, toNumber, type Scalar } from "@mg/autodiff";

/** The thesis' example of automatic differentiation, worked one way. */
export interface Differentiation {
  readonly mode: string;
  readonly value: number;
  readonly gradient: readonly number[];
}

const example = ([first, second]: readonly Scalar[]): Scalar => sub(add(log(first), mul(first, second)), sin(second));

/** `log(x1) + x1·x2 − sin(x2)` and its gradient at (2, 5). */
export function differentiationExample(): Differentiation[] {
  const point = [2, 5];
  const value = toNumber(example(point));
  return [
    { mode: "Forward mode", value, gradient: gradient(example)(point) },
    { mode: "Reverse mode", value, gradient: gradient(example, { mode: "reverse" })(point) },
    { mode: "Compiled", value: compile(example)(point), gradient: compile(gradient(example))(point) },
  ];
}
