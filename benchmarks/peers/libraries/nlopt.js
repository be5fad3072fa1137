// As in nlopt-js's documentation: LD_SLSQP with gradients filled in place, and its collector flushed after each solve.
import nlopt from "nlopt-js";

await nlopt.ready;

const tolerance = 1e-8;

const callback =
  ({ value, gradient }) =>
  (x, slopes) => {
    // A plain array, because the shared functions are slower on the view that NLopt passes.
    const point = new Array(x.length);
    for (let index = 0; index < x.length; index++) point[index] = x[index];
    slopes?.set(gradient(point));
    return value(point);
  };

export function minimize({ objective, equalities = [], inequalities = [], lower, upper }) {
  return (start) => {
    const solver = new nlopt.Optimize(nlopt.Algorithm.LD_SLSQP, start.length);
    solver.setMinObjective(callback(objective), tolerance);
    for (const constraint of equalities) solver.addEqualityConstraint(callback(constraint), tolerance);
    for (const constraint of inequalities) solver.addInequalityConstraint(callback(constraint), tolerance);
    if (lower) solver.setLowerBounds(lower);
    if (upper) solver.setUpperBounds(upper);
    const { x } = solver.optimize(start);
    nlopt.GC.flush();
    return x;
  };
}
