// Random programs of three numbers and a series, with loops, branches and look-ups.
import * as autodiff from "@mg/autodiff";
import fc from "fast-check";
import { loopNodes, runLoop } from "./random-loops.js";

const { abs, add, and, at, branch, cos, div, floor, gt, le, lt, min, mod, mul, not, or, scan, select, sqrt } = autodiff;

const operators = {
  ...Object.fromEntries("add sub mul min max hypot".split(" ").map((name) => [name, autodiff[name]])),
  ...Object.fromEntries("neg sin tanh atan abs floor".split(" ").map((name) => [name, (a) => autodiff[name](a)])),
  quotient: (a, b) => div(a, add(2, cos(b))),
  root: (a) => sqrt(add(1, mul(a, a))),
  quarter: (a) => div(a, 4),
};

const programsOf = (maxDepth, moreNodes) =>
  fc.letrec((tie) => {
    const [a, b, c] = [tie("node"), tie("node"), tie("node")];
    const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
    return {
      node: fc.oneof(
        { maxDepth, depthSize: "xlarge" },
        { weight: 3, arbitrary: node("variable", { index: fc.nat(20) }) },
        node("constant", { value: fc.constantFrom(0, 1, -1, 2, 0.3, -1.7) }),
        { weight: 5, arbitrary: node("operator", { name: fc.constantFrom(...Object.keys(operators)), a, b }) },
        { weight: 2, arbitrary: node("choice", { lazy: fc.boolean(), test: fc.nat(3), a, b, c }) },
        node("let", { a, b }),
        node("entry", { a, source: fc.nat(2) }),
        { weight: 2, arbitrary: node("loop", { steps: fc.nat(4), a, b, c }) },
        ...moreNodes(node, a, b),
      ),
    };
  }).node;

export const programs = programsOf(5, () => []);

/** These cost far more to run, and so are less deep. */
export const programsWithVectors = programsOf(3, loopNodes);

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
    default:
      return runLoop(node, scope, series, inner);
  }
}

/** The function of `(x, series)` that a program describes. */
export const functionOf = (program) => (x, series) => run(program, [...x], series);
