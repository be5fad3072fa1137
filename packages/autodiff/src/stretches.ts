// Checkpoints for a scan under direct reverse mode. Once the tape is long, each stretch of steps is cut from it, and only
// the state between them stays. The way back runs the stretch again.
import { isScalar, isVector, type Scalar, toNumber } from "./scalar.js";
import { StoredVector } from "./stored-vector.js";
import { Entry, NeedsWholeTape, type Tape } from "./tape.js";
import { copyOf, type Leaf, leavesOf, mapLeaves } from "./tree.js";

/** In entries. Up to `whole`, nothing is cut, and so no step runs twice. After that a stretch has at least `least`. */
export const stretchLimits = { whole: 4_000_000, least: 250_000 };

type Body = (state: unknown, step: number) => unknown;

const entriesOf = (state: unknown): Leaf[] => leavesOf(state).flatMap((leaf) => (isVector(leaf) ? [...leaf] : [leaf]));

/** Cuts the tape at `position`, and gives `state` with a new entry for each of its own that is lost. */
function cutStretch(tape: Tape, position: number, state: unknown, again: () => unknown): unknown {
  const lost: { place: number; value: number }[] = [];
  let place = 0;
  const renewed = <T extends Leaf>(leaf: T): T | Scalar => {
    place++;
    if (!(leaf instanceof Entry && leaf.tape === tape && leaf.position >= position)) return leaf;
    lost.push({ place: place - 1, value: toNumber(leaf) });
    return tape.record(leaf.value);
  };
  tape.cut(position);
  const checkpoint = mapLeaves(state, (leaf) =>
    isVector(leaf) ? new StoredVector([...leaf].map(renewed)) : renewed(leaf),
  );
  const replay = (): Leaf[] => {
    const entries = entriesOf(again());
    return lost.map(({ place: at, value }) => {
      const entry = entries[at];
      if (isScalar(entry) && Object.is(toNumber(entry), value)) return entry;
      throw new NeedsWholeTape("The body of a long scan depends on more than its state and step.");
    });
  };
  if (lost.length) tape.gaps.push({ position, replay });
  return checkpoint;
}

function runSteps(from: number, to: number, initial: unknown, body: Body): unknown {
  let state = copyOf(initial);
  for (let step = from; step < to; step++) state = body(state, step);
  return state;
}

/** The last state of a scan. Stretches grow with the checkpoints kept, so that both stay near the root of the whole. */
export function scanInStretches(tape: Tape, count: number, initial: unknown, body: Body): unknown {
  const start = tape.length;
  let stretch = { from: 0, position: start, initial: copyOf(initial) };
  let state = initial;
  for (let step = 0; step < count; step++) {
    state = body(state, step);
    const { from, position, initial: before } = stretch;
    if (tape.length - position < Math.max(stretchLimits.least, position - start)) continue;
    if (tape.era === 0 && tape.length < stretchLimits.whole) continue;
    state = cutStretch(tape, position, state, () => runSteps(from, step + 1, before, body));
    stretch = { from: step + 1, position: tape.length, initial: copyOf(state) };
  }
  return state;
}
