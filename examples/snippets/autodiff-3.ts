// From packages/autodiff/README.md. Edit it there, then run `npm run snippets`.
import { compile, gradient, lastCall, mul, type Scalar } from "@mg/autodiff";

const f = ([x]: readonly Scalar[], order: number) => (order === 2 ? mul(x, x) : x);
const slope = compile(gradient(f), { structure: [1] });
console.log(slope([3], 2), slope([3], 1)); // [6] [1]
console.log(lastCall(slope)); // { compiled: true }; otherwise false, with a reason
