// The history of a series in a loop's state: the whole series of each step, in a row. Only inner loops need one.
import { add, mul } from "../../arithmetic.js";
import type { Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import { internal, type Operand, type Value } from "../ir.js";

const placeOf = ({ length }: Value, step: Operand, entry: Operand): Operand =>
  add(mul(step as Scalar, length as Scalar), entry as Scalar) as Operand;

/** Room for a series like `model` at each of `steps`. */
export function blankSnapshots(builder: Builder, model: Value, steps: Operand): Operand {
  return builder.blank(placeOf(model, steps, -0), model.element === "condition" ? false : 0);
}

/** `snapshots`, with `series` as that of one step. */
export function withSnapshot(builder: Builder, snapshots: Operand, step: Operand, series: Value): Operand {
  const { operate } = builder;
  const copying = builder.loop(series.length, [snapshots], false, (entry, [partial]) => [
    operate(internal.put, [partial, placeOf(series, step, entry), operate(internal.at, [series, entry])]),
  ]);
  return builder.add(copying).outputs[0];
}

/** The series of one step, which is like `model`. */
export function snapshotAt(builder: Builder, snapshots: Operand, step: Operand, model: Value): Operand {
  return builder.tabulate(model.length, (entry) =>
    builder.operate(internal.at, [snapshots, placeOf(model, step, entry)]),
  );
}
