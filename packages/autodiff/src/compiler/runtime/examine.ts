// Compares a trace with its function: at the arguments of a call, and then at others like them.
import { walk } from "../ir.js";
import type { Split } from "../trace/trace.js";
import { type Brief, differenceOf, runBriefly, untraceable } from "./confirm.js";
import { type Args, changed, codesOf, probe, type Suspect } from "./probe.js";
import { rehearsalOf } from "./rehearsal.js";
import { snapshot } from "./shape.js";
import type { Leads } from "./sources.js";
import { ABANDONED, Variant } from "./variant.js";

/** Longer loops are not run directly in full, as that could take far longer than compiling them. */
const MOST_STEPS = 2000;
/** The limit where only a series is new, since that must not cost a new trace. */
const MOST_STEPS_UNTRACED = 20_000;
/** The limits where a loop seems to test its steps or codes, which a cut-down loop would mostly skip. */
const MOST_IN_FULL = { steps: 1_000_000, operations: 20_000_000 };
/** The steps that a rehearsal keeps of each loop. The first count that comes within the limit is used. */
const KEPT_STEPS = [32, 4];
/** Code may take a short cut for plain numbers, which rounds differently. */
const REHEARSAL_TOLERANCE = 1e-9;
/** Inputs are changed in at most this many groups, each a run for each value. */
const MOST_GROUPS = 8;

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

function resultOf(subject: Variant, [first, rest]: Args): unknown {
  return subject.takeFirst(first) && subject.takeRest(rest) ? subject.call() : ABANDONED;
}

function testsCodes({ program: { inputs, unread } }: Variant): boolean {
  return inputs.constants.some(({ slot, data }) => unread.series.has(slot) && codesOf(data).length > 1);
}

function affordableSteps({ program }: Variant): number {
  let operations = 1;
  walk(program.block, () => operations++);
  return Math.min(MOST_IN_FULL.steps, MOST_IN_FULL.operations / operations);
}

export class Examiner {
  /** The compiled rehearsals, by the steps that they keep. */
  private readonly rehearsals = new Map<number, Variant>();

  constructor(
    private readonly f: Split,
    private readonly variant: Variant,
    private readonly leads: Leads,
  ) {}

  /** Throws if the trace is wrong for these arguments. Gives nothing if the function cannot be run directly on them. */
  examine(given: Args, { mayTrace, seeksSuspects }: Thoroughness): Findings | undefined {
    const args = given.map((arg, part) => snapshot(this.variant.shapes[part], arg)) as unknown as Args;
    const isTracing = mayTrace || this.rehearsals.size > 0;
    const whole = this.compare(args, Infinity, isTracing ? MOST_STEPS : MOST_STEPS_UNTRACED, seeksSuspects);
    if (whole !== "too long") return whole;
    for (const kept of isTracing ? KEPT_STEPS : []) {
      const findings = this.compare(args, kept, MOST_STEPS, seeksSuspects);
      if (findings === "too long") continue;
      if (!findings || !(this.leads.hasTests || testsCodes(findings.subject))) return findings;
      const inFull = this.compare(args, Infinity, affordableSteps(findings.subject), false);
      return typeof inFull === "object" && !inFull.isSound ? inFull : findings;
    }
    return undefined;
  }

  private compare(
    args: Args,
    kept: number,
    mostSteps: number,
    seeksSuspects: boolean,
  ): Findings | "too long" | undefined {
    const { variant } = this;
    const isRehearsal = kept < Infinity || variant.program.differentiates;
    const f = isRehearsal ? rehearsalOf(this.f, kept) : this.f;
    // Each run gets arrays and records of its own, in case it changes them.
    const runDirectly = (at: Args): Brief => runBriefly(() => f(...changed(variant, at, [], Number)), mostSteps);
    const direct = runDirectly(args);
    if (direct === "too long") return direct;
    if (direct === "failed") return undefined;
    const subject = isRehearsal ? this.rehearsal(f, kept, args) : variant;
    const compiled = subject ? resultOf(subject, args) : ABANDONED;
    if (!subject || compiled === ABANDONED) return undefined;

    const tolerance = isRehearsal ? REHEARSAL_TOLERANCE : 0;
    const difference = differenceOf(direct.result, compiled, tolerance);
    if (difference) throw untraceable(difference, isRehearsal);
    const differs = (other: Args): boolean => {
      const expected = runDirectly(other);
      if (typeof expected === "string") return false;
      const result = resultOf(subject, other);
      return result !== ABANDONED && !!differenceOf(expected.result, result, tolerance);
    };
    const groups = seeksSuspects ? Math.max(2, Math.min(MOST_GROUPS, Math.floor(MOST_STEPS / direct.steps))) : 1;
    return { subject, ...probe(subject, args, groups, this.leads.values, differs) };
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
