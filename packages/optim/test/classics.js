// Problems and optima from W. Hock and K. Schittkowski, Test Examples for Nonlinear Programming Codes, Springer, 1981.
import { toCase } from "./problems.js";

const split = (text = "") => text.split(";").filter(Boolean);
const box = (x0, bound) => (Array.isArray(bound) ? bound : x0.map(() => bound));

/** `zero` and `atMostZero` list constraints, separated by semicolons. A bound is a list, or one number for all. */
export function define(name, objective, x0, fBest, { zero, atMostZero, lower, upper } = {}) {
  const constraints = { equalities: split(zero), inequalities: split(atMostZero) };
  return toCase({ name, objective, x0, fBest, ...constraints, lower: box(x0, lower), upper: box(x0, upper) });
}

const rosenbrock = "100*(x2-x1^2)^2+(1-x1)^2";
const r2 = "sqrt(2)";
const terms = (count, term) => Array.from({ length: count }, (_, i) => term(i + 1)).join("+");
const energies = [-6.089, -17.164, -34.054, -5.914, -24.721, -14.986, -24.1, -10.708, -26.662, -22.179];

// prettier-ignore
export const classics = [
  define("hs004", "(x1+1)^3/3+x2", [1.125, 0.125], 8 / 3, { lower: [1, 0] }),
  define("hs006", "(1-x1)^2", [-1.2, 1], 0, { zero: "10*(x2-x1^2)" }),
  define("hs008", "-1", [2, 1], -1, { zero: "x1^2+x2^2-25;x1*x2-9" }),
  define("hs010", "x1-x2", [-10, 10], -1, { atMostZero: "3*x1^2-2*x1*x2+x2^2-1" }),
  define("hs012", "0.5*x1^2+x2^2-x1*x2-7*x1-7*x2", [0, 0], -30, { atMostZero: "4*x1^2+x2^2-25" }),
  define("hs014", "(x1-2)^2+(x2-1)^2", [2, 2], 9 - 2.875 * Math.sqrt(7), { zero: "x1-2*x2+1", atMostZero: "x1^2/4+x2^2-1" }),
  define("hs018", "0.01*x1^2+x2^2", [2, 2], 5, { atMostZero: "25-x1*x2;25-x1^2-x2^2", lower: [2, 0], upper: 50 }),
  define("hs022", "(x1-2)^2+(x2-1)^2", [2, 2], 1, { atMostZero: "x1+x2-2;x1^2-x2" }),
  define("hs024", "((x1-3)^2-9)*x2^3/(27*sqrt(3))", [1, 0.5], -1, { atMostZero: "x2-x1/sqrt(3);-x1-sqrt(3)*x2;x1+sqrt(3)*x2-6", lower: 0 }),
  define("hs026", "(x1-x2)^2+(x2-x3)^4", [-2.6, 2, 2], 0, { zero: "(1+x2^2)*x1+x3^4-3" }),
  define("hs028", "(x1+x2)^2+(x2+x3)^2", [-4, 1, 1], 0, { zero: "x1+2*x2+3*x3-1" }),
  define("hs030", "x1^2+x2^2+x3^2", [1, 1, 1], 1, { atMostZero: "1-x1^2-x2^2", lower: [1, -10, -10], upper: 10 }),
  define("hs032", "(x1+3*x2+x3)^2+4*(x1-x2)^2", [0.1, 0.7, 0.2], 1, { zero: "1-x1-x2-x3", atMostZero: "x1^3+3-6*x2-4*x3", lower: 0 }),
  define("hs034", "-x1", [0, 1.05, 2.9], -Math.log(Math.log(10)), { atMostZero: "exp(x1)-x2;exp(x2)-x3", lower: 0, upper: [100, 100, 10] }),
  define("hs036", "-x1*x2*x3", [10, 10, 10], -3300, { atMostZero: "x1+2*x2+2*x3-72", lower: 0, upper: [20, 11, 42] }),
  define("hs038", `${rosenbrock}+90*(x4-x3^2)^2+(1-x3)^2+10.1*((x2-1)^2+(x4-1)^2)+19.8*(x2-1)*(x4-1)`, [-3, -1, -3, -1], 0, { lower: -10, upper: 10 }),
  define("hs040", "-x1*x2*x3*x4", [0.8, 0.8, 0.8, 0.8], -0.25, { zero: "x1^3+x2^2-1;x1^2*x4-x3;x4^2-x2" }),
  define("hs042", "(x1-1)^2+(x2-2)^2+(x3-3)^2+(x4-4)^2", [1, 1, 1, 1], 28 - 10 * Math.SQRT2, { zero: "x1-2;x3^2+x4^2-2" }),
  define("hs044", "x1-x2-x3-x1*x3+x1*x4+x2*x3-x2*x4", [0, 0, 0, 0], -15, { atMostZero: "x1+2*x2-8;4*x1+x2-12;3*x1+4*x2-12;2*x3+x4-8;x3+2*x4-8;x3+x4-5", lower: 0 }),
  define("hs046", "(x1-x2)^2+(x3-1)^2+(x4-1)^4+(x5-1)^6", [Math.SQRT1_2, 1.75, 0.5, 2, 2], 0, { zero: "x1^2*x4+sin(x4-x5)-1;x2+x3^4*x4^2-2" }),
  define("hs048", "(x1-1)^2+(x2-x3)^2+(x4-x5)^2", [3, 5, -3, 2, -2], 0, { zero: "x1+x2+x3+x4+x5-5;x3-2*(x4+x5)+3" }),
  define("hs050", "(x1-x2)^2+(x2-x3)^2+(x3-x4)^4+(x4-x5)^2", [35, -31, 11, 5, -5], 0, { zero: "x1+2*x2+3*x3-6;x2+2*x3+3*x4-6;x3+2*x4+3*x5-6" }),
  define("hs052", "(4*x1-x2)^2+(x2+x3-2)^2+(x4-1)^2+(x5-1)^2", [2, 2, 2, 2, 2], 1859 / 349, { zero: "x1+3*x2;x3+x4-2*x5;x2-x5" }),
  define("hs054", "-exp(-(((x1-1e4)^2/6.4e7+(x1-1e4)*(x2-1)/2e4+(x2-1)^2)/0.96+(x3-2e6)^2/4.9e13+(x4-10)^2/2500+(x5-1e-3)^2/2.5e-3+(x6-1e8)^2/2.5e17)/2)", [6e3, 1.5, 4e6, 2, 3e-3, 5e7], -Math.exp(-27 / 280), { zero: "x1+4000*x2-17600", lower: [0, -10, 0, 0, -1, 0], upper: [2e4, 10, 1e7, 20, 1, 2e8] }),
  define("hs056", "-x1*x2*x3", [1, 1, 1, 0.50973968, 0.50973968, 0.50973968, 0.98511078], -3.456, { zero: "x1-4.2*sin(x4)^2;x2-4.2*sin(x5)^2;x3-4.2*sin(x6)^2;x1+2*x2+2*x3-7.2*sin(x7)^2" }),
  define("hs061", "4*x1^2+2*x2^2+2*x3^2-33*x1+16*x2-24*x3", [0, 0, 0], -143.6461422, { zero: "3*x1-2*x2^2-7;4*x1-x3^2-11" }),
  define("hs063", "1000-x1^2-2*x2^2-x3^2-x1*x2-x1*x3", [2, 2, 2], 961.7151721, { zero: "8*x1+14*x2+7*x3-56;x1^2+x2^2+x3^2-25", lower: 0 }),
  define("hs065", "(x1-x2)^2+(x1+x2-10)^2/9+(x3-5)^2", [-5, 5, 0], 0.9535288567, { atMostZero: "x1^2+x2^2+x3^2-48", lower: [-4.5, -4.5, -5], upper: [4.5, 4.5, 5] }),
  define("hs071", "x1*x4*(x1+x2+x3)+x3", [1, 5, 5, 1], 17.0140173, { zero: "x1^2+x2^2+x3^2+x4^2-40", atMostZero: "25-x1*x2*x3*x4", lower: 1, upper: 5 }),
  define("hs073", "24.55*x1+26.75*x2+39*x3+40.5*x4", [1, 1, 1, 1], 29.894378, { zero: "x1+x2+x3+x4-1", atMostZero: "5-2.3*x1-5.6*x2-11.1*x3-1.3*x4;21+1.645*sqrt(0.28*x1^2+0.19*x2^2+20.5*x3^2+0.62*x4^2)-12*x1-11.9*x2-41.8*x3-52.1*x4", lower: 0 }),
  define("hs077", "(x1-1)^2+(x1-x2)^2+(x3-1)^2+(x4-1)^4+(x5-1)^6", [2, 2, 2, 2, 2], 0.24150513, { zero: `x1^2*x4+sin(x4-x5)-2*${r2};x2+x3^4*x4^2-8-${r2}` }),
  define("hs079", "(x1-1)^2+(x1-x2)^2+(x2-x3)^2+(x3-x4)^4+(x4-x5)^4", [2, 2, 2, 2, 2], 0.0787768209, { zero: `x1+x2^2+x3^3-2-3*${r2};x2-x3^2+x4+2-2*${r2};x1*x5-2` }),
  define("hs081", "exp(x1*x2*x3*x4*x5)-0.5*(x1^3+x2^3+1)^2", [-2, 2, 2, -1, -1], 0.0539498478, { zero: "x1^2+x2^2+x3^2+x4^2+x5^2-10;x2*x3-5*x4*x5;x1^3+x2^3+1", lower: [-2.3, -2.3, -3.2, -3.2, -3.2], upper: [2.3, 2.3, 3.2, 3.2, 3.2] }),
  define("hs111", terms(10, (j) => `exp(x${j})*(${energies[j - 1]}+x${j}-log(${terms(10, (k) => `exp(x${k})`)}))`), Array(10).fill(-2.3), -47.76109086, { zero: "exp(x1)+2*exp(x2)+2*exp(x3)+exp(x6)+exp(x10)-2;exp(x4)+2*exp(x5)+exp(x6)+exp(x7)-1;exp(x3)+exp(x7)+exp(x8)+2*exp(x9)+exp(x10)-1", lower: -100, upper: 100 }),
  define("hs113", "x1^2+x2^2+x1*x2-14*x1-16*x2+(x3-10)^2+4*(x4-5)^2+(x5-3)^2+2*(x6-1)^2+5*x7^2+7*(x8-11)^2+2*(x9-10)^2+(x10-7)^2+45", [2, 3, 5, 5, 1, 2, 7, 3, 6, 10], 24.3062091, { atMostZero: "4*x1+5*x2-3*x7+9*x8-105;10*x1-8*x2-17*x7+2*x8;2*x2-8*x1+5*x9-2*x10-12;3*(x1-2)^2+4*(x2-3)^2+2*x3^2-7*x4-120;5*x1^2+8*x2+(x3-6)^2-2*x4-40;0.5*(x1-8)^2+2*(x2-4)^2+3*x5^2-x6-30;x1^2+2*(x2-2)^2-2*x1*x2+14*x5-6*x6;6*x2-3*x1+12*(x9-8)^2-7*x10" }),
  define("hs116", "x11+x12+x13", [0.5, 0.8, 0.9, 0.1, 0.14, 0.5, 489, 80, 650, 450, 150, 150, 150], 97.588409, { atMostZero: "x2-x3;x1-x2;0.002*x7-0.002*x8-1;50-x11-x12-x13;x11+x12+x13-250;1.262626*x10-1.231059*x3*x10-x13;0.03475*x2+0.975*x2*x5-0.00975*x2^2-x5;0.03475*x3+0.975*x3*x6-0.00975*x3^2-x6;x1*x8+x4*x7-x5*x7-x4*x8;0.002*(x2*x9+x5*x8-x1*x8-x6*x9)+x5+x6-1;x3*x10+x6*x9+500*x2-x2*x9-500*x6-x2*x10;0.9+0.002*(x2*x10-x3*x10)-x2;0.03475*x1+0.975*x1*x4-0.00975*x1^2-x4;1.262626*x8-1.231059*x1*x8-x11;1.262626*x9-1.231059*x2*x9-x12", lower: [0.1, 0.1, 0.1, 1e-4, 0.1, 0.1, 0.1, 0.1, 500, 0.1, 1, 1e-4, 1e-4], upper: [1, 1, 1, 0.1, 0.9, 0.9, 1000, 1000, 1000, 500, 150, 150, 150] }),
];
