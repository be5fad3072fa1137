// Turns problems written as text into models. The format is described in benchmarks/optim/README.md.
import { readFileSync } from "node:fs";
import * as autodiff from "@mg/autodiff";

const { add, div, dot, hessian, jacobian, mul, neg, pow, sub } = autodiff;
const operators = { "+": add, "-": sub, "*": mul, "/": div, "^": pow };
const functions = ["exp", "log", "sqrt", "sin", "cos", "tan", "asin", "acos", "atan", "abs"];

/** A function of `x`, for numbers or duals, from an expression such as "(x1 - 2)^2 + exp(x2)". */
export function parseExpression(text) {
  const tokens = text.match(/[\d.]+(e[+-]?\d+)?|\w+|\S/gi) ?? [];
  let position = 0;
  const fail = () => {
    throw new SyntaxError(`Unexpected ${tokens[position - 1] ?? "end"} in the expression "${text}".`);
  };
  const take = (...wanted) => wanted.includes(tokens[position]) && tokens[position++];
  const close = (inner) => (tokens[position++] === ")" ? inner : fail());
  const chain = (operand, symbols) => () => {
    let result = operand();
    for (let symbol; (symbol = take(...symbols));) {
      const [left, operator, right] = [result, operators[symbol], operand()];
      result = (x) => operator(left(x), right(x));
    }
    return result;
  };
  const apply = (operator, inner) => (x) => operator(inner(x));
  function atom() {
    const token = tokens[position++];
    const number = Number(token);
    if (!Number.isNaN(number)) return () => number;
    if (token === "(") return close(sum());
    if (token === "-") return apply(neg, power());
    if (functions.includes(token) && take("(")) return apply(autodiff[token], close(sum()));
    const index = /^x\d+$/.test(token) ? Number(token.slice(1)) - 1 : fail();
    return (x) => x[index];
  }
  const power = chain(atom, ["^"]);
  const sum = chain(chain(power, ["*", "/"]), ["+", "-"]);
  const result = sum();
  return position++ === tokens.length ? result : fail();
}

/** A test case, `{ name, model, start, lower, upper, best, … }`, from its description. */
export function toCase({ x0, lower, upper, objective, equalities = [], inequalities = [], fBest, ...rest }) {
  const f = parseExpression(objective);
  const [h, g] = [equalities, inequalities].map((list) => list.map(parseExpression));
  return {
    ...rest,
    model: (x) => ({ objective: f(x), equalities: h.map((row) => row(x)), inequalities: g.map((row) => row(x)) }),
    start: x0,
    lower: x0.map((_, j) => lower?.[j] ?? -Infinity),
    upper: x0.map((_, j) => upper?.[j] ?? Infinity),
    best: fBest,
  };
}

export function readCases(path) {
  return JSON.parse(readFileSync(path, "utf8")).map(toCase);
}

/** The problem to hand to a solver, with exact derivatives or none. It throws if it is evaluated out of bounds. */
export function toProblem({ name, model, lower, upper }, exact) {
  const evaluate = (x) => {
    if (!x.every((value, j) => value >= lower[j] && value <= upper[j])) throw new Error(`${name} evaluated at ${x}.`);
    return model(x);
  };
  return { evaluate, derivatives: exact ? jacobian(model) : undefined, lower, upper };
}

/** The problem with exact first and second derivatives. */
export function withHessian(testCase) {
  const lagrangian = (x, multipliers) => {
    const { objective, equalities, inequalities } = testCase.model(x);
    return add(objective, add(dot(multipliers.equalities, equalities), dot(multipliers.inequalities, inequalities)));
  };
  return { ...toProblem(testCase, true), hessian: hessian(lagrangian) };
}

/** Whether `x` is feasible and as low as the best known value, both to 1e-6, by the case's own model. */
export function isOptimal({ model, best }, x) {
  const { objective, equalities, inequalities } = model(x);
  const violation = Math.max(0, ...equalities.map(Math.abs), ...inequalities);
  return violation <= 1e-6 && objective <= best + 1e-6 * Math.max(1, Math.abs(best));
}

/** Success must be reported, and be true. A problem with no feasible point must be called infeasible. */
export function isSolved(testCase, { status, x }) {
  return testCase.best === null ? status === "infeasible" : status === "converged" && isOptimal(testCase, x);
}

/** The same case in other units, `x = origin + unit·y`, with a factor on each function; `restore` maps `y` to `x`. */
export function inOtherUnits(testCase, { unit, origin, objectiveFactor, offset, constraintFactor }) {
  const { start, lower, upper } = testCase;
  const convert = (x) => x.map((value, j) => (value - origin(j)) / unit(j));
  const toOriginal = (y) => y.map((value, j) => add(origin(j), mul(unit(j), value)));
  const model = (y) => {
    const { objective, equalities, inequalities } = testCase.model(toOriginal(y));
    return {
      objective: mul(objectiveFactor, add(objective, offset)),
      equalities: equalities.map((value, i) => mul(constraintFactor(i), value)),
      inequalities: inequalities.map((value, i) => mul(constraintFactor(i + equalities.length), value)),
    };
  };
  return {
    ...testCase,
    model,
    start: convert(start),
    lower: convert(lower),
    upper: convert(upper),
    restore: toOriginal,
  };
}
