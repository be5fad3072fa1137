// From packages/autodiff/README.md. Edit it there, then run `npm run snippets`.
import { add, compile, derivative, div, exp, findRoot, fixedPoint, mul, type Scalar, sub } from "@mg/autodiff";

const root = (a: Scalar) => fixedPoint((x: Scalar) => mul(0.5, add(x, div(a, x))), 2 as Scalar);
console.log(compile(root)(4)); // { value: 2, converged: true, turns: 1 }
console.log(compile(root)(-4).converged); // false
console.log(derivative((a) => root(a).value)(4)); // 0.25, though it started at the solution

const logarithm = (a: Scalar) => findRoot((x) => sub(exp(x), a), 0, { bracket: [-50, 50] }).value;
console.log(derivative(logarithm)(4)); // 0.25
