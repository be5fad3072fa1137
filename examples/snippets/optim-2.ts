// From packages/optim/README.md. Edit it there, then run `npm run snippets`.
import { add, jacobian, mul, type Scalar, sub } from "@mg/autodiff";
import { slsqp } from "@mg/optim";

const model = ([a, b]: readonly Scalar[]) => ({
  objective: add(mul(a, a), mul(b, b)),
  inequalities: [sub(1, add(a, b))],
});
console.log(slsqp({ evaluate: model, derivatives: jacobian(model) }, { start: [3, 1] }).x); // about [0.5, 0.5]
