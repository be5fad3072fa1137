import * as helpers from "@mg/autodiff";
import { expect, test } from "vitest";

const { add, at, branch, compile, cos, defineFunction, derivative, div, dot, not, scan, select, sqrt, sub, sum } =
  helpers;

test.each("add sub mul div mod pow atan2 lt le gt ge eq ne".split(" "))("%s refuses a third value", (name) => {
  expect(() => helpers[name](8, 2, 2)).toThrow(`${name} takes two values`);
  expect(() => derivative((x) => helpers[name](8, 2, x))(1)).toThrow(`${name} takes two values`);
  expect(() => compile((x) => helpers[name](x, 2, 0))(1)).toThrow(`${name} takes two values`);
});

test.each("neg abs sqrt exp log sin floor round stopGradient".split(" "))("%s refuses a second value", (name) => {
  for (const second of [0.5, -1, [1]]) expect(() => helpers[name](8, second)).toThrow(`${name} takes one argument`);
  expect(() => derivative((x) => helpers[name](8, x))(1)).toThrow(`${name} takes one argument`);
});

test("the other helpers refuse further terms too", () => {
  const one = () => 1;
  for (const name of ["and", "or"]) expect(() => helpers[name](true, true, false)).toThrow(`${name}(${name}(a, b), c)`);
  expect(() => not(true, false)).toThrow("not takes one");
  expect(() => sum([1], [2])).toThrow("sum takes one");
  expect(() => dot([1], [2], [3])).toThrow("dot takes two");
  expect(() => at([[1]], 0, 0)).toThrow("one index");
  expect(() => select(true, 1, 2, 3)).toThrow("select takes");
  expect(() => branch(true, one, one, one)).toThrow("branch takes");
  expect(() => scan(1, 0, one, [1])).toThrow("scan takes");
});

test("helpers still serve as callbacks", () => {
  expect([[10, 1, 2].reduce(sub), [8, 2, 2].reduce(div), [true, false].reduce(helpers.and)]).toEqual([7, 2, false]);
  expect([[4, 9].map(sqrt), Array.from([4, 9], sqrt), [4, 9].map(compile(sqrt))]).toEqual(Array(3).fill([2, 3]));
  expect([[[1, 2]].map(sum), [0, 1].reduce(at, [[5, 6]]), compile((x) => scan(2, x, sqrt))(16)]).toEqual([[3], 6, 2]);
});

test("a bare helper serves as a derivative rule, but a rule's own mistakes are refused", () => {
  const sine = defineFunction({ value: Math.sin, derivatives: [cos] });
  expect([derivative(sine)(1), compile(derivative(derivative(sine)))(1)]).toEqual([Math.cos(1), -Math.sin(1)]);
  const faulty = defineFunction({ value: Math.sin, derivatives: [(x) => add(x, 1, 2)] });
  expect(() => derivative(faulty)(1)).toThrow("add takes two values");
});
