// Random loops whose step is a run of plain stages, as in a simulation: decisions that join, amounts that are 0 on some
// paths, conditions that are tested again, and totals that are updated at the end.
import {
  abs,
  add,
  and,
  at,
  branch,
  div,
  eq,
  ge,
  gt,
  le,
  lt,
  max,
  min,
  mul,
  ne,
  neg,
  not,
  or,
  scan,
  select,
  sub,
} from "@mg/autodiff";
import fc from "fast-check";

const COMPARISONS = [lt, le, gt, ge, eq, ne];
const OPERATORS = [add, add, add, sub, sub, sub, mul, mul, min, max, (a) => neg(a), (a) => abs(a), div];
const CONSTANTS = [0, 0, 0, 1, -1, 0.5, -0];

/** A step is a list of stages, and a stage a list of whole numbers that pick its kind and its operands. */
export const steps = fc.array(fc.array(fc.noBias(fc.nat(999)), { minLength: 7, maxLength: 7 }), {
  minLength: 4,
  maxLength: 16,
  size: "max",
});

/** Adds one stage's value or condition to the front of its list. Recent ones are the likeliest to be picked. */
function addStage([kind, variant, ...picks], values, conditions, isSmooth) {
  const recent = (list, pick) => list[Math.floor((pick / 1000) ** 2 * list.length)];
  const [a, b, c, d] = picks.map((pick) => (pick % 4 ? recent(values, pick) : CONSTANTS[pick % CONSTANTS.length]));
  const [first, second] = picks.slice(3).map((pick) => recent(conditions, pick));
  const compare = COMPARISONS[variant % COMPARISONS.length];
  const operate = OPERATORS[variant % (OPERATORS.length - Number(isSmooth))];
  const stages = [
    () => values.unshift(operate(a, b)),
    () => values.unshift(operate(a, b)),
    () => conditions.unshift(compare(a, b)),
    () => conditions.unshift([and, or, (x) => not(x)][variant % 3](first, second)),
    () => values.unshift(select(first, a, b)),
    () => values.unshift(select(compare(a, 0), a, 0)),
    () => values.unshift(sub(a, select(compare(a, b), a, b))),
    () => {
      const inner = (level) => select(gt(level, c), sub(level, c), add(level, d));
      values.unshift(
        variant % 2
          ? a
          : branch(
              first,
              () => scan(2, a, inner),
              () => b,
            ),
      );
    },
    () => {
      const [value, condition] = branch(
        compare(a, b),
        () => [operate(c, d), variant % 2 === 0],
        () => [variant % 3 ? 0 : c, first],
      );
      values.unshift(value);
      conditions.unshift(condition);
    },
  ];
  stages[kind % stages.length]();
}

/** The function of `(x, series)` that runs a step over the series. If `isSmooth`, it stays finite. */
export const loopOf = (stages, isSmooth) => (x, series) => {
  const start = { level: x[0], total: 0, other: x[1], peak: 0, flag: false };
  const end = scan(series.length, start, ({ level, total, other, peak, flag }, t) => {
    const values = [at(series, t), level, ...x];
    const conditions = [gt(values[0], level), flag];
    for (const stage of stages) addStage(stage, values, conditions, isSmooth);
    return {
      level: select(gt(values[0], 2), x[2], select(lt(values[0], -2), 0, values[0])),
      total: add(total, values[1]),
      other: add(other, values[2]),
      peak: select(lt(peak, values[3]), values[3], peak),
      flag: conditions[0],
    };
  });
  // With few results, most signs of zeros cannot be seen, which lets more fold.
  return [[end.total], [end.other, end.peak], [end.level, end.total, end.other]][stages[0][6] % 3];
};
