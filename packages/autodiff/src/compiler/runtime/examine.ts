// Compares a trace with its function: at the arguments of a call, and then with some inputs set to the values that
// JavaScript code most often tests for.
import { isCustom, walk } from "../ir.js";
import type { Split } from "../trace/trace.js";
import { type Brief, differenceOf, runBriefly, untraceable } from "./confirm.js";
import { rehearsalOf } from "./rehearsal.js";
import { snapshot, standIn } from "./shape.js";
import { ABANDONED, Variant } from "./variant.js";

/** Longer loops are not run directly in full, as that could take far longer than compiling them. */
const MOST_STEPS = 2000;
/** The limit where only a length is new, since that must not cost a new trace. */
const MOST_STEPS_UNTRACED = 20_000;
/** The steps that a rehearsal keeps of each loop. The first count that comes within the limit is used. */
const KEPT_STEPS = [Infinity, 32, 4];
/** Code may take a short cut for plain numbers, which rounds differently. */
const REHEARSAL_TOLERANCE = 1e-9;
/** Inputs are changed in at most this many groups, each a run for each value. */
const MOST_GROUPS = 8;
const TESTED_FOR = { numbers: [0, 1, 2], series: [0, 1, 2, -1, NaN] };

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

export interface Findings {
  /** The trace that was compared: the function's own, or that of its rehearsal. */
  readonly subject: Variant;
  /** False if the trace gave the right result only by chance. */
  readonly isSound: boolean;
  readonly suspects: readonly Suspect[];
}

export interface Thoroughness {
  /** Whether a rehearsal may be traced just because the loops are long. */
  readonly mayTrace: boolean;
  /** Whether to try the values that code tests for. */
  readonly seeksSuspects: boolean;
}

type Args = readonly [first: unknown, rest: unknown[]];

/** The arguments, with `change` made to each number at these places. Other series are not copied. */
function changed({ shapes }: Variant, args: Args, places: readonly Place[], change: (x: number) => number): Args {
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

/** The inputs of one kind that helpers were given, dealt into groups. */
function groupsOf({ program }: Variant, kind: Place["kind"], count: number): Place[][] {
  const groups: Place[][] = [];
  let next = 0;
  [program.first, program.rest].forEach((placement, part) =>
    placement[kind].forEach((slot, index) => {
      if (typeof slot === "number" && program.unread.slots.has(slot)) return;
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

function resultOf(subject: Variant, [first, rest]: Args): unknown {
  return subject.takeFirst(first) && subject.takeRest(rest) ? subject.call() : ABANDONED;
}

export class Examiner {
  /** The compiled rehearsals, by the steps that they keep. */
  private readonly rehearsals = new Map<number, Variant>();

  constructor(
    private readonly f: Split,
    private readonly variant: Variant,
  ) {}

  /** Throws if the trace is wrong for these arguments. Gives nothing if the function cannot be run directly on them. */
  examine(given: Args, { mayTrace, seeksSuspects }: Thoroughness): Findings | undefined {
    const { variant } = this;
    const args = given.map((arg, part) => snapshot(variant.shapes[part], arg)) as unknown as Args;
    const isTracing = mayTrace || this.rehearsals.size > 0;
    for (const kept of isTracing ? KEPT_STEPS : [Infinity]) {
      const isRehearsal = kept < Infinity || variant.program.differentiates;
      const f = isRehearsal ? rehearsalOf(this.f, kept) : this.f;
      const runDirectly = (at: Args): Brief =>
        runBriefly(() => f(...changed(variant, at, [], Number)), isTracing ? MOST_STEPS : MOST_STEPS_UNTRACED);
      const direct = runDirectly(args);
      if (direct === "too long") continue;
      const subject = direct !== "failed" && (isRehearsal ? this.rehearsal(f, kept, args) : variant);
      if (!subject) return undefined;

      const tolerance = isRehearsal ? REHEARSAL_TOLERANCE : 0;
      const compiled = resultOf(subject, args);
      if (compiled === ABANDONED) return undefined;
      const difference = differenceOf(direct.result, compiled, tolerance);
      if (difference) throw untraceable(difference, isRehearsal);

      const differsWith = (places: readonly Place[], change: (x: number) => number): boolean => {
        const other = changed(variant, args, places, change);
        const expected = runDirectly(other);
        if (typeof expected === "string") return false;
        const result = resultOf(subject, other);
        return result !== ABANDONED && !!differenceOf(expected.result, result, tolerance);
      };
      if (callsCustom(subject)) return { subject, isSound: true, suspects: [] };
      const count = seeksSuspects ? Math.max(2, Math.min(MOST_GROUPS, Math.floor(MOST_STEPS / direct.steps))) : 1;
      const [numbers, series] = [groupsOf(subject, "numbers", count), groupsOf(subject, "series", count)];
      // Two arms may meet at a round number, as x and x² do at 1. Whole numbers stay whole: they may be counts.
      const isSound = !numbers.some((places) => differsWith(places, (x) => x + 3));
      const suspects = (isSound && seeksSuspects ? [...numbers, ...series] : []).flatMap((places) =>
        TESTED_FOR[places[0].kind].flatMap((value) => (differsWith(places, () => value) ? [{ places, value }] : [])),
      );
      return { subject, isSound, suspects };
    }
    return undefined;
  }

  private rehearsal(f: Split, kept: number, args: Args): Variant | undefined {
    try {
      if (!this.rehearsals.has(kept)) this.rehearsals.set(kept, new Variant(f, this.variant.shapes, ...args));
    } catch {
      // The function itself was traced, so what failed is only the rehearsal.
    }
    return this.rehearsals.get(kept);
  }
}
