// From packages/autodiff/README.md. Edit it there, then run `npm run snippets`.
import { defineFunction, derivative, exp, sub } from "@mg/autodiff";

const softplus = defineFunction({
  name: "softplus",
  value: (x) => Math.max(x, 0) + Math.log1p(Math.exp(-Math.abs(x))),
  derivatives: [(x, value) => exp(sub(x, value))],
});
console.log(derivative(softplus)(0)); // 0.5
