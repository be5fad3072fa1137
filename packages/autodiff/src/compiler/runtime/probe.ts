// Tries a trace with some of its inputs set to the values that JavaScript code most often tests for.
import { isCustom, walk } from "../ir.js";
import { standIn } from "./shape.js";
import type { Variant } from "./variant.js";

const TESTED_FOR = { numbers: [0, 1, 2], series: [0, 1, 2, -1, NaN] };
/** A series of more values than this holds measurements, not codes. */
const MOST_CODES = 16;

/** One input: a number or a series, of the first argument (part 0) or of the others (part 1). */
export interface Place {
  readonly part: number;
  readonly kind: "numbers" | "series";
  readonly index: number;
}

/** The trace is wrong, or may be, when one of these inputs holds the value. */
export interface Suspect {
  readonly places: readonly Place[];
  readonly value: number;
}

export type Args = readonly [first: unknown, rest: unknown[]];

/** The arguments, with `change` made to each number at these places. Other series are not copied. */
export function changed(
  { shapes }: Variant,
  args: Args,
  places: readonly Place[],
  change: (x: number) => number,
): Args {
  return args.map((arg, part) => {
    const indices = (kind: Place["kind"]): Set<number> =>
      new Set(places.filter((place) => place.part === part && place.kind === kind).map(({ index }) => index));
    const [numbers, series] = [indices("numbers"), indices("series")];
    let [numbersSeen, seriesSeen] = [0, 0];
    const number = (x: number): number => (numbers.has(numbersSeen++) ? change(x) : x);
    return standIn(shapes[part], arg, {
      number,
      list: (_, list) => list.map(number),
      seriesLike: (list) => (series.has(seriesSeen++) ? list.map(change) : list),
    });
  }) as unknown as Args;
}

/** The inputs of one kind that helpers were given, or the numbers that they were not, dealt into groups. */
function groupsOf({ program }: Variant, kind: Place["kind"], count: number, areUnread = false): Place[][] {
  const groups: Place[][] = [];
  let next = 0;
  [program.first, program.rest].forEach((placement, part) =>
    placement[kind].forEach((slot, index) => {
      if (typeof slot === "number" && program.unread.slots.has(slot) !== areUnread) return;
      (groups[next++ % count] ??= []).push({ part, kind, index });
    }),
  );
  return groups;
}

/** A function of the user's own may not end on arguments that it was never meant to get. */
function callsCustom({ program }: Variant): boolean {
  let found = false;
  walk(program.block, (instruction) => (found ||= instruction.kind === "operation" && isCustom(instruction.operator)));
  return found;
}

/** The values of a series of codes, such as a mask, in order. Another series has none. */
export function codesOf(series: ArrayLike<number>): number[] {
  const codes = new Set<number>();
  for (let i = 0; i < series.length; i++) if (codes.add(series[i]).size > MOST_CODES) return [];
  return [...codes].sort();
}

/**
 * Looks for other arguments at which the trace `differs` from the function. `subject` has just taken `args`.
 * @param groups - Inputs are changed in this many groups. With one, only the soundness of the trace is tried.
 * @param spelt - The values that the function's text tests for.
 */
export function probe(
  subject: Variant,
  args: Args,
  groups: number,
  spelt: readonly number[],
  differs: (other: Args) => boolean,
): { isSound: boolean; suspects: Suspect[] } {
  if (callsCustom(subject)) return { isSound: true, suspects: [] };
  const { first, rest, unread } = subject.program;
  // A series that a loop reads and gives to no helper is tried with each of its own values, wherever they lie.
  const candidates = [first, rest].flatMap(({ series }, part) =>
    series.flatMap(({ slot }, index): Suspect[] => {
      const codes = unread.series.has(slot) ? codesOf([subject.first, subject.rest][part].series[index]) : [];
      return codes.map((value) => ({ places: [{ part, kind: "series", index }], value }));
    }),
  );
  const numbers = groupsOf(subject, "numbers", groups);
  // Two arms may meet at a round number, as x and x² do at 1. Whole numbers stay whole: they may be counts.
  if (numbers.some((places) => differs(changed(subject, args, places, (x) => x + 3)))) {
    return { isSound: false, suspects: [] };
  }
  for (const places of groups > 1 ? [...numbers, ...groupsOf(subject, "series", groups)] : []) {
    for (const value of new Set([...TESTED_FOR[places[0].kind], ...spelt])) candidates.push({ places, value });
  }
  // The guard watches these, but only for so many values.
  for (const places of groups > 1 ? groupsOf(subject, "numbers", groups, true) : []) {
    candidates.push(...spelt.map((value) => ({ places, value })));
  }
  const suspects = candidates.filter(({ places, value }) => differs(changed(subject, args, places, () => value)));
  return { isSound: true, suspects };
}
