// Shares the way back through a loop among the rows of a Jacobian: two to a register, and many in one piece of code.
import { add, mul } from "../../arithmetic.js";
import type { Builder } from "../builder.js";
import { internal, isWide, type Operand } from "../ir.js";

type Row = readonly Operand[];

/** Up to this many sweeps each have code of their own, which leaves out what their weights of 0 make needless. */
const MOST_WRITTEN_OUT = 2;

/** The results of `sweep` for each of `rows`, from one loop over them. */
function inOneLoop(builder: Builder, rows: readonly Row[], sweep: (weights: Row) => Operand[]): Operand[][] {
  const { operate } = builder;
  const width = rows[0].length;
  const zero = rows.flat().some(isWide) ? builder.widen(0) : 0;
  const table = rows
    .flat()
    .reduce(
      (partial, weight, i) => (weight === 0 ? partial : operate(internal.put, [partial, i, weight])),
      operate(internal.filled, [rows.length * width, zero]),
    );
  let gradient!: Operand[];
  const loop = builder.loop(rows.length, [], false, (row) => {
    const weightOf = (column: number): Operand =>
      operate(internal.at, [table, add(mul(row, width), column) as Operand]);
    gradient = sweep(
      rows[0].map((_, column) => (rows.every((weights) => weights[column] === 0) ? 0 : weightOf(column))),
    );
    return [];
  });
  const columns = gradient.map((entry) => builder.collect(loop, entry));
  builder.add(loop);
  return rows.map((_, row) => columns.map((column) => operate(internal.at, [column, row])));
}

/** The gradient, of `inputs` entries, that `sweep` gives for each row of weights. */
export function sweepRows(
  builder: Builder,
  rows: readonly Row[],
  groupSize: 1 | 2,
  sweep: (weights: Row) => Operand[],
  inputs: number,
): Operand[][] {
  const groups: number[][] = [];
  rows
    .flatMap((weights, row) => (weights.every((weight) => weight === 0) ? [] : [row]))
    .forEach((row, i) => (groups[Math.floor(i / groupSize)] ??= []).push(row));
  const packed = groups.map(([low, high]) =>
    rows[low].map((weight, i) =>
      high === undefined || (weight === 0 && rows[high][i] === 0)
        ? weight
        : builder.operate(internal.pack, [weight, rows[high][i]]),
    ),
  );
  const swept = packed.length > MOST_WRITTEN_OUT ? inOneLoop(builder, packed, sweep) : packed.map(sweep);
  const gradients = rows.map(() => new Array<Operand>(inputs).fill(0));
  groups.forEach((group, i) =>
    group.forEach((row, lane) => {
      gradients[row] = swept[i].map((entry) => (isWide(entry) ? builder.operate(internal.lane, [entry, lane]) : entry));
    }),
  );
  return gradients;
}
