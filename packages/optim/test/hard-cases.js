import { define } from "./classics.js";

const rosenbrock = "100*(x2-x1^2)^2+(1-x1)^2";

// prettier-ignore
export const awkward = [
  define("a saddle on the way", "x1^2+(x2^2-1)^2", [1, 0], 0),
  define("a start on a saddle between the axes", "x1*x2+(x1^4+x2^4)/4", [0, 0], -0.5),
  define("a start on the constrained maximum", "x1+x2", [1, 1], -2, { zero: "x1^2+x2^2-2" }),
  define("a product that is level at the start", "-x1*x2*x3", [0, 0, 0], -1, { lower: 0, upper: 1 }),
  define("a constraint that is level at the start", "x1^2+x2^2", [0, 0], 2, { zero: "x1*x2+1" }),
  define("a very narrow valley", "1e10*(x1-x2)^2+(x1+x2-2)^2", [5, -3], 0),
  define("scales that the start does not show", "(x1/1e9-1)^2+(x2*1e9-1)^2", [0, 0], 0),
  define("a start that is almost 0", "(x1-1)^2+(x2-2)^2", [1e-14, 1], 0),
  define("a start 87 orders up a wall", "exp(x1)+exp(-x1)+x2^2", [200, 1], 2),
  define("an infinite slope at the start", "x1-2*sqrt(x1)+(x2-1)^2", [0, 0], -1, { lower: [0, null] }),
  define("an infinite slope at the solution", "sqrt(x1)+(x2-1)^2", [1, 0], 0, { lower: [0, null] }),
  define("NaN on the bounds", "x1*log(x1)+x2*log(x2)+x3*log(x3)", [0.98, 0.01, 0.01], -Math.log(3), { zero: "x1+x2+x3-1", lower: 0 }),
  define("bounds that stand for none", rosenbrock, [-1.2, 1], 0, { lower: -1e20, upper: 1e20 }),
  define("the Maratos effect", "2*(x1^2+x2^2-1)-x1", [Math.cos(1), Math.sin(1)], -1, { zero: "x1^2+x2^2-1" }),
  define("incompatible linearisations", "x1", [-2, 1, 1], 1, { zero: "x1^2-x2-1;x1-x3-0.5", lower: [null, 0, 0] }),
  define("complementarity", "(x1-1)^2+(x2-1)^2", [2, 0.5], 1, { atMostZero: "x1*x2", lower: 0 }),
  define("a curve stated twice", "x1+x2", [2, 0.5], -2, { zero: "x1^2+x2^2-2;3*(x1^2+x2^2)-6" }),
  define("an equality as two inequalities", "x1+x2", [2, 0.5], -2, { atMostZero: "x1^2+x2^2-2;2-x1^2-x2^2" }),
  define("no real root", "x1", [3, 1], null, { zero: "x1^2+x2^2+1" }),
  define("a line outside the bounds", "x1+x2", [0.5, 0.5], null, { zero: "x1+x2-5", lower: 0, upper: 1 }),
  define("parallel lines close together", "x1^2+x2^2", [0, 0], null, { zero: "x1+x2-1;x1+x2-1.0001" }),
  define("a gap in tiny units", "x1^2", [0], null, { atMostZero: "1e-9*(x1-1);1e-9*(2-x1)" }),
  define("an asymptote short of feasibility", "x1^2", [1], null, { atMostZero: "exp(-x1)+0.001" }),
];

export const unbounded = [
  define("a plane", "x1+x2", [0, 0]),
  define("a ridge", "-(x1^2)+x2^2", [0, 1]),
  define("an inflection", "x1^3", [1]),
  define("a logarithm", "-log(x1)", [1], undefined, { lower: 0 }),
  define("a pole", "-1/x1", [1], undefined, { lower: 0 }),
  define("an overflow", "-exp(x1)", [0]),
  define("a line", "-x1-x2", [1, 1], undefined, { zero: "x1-x2" }),
];

export const kinked = [
  define("a straight crease", "100*abs(x1-x2)+(x1+x2-2)^2", [3, 0], 0),
  define("a deep, nearly level crease", "1e4*abs(x1-x2)+0.01*(x1+x2-2)^2+5", [3, 0], 5),
  define("a curved crease", "10*abs(x2-x1^2)+(1-x1)^2", [-1.2, 1], 0),
  define("a kinked constraint", "x1+x2", [3, 1], -1, { atMostZero: "abs(x1)+2*abs(x2)-1" }),
  define("the edge of the domain", "x1+(x2-1)^2+0*sqrt(x1-1)", [3, 0], 1),
  define("a logarithmic pit", "log(x1)", [1], -Number.MAX_VALUE, { lower: 0 }),
];
