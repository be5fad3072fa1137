// From packages/optim/README.md. Edit it there, then run `npm run snippets`.
import { differentialEvolution } from "@mg/optim";

const sawtooth = ([a]: readonly number[]) => ({ objective: a - Math.floor(a) + (a - 3) ** 2 / 100 });
console.log(differentialEvolution({ evaluate: sawtooth }, { start: [4.5], radius: [3] }).x); // about [3]
