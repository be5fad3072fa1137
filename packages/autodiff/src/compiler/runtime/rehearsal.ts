// A rehearsal of a function takes no derivative and cuts its long loops short. It is quick to run directly, and gives
// the same bits directly and compiled, where derivatives agree only to rounding.
import { add, dot, sub } from "../../arithmetic.js";
import { lt } from "../../comparison.js";
import { context, type Rehearsal } from "../../context.js";
import { select } from "../../control.js";
import { min } from "../../functions.js";
import { isScalar, type Scalar } from "../../scalar.js";
import type { Leaf } from "../../tree.js";
import type { Split } from "../trace/trace.js";

const asNumber = (leaf: Leaf): Scalar => (isScalar(leaf) ? leaf : 0);

/** Each derivative is replaced by the value that it is the derivative of, so that a wrong value shows in the result. */
const undifferentiated: Omit<Rehearsal, "shorten"> = {
  forward(f, x, seeds) {
    const values = f([...x]);
    return { values, derivatives: values.map((value) => (seeds[0] ?? []).map(() => asNumber(value))) };
  },
  reverse(f, x, seeds) {
    const values = f([...x]);
    // Whether a weight is 0 may be unknown in a trace, so every row gets all the values, each with a factor of its own.
    const total = dot(
      values.map(asNumber),
      values.map((_, i) => Math.sqrt(i + 1)),
    );
    return { values, derivatives: seeds().map(() => x.map(() => total)) };
  },
};

/** `f` with no derivative, and with at most `kept` steps of each loop: its first ones and a few of its last. */
export function rehearsalOf(f: Split, kept: number): Split {
  const rehearsal: Rehearsal = {
    ...undifferentiated,
    shorten(steps, body) {
      if (kept === Infinity || (typeof steps === "number" && steps <= kept)) return [steps, body];
      const count = min(steps, kept);
      const stepOf = (turn: Scalar): Scalar => select(lt(turn, kept * 0.75), turn, add(turn, sub(steps, count)));
      return [count, (state, turn) => body(state, stepOf(turn) as number)];
    },
  };
  return (first, rest) => {
    context.rehearsal = rehearsal;
    try {
      return f(first, rest);
    } finally {
      context.rehearsal = undefined;
    }
  };
}
