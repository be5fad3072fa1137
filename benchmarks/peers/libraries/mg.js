// Compiled gradients: forward mode for a few variables, reverse for many. SLSQP with its default options.
import { add, at, compile, gradient, log, max, min, mul, neg, scan, sin, sub, sum } from "@mg/autodiff";
import { slsqp } from "@mg/optim";

const square = (x) => mul(x, x);

export const scalar = () => compile(gradient(([a, b]) => sub(add(log(a), mul(a, b)), sin(b))));

export function rosenbrock() {
  const term = (x, next) => add(mul(100, square(sub(next, square(x)))), square(sub(1, x)));
  const f = (x) => sum(x.slice(1).map((next, index) => term(x[index], next)));
  return compile(gradient(f, { mode: "reverse" }));
}

export function battery(data) {
  function cost([panels, capacity], sun, load) {
    const { unserved } = scan(load.length, { stored: 0, unserved: 0 }, ({ stored, unserved }, hour) => {
      const level = add(stored, sub(mul(panels, at(sun, hour)), at(load, hour)));
      return { stored: min(max(level, 0), capacity), unserved: add(unserved, max(neg(level), 0)) };
    });
    return add(add(mul(0.5, panels), mul(0.2, capacity)), unserved);
  }
  return compile(gradient(cost)).with(Float64Array.from(data.sun), Float64Array.from(data.load));
}

export function minimize({ objective, equalities = [], inequalities = [], lower, upper }) {
  const all = (part) => (x) => ({
    objective: objective[part](x),
    equalities: equalities.map((constraint) => constraint[part](x)),
    inequalities: inequalities.map((constraint) => constraint[part](x)),
  });
  return (start) => slsqp({ evaluate: all("value"), derivatives: all("gradient"), lower, upper }, { start }).x;
}
