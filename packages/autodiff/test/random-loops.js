// The nodes of random programs that use vectors, loops that end by a condition, solvers, and derivatives of their own.
import {
  abs,
  add,
  at,
  atan,
  branch,
  collect,
  cos,
  dot,
  findRoot,
  fixedPoint,
  floor,
  gradient,
  gt,
  lt,
  min,
  mod,
  mul,
  put,
  scan,
  select,
  sin,
  stopGradient,
  sub,
  sum,
  vector,
  whileLoop,
} from "@mg/autodiff";
import fc from "fast-check";

export const loopNodes = (node, a, b) => [
  { weight: 3, arbitrary: node("vectors", { moves: fc.array(fc.nat(8), { minLength: 1, maxLength: 4 }), a, b }) },
  node("collect", { a, b }),
  node("while", { a, b }),
  node("totals", { a, b }),
  node("stop", { a, b }),
  node("record", { isReverse: fc.boolean(), a }),
  node("solve", { method: fc.nat(3), a }),
];

const indexFrom = (x) => mod(floor(min(abs(mul(x, 3)), 100)), 3);

/** What a step may do to two vectors. Between them they share, swap and reread buffers in each way that needs a copy. */
const moves = [
  ([u, v], x, t) => [put(u, t, x), v],
  ([u, v], x) => [u, put(v, indexFrom(x), add(at(v, indexFrom(x)), x))],
  ([u, v]) => [v, u],
  ([u], x, t) => [put(u, t, x), u],
  ([u, v], x, t) => [put(u, 1, x), put(v, t, mul(at(u, 1), x))],
  ([u, v], x, t) =>
    branch(
      gt(x, 0),
      () => [put(v, t, x), u],
      () => [u, vector(3, x)],
    ),
  ([u, v], x, t) => [
    branch(
      lt(x, at(v, t)),
      () => put(u, 2, mul(x, at(u, 0))),
      () => u,
    ),
    v,
  ],
  ([u, v], x) => [vector(3, (i) => sin(mul(at(u, i), add(x, at(v, sub(2, i)))))), u],
  ([u, v], x) => [scan(2, u, (w, i) => put(w, add(i, 1), atan(mul(at(w, i), add(at(u, i), x))))), v],
];

/** Equations in one parameter, each with one solution. */
const solvers = [
  (p) => fixedPoint((x) => add(p, mul(0.2, cos(x))), 0).value,
  (p) => at(fixedPoint((x) => vector(2, (i) => mul(0.1, cos(add(p, at(x, sub(1, i)))))), vector(2, p)).value, 1),
  (p) => findRoot((x) => add(add(x, mul(x, mul(x, x))), p), 0, { bracket: [-2, 2] }).value,
  (p) => findRoot(([x, y]) => [add(y, mul(0.2, cos(x))), add(x, mul(p, mul(0.2, cos(y))))], [0, 0]).value[0],
];

/** The value of one of these nodes. `inner` gives that of a child, with more variables in scope. */
export function runLoop(node, scope, series, inner) {
  switch (node.kind) {
    case "vectors": {
      const start = vector([inner(node.a), scope[0], 0.5]);
      const step = (pair, t) => {
        const x = atan(inner(node.b, at(pair[0], t), at(pair[1], 0)));
        return node.moves.reduce((before, move) => moves[move](before, x, t), pair);
      };
      const [u, v] = scan(3, [start, vector(3, scope[1])], step);
      return add(dot(u, [1, 0.5, -0.25]), mul(sum(v), at(start, 1)));
    }
    case "collect": {
      const { state, outputs } = collect(series.length, scope[0], (before, t) => {
        const next = atan(inner(node.a, before, at(series, t)));
        return { state: next, output: { next, product: mul(next, before) } };
      });
      const read = (total, t) => atan(add(total, inner(node.b, at(outputs.next, t), at(outputs.product, 1))));
      return scan(series.length, state, read);
    }
    case "totals": {
      // More than fit in registers. Some change in place, some change places, and an old one is read after its change.
      const step = (old, t) => {
        const x = atan(inner(node.a, old[7], t));
        const raised = branch(
          gt(x, 0),
          () => old.map((total, i) => (i % 2 ? add(total, x) : total)),
          () => old,
        );
        const moved = select(lt(x, old[8]), [raised[9], ...raised.slice(1, 8), old[7], raised[0]], raised);
        return moved.map((total, i) => (i < 6 ? atan(add(total, old[9 - i])) : total));
      };
      const start = Array.from({ length: 10 }, (_, i) => (i % 3 ? i / 10 : scope[i % 2]));
      return inner(node.b, dot(scan(3, start, step), start));
    }
    case "stop": {
      const moving = atan(inner(node.a));
      const { held } = stopGradient({ held: vector([moving, scope[1]]) });
      return add(mul(moving, at(held, 0)), inner(node.b, at(held, 1)));
    }
    case "record": {
      const f = ({ p, q: [r] }) => mul(sin(r), inner(node.a, p, r));
      const { p, q } = gradient(f, { mode: node.isReverse ? "reverse" : "forward" })({ p: scope[0], q: [scope[1]] });
      return atan(add(p, mul(0.5, q[0])));
    }
    case "solve":
      return solvers[node.method](atan(inner(node.a)));
    case "while": {
      const step = ([p, left]) => [atan(inner(node.b, p)), sub(left, add(1, abs(p)))];
      return add(...whileLoop(([, left]) => gt(left, 0), [scope[0], min(inner(node.a), 4)], step));
    }
  }
}
