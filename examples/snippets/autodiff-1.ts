// From packages/autodiff/README.md. Edit it there, then run `npm run snippets`.
import { add, compile, derivative, gradient, hessian, log, mul, type Scalar, sin, sub } from "@mg/autodiff";

const f = ([a, b]: readonly Scalar[]) => sub(add(log(a), mul(a, b)), sin(b));

console.log(f([2, 5])); // 11.652…
console.log(gradient(f)([2, 5])); // [5.5, 1.716…], in one forward pass
console.log(gradient(f, { mode: "reverse" })([2, 5])); // the same, from a tape
console.log(compile(gradient(f))([2, 5])); // the same, as WebAssembly
console.log(hessian(f)([2, 5])); // [[-0.25, 1], [1, -0.958…]]
console.log(derivative(derivative((x) => mul(x, mul(x, x))))(2)); // 12: transforms nest
