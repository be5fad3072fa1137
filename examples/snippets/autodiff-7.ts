// From packages/autodiff/README.md. Edit it there, then run `npm run snippets`.
import { derivative, generic, mul, type Scalar } from "@mg/autodiff";

const area = generic((radius: Scalar) => mul(Math.PI, mul(radius, radius)));
console.log(area(2).toFixed(2), derivative(area)(2).toFixed(2)); // 12.57 12.57
