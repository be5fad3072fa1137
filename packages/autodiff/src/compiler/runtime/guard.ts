// Decides, call by call, whether a trace can be trusted. An input that no helper was given is either unused or read by
// JavaScript itself, as in `order === 2`, and a length may be both: the trace is examined again when these are new.
import type { Program, Split } from "../trace/trace.js";
import { Examiner } from "./examine.js";
import { codesOf, type Suspect } from "./probe.js";
import type { Packed } from "./shape.js";
import type { Leads } from "./sources.js";
import type { Variant } from "./variant.js";

/** An input that has had this many values and made no difference is taken to be unused, as the index of `map` is. */
const MOST_VALUES = 32;
/** The combinations of watched values that are remembered. */
const MOST_VERDICTS = 256;
/** The examinations that look for suspects, and those tried again because the function could not be run directly. */
const MOST_THOROUGH = 4;

/** More numbers than this are data, and not settings that code tests one by one. */
const MOST_WATCHED = 32;

interface Watched {
  readonly read: (packed: Packed) => number | string;
  /** Whether it describes a whole series. A series can change with no new trace. */
  readonly isOfSeries: boolean;
  readonly seen: Set<number | string>;
  last: number | string;
}

/** Code tests for numbers that a person would write, such as 37 or 2.5. All others count as one value. */
const roundOr = (x: number): number | string => (Math.round(x * 1000) / 1000 === x ? x : "");

function watchedIn({ first, rest, unread }: Program, { hasOpenTests }: Leads): Watched[][] {
  const watch = (read: Watched["read"], isOfSeries = false): Watched => ({
    read,
    isOfSeries,
    seen: new Set(),
    last: 0,
  });
  return [first, rest].map(({ numbers, series }) => [
    ...numbers.flatMap((slot, i) => {
      if (unread.slots.has(slot)) return [watch((packed) => packed.numbers[i])];
      return hasOpenTests && numbers.length <= MOST_WATCHED ? [watch((packed) => roundOr(packed.numbers[i]))] : [];
    }),
    ...series.flatMap(({ slot }, i) => [
      watch((packed) => packed.series[i].length, true),
      ...(unread.series.has(slot) ? [watch((packed) => codesOf(packed.series[i]).join(" "), true)] : []),
      ...(unread.entries.get(slot) ?? []).map((entry) => watch((packed) => packed.series[i][entry])),
    ]),
  ]);
}

/** Reads the watched inputs, and says whether any has changed. */
function refresh(watched: readonly Watched[], packed: Packed): boolean {
  let hasChanged = false;
  for (let i = 0; i < watched.length; i++) {
    const value = watched[i].read(packed);
    if (Object.is(value, watched[i].last)) continue;
    watched[i].last = value;
    hasChanged = true;
  }
  return hasChanged;
}

function holds({ places, value }: Suspect, packs: readonly Packed[]): boolean {
  return places.some(({ part, kind, index }) =>
    kind === "numbers"
      ? packs[part].numbers[index] === value
      : (packs[part].series[index] as Float64Array).includes(value),
  );
}

export class Guard {
  private readonly examiner: Examiner;
  /** For the first argument and for the others. Unknown until an examination has succeeded. */
  private watched: Watched[][] = [[], []];
  private readonly verdicts = new Map<string, boolean>();
  private readonly suspects: Suspect[] = [];
  private failures = 0;
  private isDue = true;
  private isSound = true;
  /** Whether the trace has been unsound for some watched values. */
  private isMixed = false;
  /** The bound arguments that were last read, which cannot have changed. */
  private lastBound: Packed | undefined;
  /** Set while `admits` need not be asked: `undefined` for calls with nothing bound, or the bound arguments for calls with those. */
  settledFor: Packed | undefined | null = null;

  constructor(
    f: Split,
    private readonly variant: Variant,
    private readonly leads: Leads,
  ) {
    this.examiner = new Examiner(f, variant, leads);
  }

  /** Whether the answer of `admits` may depend on the first argument. */
  get watchesFirst(): boolean {
    return this.isDue || this.watched[0].length > 0 || this.suspects.length > 0;
  }

  /**
   * Whether the trace holds for these arguments, which the variant has just taken, but for those that are `bound`.
   * Throws if it is shown to give them a wrong result.
   */
  admits(first: unknown, rest: unknown[], bound?: Packed): boolean {
    const { variant, watched } = this;
    let hasChanged = watched[0].length > 0 && refresh(watched[0], variant.first);
    if (watched[1].length > 0 && !(bound && bound === this.lastBound)) {
      hasChanged = refresh(watched[1], bound ?? variant.rest) || hasChanged;
      this.lastBound = bound;
    }
    this.settledFor = null;
    if (hasChanged || this.isDue) this.judge(first, rest, bound);
    if (this.isSound && !this.watchesFirst && (bound || !this.watched[1].length)) this.settledFor = bound;
    return this.isSound && !(this.suspects.length > 0 && this.isSuspect(bound));
  }

  private isSuspect(bound?: Packed): boolean {
    return this.suspects.some((suspect) => holds(suspect, [this.variant.first, bound ?? this.variant.rest]));
  }

  private key(): string {
    return this.watched.map((part) => part.map(({ last }) => last).join()).join(";");
  }

  private judge(first: unknown, rest: unknown[], bound?: Packed): void {
    const { variant, verdicts } = this;
    const verdict = verdicts.get(this.key());
    const fresh = this.watched.flat().filter(({ seen, last }) => !seen.has(last));
    if (verdict !== undefined || (verdicts.size >= MOST_VERDICTS && (this.isMixed || !fresh.length))) {
      this.isSound = verdict ?? !this.isMixed;
      this.isDue = false;
      return;
    }
    // It stays due if the examination throws, so that the same call throws again.
    this.isDue = true;
    // An object among the bound arguments may have changed since.
    if (bound && !variant.takeRest(rest)) return void (this.isSound = false);
    const isFirst = !verdicts.size;
    const findings = this.examiner.examine([first, rest], {
      mayTrace: isFirst || !fresh.length || fresh.some(({ isOfSeries }) => !isOfSeries),
      seeksSuspects: verdicts.size < MOST_THOROUGH,
    });
    // The examination has passed other arguments through the variant.
    variant.takeFirst(first);
    if (!bound) variant.takeRest(rest);
    this.isDue = !findings && ++this.failures < MOST_THOROUGH;
    this.isSound = findings?.isSound ?? !this.isMixed;
    if (this.isDue || (!findings && isFirst)) return;

    if (isFirst) {
      this.watched = watchedIn(findings!.subject.program, this.leads);
      refresh(this.watched[0], variant.first);
      refresh(this.watched[1], bound ?? variant.rest);
    }
    this.suspects.push(...(findings?.suspects ?? []));
    verdicts.set(this.key(), this.isSound);
    this.isMixed ||= !this.isSound;
    // Once some values have made a difference, none is taken to be unused.
    if (this.isMixed) return;
    this.watched = this.watched.map((part) => part.filter(({ seen, last }) => seen.add(last).size < MOST_VALUES));
  }
}
