// As in Rose's README: `fn`, `vjp` and `compile`, with `opaque` for what it lacks. It has no loop that carries a state.
import { add, compile, div, Dual, fn, gt, lt, mul, neg, opaque, Real, select, sub, Vec, vjp } from "rose";

const square = (x) => mul(x, x);

function compileGradient(length, body) {
  const Point = Vec(length, Real);
  const f = fn([Point], Real, body);
  return compile(fn([Point], Point, (x) => vjp(f)(x).grad(1)));
}

export function scalar() {
  const [log, sin, cos] = [Math.log, Math.sin, Math.cos].map((f) => opaque([Real], Real, f));
  log.jvp = fn([Dual], Dual, ({ re, du }) => ({ re: log(re), du: div(du, re) }));
  sin.jvp = fn([Dual], Dual, ({ re, du }) => ({ re: sin(re), du: mul(du, cos(re)) }));
  cos.jvp = fn([Dual], Dual, ({ re, du }) => ({ re: cos(re), du: mul(du, neg(sin(re))) }));
  return compileGradient(2, ([a, b]) => sub(add(log(a), mul(a, b)), sin(b)));
}

export function rosenbrock() {
  const term = (x, next) => add(mul(100, square(sub(next, square(x)))), square(sub(1, x)));
  return compileGradient(100, ([...x]) =>
    x
      .slice(1)
      .map((next, index) => term(x[index], next))
      .reduce((a, b) => add(a, b)),
  );
}

export function battery({ sun, load }) {
  const max = (a, b) => select(gt(a, b), Real, a, b);
  const min = (a, b) => select(lt(a, b), Real, a, b);
  return compileGradient(2, ([panels, capacity]) => {
    let stored = 0;
    let unserved = 0;
    for (let hour = 0; hour < load.length; hour++) {
      const level = add(stored, sub(mul(panels, sun[hour]), load[hour]));
      unserved = add(unserved, max(neg(level), 0));
      stored = min(max(level, 0), capacity);
    }
    return add(add(mul(0.5, panels), mul(0.2, capacity)), unserved);
  });
}
