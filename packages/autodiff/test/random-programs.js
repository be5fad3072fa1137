// Random programs of three numbers and a series, with loops, branches and look-ups.
import * as autodiff from "@mg/autodiff";
import fc from "fast-check";

const { abs, add, and, at, branch, cos, div, floor, gt, le, lt, min, mod, mul, not, or, scan, select, sqrt } = autodiff;
const { collect, findRoot, fixedPoint, put, vector, whileLoop } = autodiff;

const operators = {
  ...Object.fromEntries("add sub mul min max hypot".split(" ").map((name) => [name, autodiff[name]])),
  ...Object.fromEntries("neg sin tanh atan abs floor".split(" ").map((name) => [name, (a) => autodiff[name](a)])),
  quotient: (a, b) => div(a, add(2, cos(b))),
  root: (a) => sqrt(add(1, mul(a, a))),
  quarter: (a) => div(a, 4),
};

export const programs = fc.letrec((tie) => {
  const [a, b, c] = [tie("node"), tie("node"), tie("node")];
  const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
  return {
    node: fc.oneof(
      { maxDepth: 5, depthSize: "xlarge" },
      { weight: 3, arbitrary: node("variable", { index: fc.nat(20) }) },
      node("constant", { value: fc.constantFrom(0, 1, -1, 2, 0.3, -1.7) }),
      { weight: 5, arbitrary: node("operator", { name: fc.constantFrom(...Object.keys(operators)), a, b }) },
      { weight: 2, arbitrary: node("choice", { lazy: fc.boolean(), test: fc.nat(3), a, b, c }) },
      node("let", { a, b }),
      node("entry", { a, source: fc.nat(2) }),
      { weight: 2, arbitrary: node("loop", { steps: fc.nat(4), a, b, c }) },
      { weight: 2, arbitrary: node("vectors", { moves: fc.array(fc.nat(8), { minLength: 1, maxLength: 4 }), a, b }) },
      node("collect", { a, b }),
      node("while", { a, b }),
      node("solve", { method: fc.nat(3), a }),
    ),
  };
}).node;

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
  ([u, v], x) => [vector(3, (i) => autodiff.sin(mul(at(u, i), add(x, at(v, autodiff.sub(2, i)))))), u],
  ([u, v], x) => [scan(2, u, (w, i) => put(w, add(i, 1), autodiff.atan(mul(at(w, i), add(at(u, i), x))))), v],
];

/** Equations in one parameter, each with one solution. */
const solvers = [
  (p) => fixedPoint((x) => add(p, mul(0.2, cos(x))), 0).value,
  (p) =>
    at(fixedPoint((x) => vector(2, (i) => mul(0.1, cos(add(p, at(x, autodiff.sub(1, i)))))), vector(2, p)).value, 1),
  (p) => findRoot((x) => add(add(x, mul(x, mul(x, x))), p), 0, { bracket: [-2, 2] }).value,
  (p) => findRoot(([x, y]) => [add(y, mul(0.2, cos(x))), add(x, mul(p, mul(0.2, cos(y))))], [0, 0]).value[0],
];

function run(node, scope, series) {
  const inner = (child, ...more) => run(child, [...more, ...scope], series);
  switch (node.kind) {
    case "variable":
      return scope[node.index % scope.length];
    case "constant":
      return node.value;
    case "operator":
      return operators[node.name](inner(node.a), inner(node.b));
    case "let":
      return inner(node.b, inner(node.a));
    case "entry":
      return at([series, [0.5, -2, 3], scope.slice(0, 3)][node.source], mod(floor(min(abs(inner(node.a)), 100)), 3));
    case "choice": {
      const [a, [x, y]] = [inner(node.a), scope];
      const condition = [
        () => lt(a, x),
        () => gt(a, 0.1),
        () => and(le(a, y), not(gt(x, 1))),
        () => or(lt(a, -1), gt(y, x)),
      ][node.test]();
      const sides = [() => ({ p: inner(node.b), q: x }), () => ({ q: inner(node.c), p: y })];
      const { p, q } = node.lazy ? branch(condition, ...sides) : select(condition, sides[0](), sides[1]());
      return add(p, mul(0.5, q));
    }
    case "vectors": {
      const start = vector([inner(node.a), scope[0], 0.5]);
      const step = (pair, t) => {
        const x = autodiff.atan(inner(node.b, at(pair[0], t), at(pair[1], 0)));
        return node.moves.reduce((before, move) => moves[move](before, x, t), pair);
      };
      const [u, v] = scan(3, [start, vector(3, scope[1])], step);
      return add(autodiff.dot(u, [1, 0.5, -0.25]), mul(autodiff.sum(v), at(start, 1)));
    }
    case "collect": {
      const { state, outputs } = collect(series.length, scope[0], (before, t) => {
        const next = autodiff.atan(inner(node.a, before, at(series, t)));
        return { state: next, output: { next, product: mul(next, before) } };
      });
      const read = (total, t) => autodiff.atan(add(total, inner(node.b, at(outputs.next, t), at(outputs.product, 1))));
      return scan(series.length, state, read);
    }
    case "solve":
      return solvers[node.method](autodiff.atan(inner(node.a)));
    case "while": {
      const step = ([p, left]) => [autodiff.atan(inner(node.b, p)), autodiff.sub(left, add(1, abs(p)))];
      return add(...whileLoop(([, left]) => gt(left, 0), [scope[0], min(inner(node.a), 4)], step));
    }
    case "loop": {
      const walksSeries = node.steps === 4;
      const step = ([p, q, rose], t) => {
        const next = autodiff.atan(inner(node.b, p, q, walksSeries ? at(series, t) : t));
        // The two parts change places, which a careless assignment of the state would get wrong.
        return branch(
          rose,
          () => [q, p, gt(next, p)],
          () => [next, inner(node.c, p), gt(next, q)],
        );
      };
      const [p, q] = scan(walksSeries ? series.length : node.steps, [inner(node.a), scope[1], false], step);
      return add(p, mul(0.25, q));
    }
  }
}

/** The function of `(x, series)` that a program describes. */
export const functionOf = (program) => (x, series) => run(program, [...x], series);
