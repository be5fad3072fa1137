// The balanced AC power flow of one step, by Newton's method on the branch flow equations (Baran and Wu, 1989).
// Voltages and currents are squared magnitudes throughout. For a line that delivers P and Q at the voltage v:
//
//   current             l = (P² + Q²) / v
//   at its inner end    P + r·l   and   Q + x·l,   at the voltage   v + 2·(r·P + x·Q) + (r² + x²)·l
//
// All that lies beyond a bus depends on that bus's voltage alone. So a turn of Newton's method needs no matrix: it takes
// one pass inwards, which finds each of these as a tangent in that voltage, and one outwards, which reads them off.
import {
  add,
  and,
  at,
  collect,
  type Condition,
  div,
  gt,
  le,
  lt,
  mul,
  put,
  type Scalar,
  scan,
  sub,
  vector,
  type Vector,
  whileLoop,
} from "@mg/autodiff";
import type { Feeder } from "./plain.js";

/** What each bus draws, kW and kvar. */
export interface Draw {
  readonly active: Vector;
  readonly reactive: Vector;
}

export interface Flow {
  /** For each bus. */
  readonly voltages: Vector;
  /** For each line. */
  readonly currents: Vector;
  /** False if the lines cannot carry the power. The rest then means nothing. */
  readonly isSolved: Condition;
}

/** A straight line in a voltage. */
interface Tangent<T = Scalar> {
  readonly intercept: T;
  readonly slope: T;
}

/** The length of the last correction of the voltages. The error that it leaves is under its square, in derivatives too. */
const TOLERANCE = 3e-4;

/** Two or three are usual. At the very limit of what the lines can carry, each turn only halves the error. */
const MOST_TURNS = 40;

const tangent = (value: Scalar, slope: Scalar, voltage: Scalar): Tangent => ({
  intercept: sub(value, mul(slope, voltage)),
  slope,
});

const read = ({ intercept, slope }: Tangent<Vector>, index: Scalar, voltage: Scalar): Scalar =>
  add(at(intercept, index), mul(at(slope, index), voltage));

const addAt = (totals: Tangent<Vector>, index: Scalar, { intercept, slope }: Tangent): Tangent<Vector> => ({
  intercept: put(totals.intercept, index, add(at(totals.intercept, index), intercept)),
  slope: put(totals.slope, index, add(at(totals.slope, index), slope)),
});

interface Inwards {
  readonly state: { readonly isStable: Condition };
  /** For each line, its current as a tangent in its outer voltage, and that voltage as one in its inner voltage. */
  readonly outputs: Record<"voltage" | "current", Tangent<Vector>>;
}

function inwards({ inner, resistance, reactance }: Feeder, draw: Draw, voltages: Vector): Inwards {
  const start = {
    active: { intercept: draw.active, slope: vector(voltages.length, 0) },
    reactive: { intercept: draw.reactive, slope: vector(voltages.length, 0) },
    isStable: true as Condition,
  };
  return collect(inner.length, start, ({ active, reactive, isStable }, line) => {
    const [r, x, voltage] = [at(resistance, line), at(reactance, line), at(voltages, line)];
    const [p, q] = [read(active, line, voltage), read(reactive, line, voltage)];
    const [pSlope, qSlope] = [at(active.slope, line), at(reactive.slope, line)];
    const inverse = div(1, voltage);
    const current = mul(add(mul(p, p), mul(q, q)), inverse);
    const currentSlope = mul(sub(mul(2, add(mul(p, pSlope), mul(q, qSlope))), current), inverse);
    const drop = (p: Scalar, q: Scalar, current: Scalar): Scalar =>
      add(mul(2, add(mul(r, p), mul(x, q))), mul(add(mul(r, r), mul(x, x)), current));
    const innerVoltage = add(voltage, drop(p, q, current));
    const innerSlope = add(1, drop(pSlope, qSlope, currentSlope));
    const gain = div(1, innerSlope);
    const sent = (power: Scalar, slope: Scalar, impedance: Scalar): Tangent =>
      tangent(add(power, mul(impedance, current)), mul(add(slope, mul(impedance, currentSlope)), gain), innerVoltage);
    return {
      state: {
        active: addAt(active, at(inner, line), sent(p, pSlope, r)),
        reactive: addAt(reactive, at(inner, line), sent(q, qSlope, x)),
        // Where a lower voltage here would need a higher one further in, the voltage has collapsed.
        isStable: and(isStable, and(gt(innerSlope, 0), gt(voltage, 0))),
      },
      output: { voltage: tangent(voltage, gain, innerVoltage), current: tangent(current, currentSlope, voltage) },
    };
  });
}

/**
 * Solves the flow of a feeder that has at least one line. It starts afresh, so a step's result owes nothing to the others.
 * @param start - A voltage for every bus, which should not lie far below the solution.
 */
export function solveFlow(feeder: Feeder, draw: Draw, start: Scalar): Flow {
  const { inner } = feeder;
  const first = {
    voltages: put(vector(draw.active.length, start), inner.length, 1),
    currents: vector(inner.length, 0),
    change: 1 as Scalar,
    isStable: true as Condition,
    turns: 0 as Scalar,
  };
  const { voltages, currents, change, isStable } = whileLoop(
    ({ change, isStable, turns }) => and(gt(change, TOLERANCE ** 2), and(isStable, lt(turns, MOST_TURNS))),
    first,
    ({ voltages, currents, turns }) => {
      const { state, outputs: tangents } = inwards(feeder, draw, voltages);
      const outwards = scan(inner.length, { voltages, currents, change: 0 as Scalar }, (before, count) => {
        const line = sub(sub(inner.length, 1), count);
        const voltage = read(tangents.voltage, line, at(before.voltages, at(inner, line)));
        const correction = sub(voltage, at(before.voltages, line));
        return {
          voltages: put(before.voltages, line, voltage),
          currents: put(before.currents, line, read(tangents.current, line, voltage)),
          change: add(before.change, mul(correction, correction)),
        };
      });
      return { ...outwards, isStable: state.isStable, turns: add(turns, 1) };
    },
  );
  return { voltages, currents, isSolved: and(isStable, le(change, TOLERANCE ** 2)) };
}
