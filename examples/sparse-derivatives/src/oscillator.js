// Steers a Van der Pol oscillator to rest in 10 s, with limits on the force and on the speed. No derivative is written.
import { add, dot, mul, sub } from "@mg/autodiff";
import { interiorPoint } from "@mg/optim";
import { stagedProblem } from "./stages.js";

/** The variables are the speed, the position and the force at each step, then the last speed and position. */
export function steer(steps) {
  const dt = 10 / steps;
  function eulerStep([speed, position, force, nextSpeed, nextPosition]) {
    const acceleration = add(sub(mul(sub(1, mul(position, position)), speed), position), force);
    return {
      objective: mul(dt, dot([speed, position, force], [speed, position, force])),
      equalities: [sub(nextSpeed, add(speed, mul(dt, acceleration))), sub(nextPosition, add(position, mul(dt, speed)))],
    };
  }
  /** The same three values at each time, but for the first speed and position, which are 0 and 1. */
  const repeated = (...values) => Array.from({ length: 3 * steps + 2 }, (_, j) => (j < 2 ? j : values[j % 3]));
  const problem = {
    ...stagedProblem(eulerStep, { count: steps, stride: 3, width: 5 }),
    lower: repeated(-0.25, -Infinity, -1),
    upper: repeated(Infinity, Infinity, 1),
  };
  return interiorPoint(problem, { start: repeated(0, 0, 0) });
}
