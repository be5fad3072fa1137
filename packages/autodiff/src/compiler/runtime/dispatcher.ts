// Finds the variant of a compiled function that serves a call, or the reason to run it directly.
import { context } from "../../context.js";
import { withLists } from "../../stored-vector.js";
import { mapLeaves } from "../../tree.js";
import { type Program, type Split, trace } from "../trace/trace.js";
import { Guard } from "./guard.js";
import { decoy, isMapping, UNREAD } from "./mapping.js";
import { cloneOf, contentsOf } from "./objects.js";
import { isSameAs } from "./same-program.js";
import { objectsIn, type Packed, type Shape, shapeOf, snapshot } from "./shape.js";
import { withLeads } from "./sources.js";
import { ABANDONED, Variant } from "./variant.js";

/** Why a call ran directly. */
export type Fallback = "transform" | "no-module" | "abandoned" | "untraceable";

/** Structures of arguments kept for one function. Beyond this, the one unused for longest is dropped. */
const MAX_VARIANTS = 32;

interface Entry {
  readonly variant: Variant;
  readonly guard: Guard | undefined;
  /** Whether the first argument, and whether any of them, can change unseen. Only a new trace then tells if it has. */
  readonly isFirstOpaque: boolean;
  readonly isOpaque: boolean;
  /** Whether it returns a closure or the like, which may hold traced values. */
  readonly isResultOpaque: boolean;
  isSame?: (program: Program) => boolean;
}

/** Inside another transform a compiled function is just its source, so that the transform sees through it. */
const isInTransform = (): boolean => context.tracer !== undefined || context.depth > 0 || context.stepsLeft < Infinity;

/** The test of the type spares the engine a general comparison on every call. */
const isAbandoned = (result: unknown): boolean => typeof result === "symbol" && result === ABANDONED;

function hasOpaque(result: unknown): boolean {
  let found = false;
  mapLeaves(result, Boolean, (other) => (found ||= contentsOf(other).isOpaque));
  return found;
}

export class Dispatcher {
  /** Of the last call: `null` if it ran compiled, and `undefined` if there has been none. */
  fallback: Fallback | null | undefined;
  private readonly entries: Entry[] = [];
  private readsMappedList = false;

  constructor(
    private readonly f: Split,
    private readonly structure: readonly number[],
    private readonly isChecked: boolean,
  ) {}

  private shapeOfRest(rest: unknown[]): Shape {
    const items = rest.map((arg, i) => shapeOf(arg, this.structure.includes(i + 1)));
    return items.every(({ kind }) => kind === "number")
      ? { kind: "numbers", length: items.length }
      : { kind: "list", items };
  }

  private add(first: unknown, rest: unknown[]): Entry {
    const shapes = [shapeOf(first, this.structure.includes(0)), this.shapeOfRest(rest)];
    const tracing = (): Variant => new Variant(this.f, shapes, first, rest);
    const [variant, leads] = this.isChecked ? withLeads(tracing) : [tracing()];
    const opaque = [shapes[0], ...("items" in shapes[1] ? shapes[1].items : [])].map(
      (shape, i) => !this.structure.includes(i) && objectsIn(shape).some(({ isOpaque }) => isOpaque),
    );
    const entry = {
      variant,
      guard: leads && new Guard(this.f, variant, leads),
      isFirstOpaque: opaque[0],
      isOpaque: opaque.includes(true),
      isResultOpaque: hasOpaque(variant.program.result),
    };
    this.entries.unshift(entry);
    this.entries.splice(MAX_VARIANTS);
    return entry;
  }

  private stillHolds(entry: Entry, first: unknown, rest: unknown[]): boolean {
    const { program, shapes } = entry.variant;
    return (entry.isSame ??= isSameAs(program))(trace(this.f, shapes, [first, rest], 2));
  }

  /** The entry for these arguments, whose variant has taken them. There is none if tracing changes them. */
  private entryFor(first: unknown, rest: unknown[]): Entry | undefined {
    const { entries } = this;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      if (!entry.variant.takeFirst(first) || !entry.variant.takeRest(rest)) continue;
      if (entry.isOpaque && !this.stillHolds(entry, first, rest)) {
        entries.splice(index, 1);
        break;
      }
      if (index > 0) entries.unshift(...entries.splice(index, 1));
      return entry;
    }
    const entry = this.add(first, rest);
    return entry.variant.takeFirst(first) && entry.variant.takeRest(rest) ? entry : undefined;
  }

  private directly(first: unknown, rest: unknown[]): unknown {
    return withLists(this.f(first, rest), false);
  }

  private refuse(fallback: Fallback): typeof ABANDONED {
    this.fallback = fallback;
    return ABANDONED;
  }

  private admits(entry: Entry, first: unknown, rest: unknown[], bound?: Packed): boolean {
    const { guard } = entry;
    return !entry.isResultOpaque && (!guard || guard.settledFor === bound || guard.admits(first, rest, bound));
  }

  private run(entry: Entry | undefined, first: unknown, rest: unknown[], bound?: Packed): unknown {
    if (!entry || !this.admits(entry, first, rest, bound)) return this.refuse("untraceable");
    this.fallback = null;
    const result = entry.variant.call(bound);
    return isAbandoned(result) ? this.retry(entry.variant, first, rest, bound) : result;
  }

  private retry(variant: Variant, first: unknown, rest: unknown[], bound?: Packed): unknown {
    const result = variant.callWithCheckpoints(first, rest, bound);
    return isAbandoned(result) ? this.refuse(variant.hasModule() ? "abandoned" : "no-module") : result;
  }

  private runMapped(first: unknown, rest: unknown[]): unknown {
    const { reads } = decoy;
    const others = rest.length === 2 ? [rest[0], UNREAD] : [rest[0], rest[1], UNREAD];
    try {
      const result = this.run(this.entryFor(first, others), first, others);
      if (decoy.reads === reads) return result;
    } catch (error) {
      if (decoy.reads === reads) throw error;
    }
    this.readsMappedList = true;
    return this.run(this.entryFor(first, rest), first, rest);
  }

  call(first: unknown, rest: unknown[]): unknown {
    let result: unknown;
    if (isInTransform()) result = this.refuse("transform");
    else if (!this.readsMappedList && isMapping(first, rest)) result = this.runMapped(first, rest);
    else result = this.run(this.entryFor(first, rest), first, rest);
    return isAbandoned(result) ? this.directly(first, rest) : result;
  }

  /** Gives a copy of `given` as it is now. Objects stay themselves, for code that compares them, until one changes. */
  private keep(given: unknown[]): () => unknown[] {
    const shape = this.shapeOfRest(given);
    const [rest, objects] = [snapshot(shape, given), objectsIn(shape)];
    if (!objects.length) return () => rest;
    const clone = cloneOf(rest);
    return () => (objects.every((contents) => contents.isUnchanged()) ? rest : clone);
  }

  /** The function of the first argument, for one value of it and for many. */
  bind(given: unknown[]): { single: (first: unknown) => unknown; batch: (firsts: readonly unknown[]) => unknown[] } {
    const kept = this.keep(given);
    let binding: { entry: Entry; packed: Packed; rest: unknown[] } | undefined;
    const bindingFor = (first: unknown): typeof binding => {
      if (binding && !binding.entry.isFirstOpaque && binding.entry.variant.takeFirst(first)) return binding;
      const rest = kept();
      const entry = this.entryFor(first, rest);
      return (binding = entry && { entry, rest, packed: entry.variant.bindRest() });
    };
    const single = (first: unknown): unknown => {
      let result: unknown;
      if (isInTransform()) result = this.refuse("transform");
      else {
        const found = bindingFor(first);
        result = found ? this.run(found.entry, first, found.rest, found.packed) : this.refuse("untraceable");
      }
      if (!isAbandoned(result)) return result;
      const rest = kept();
      if (binding?.rest !== rest) binding = undefined;
      return this.directly(first, rest);
    };
    const batch = (firsts: readonly unknown[]): unknown[] => {
      if (binding?.rest !== kept()) binding = undefined;
      const found = isInTransform() || firsts.length < 2 ? undefined : bindingFor(firsts[0]);
      if (!found || found.entry.isFirstOpaque) return firsts.map((first) => single(first));
      const { entry, packed, rest } = found;
      const admits = (first: unknown): boolean =>
        !entry.variant.takeFirst(first) || this.admits(entry, first, rest, packed);
      const isAdmitted = admits(firsts[0]) && (!entry.guard?.watchesFirst || firsts.every(admits));
      let fallback: Fallback | null = null;
      const alone = (first: unknown): unknown => {
        const result = single(first);
        fallback ??= this.fallback!;
        return result;
      };
      const results = isAdmitted ? entry.variant.batch(firsts, rest, packed, alone) : firsts.map(alone);
      this.fallback = fallback;
      return results;
    };
    return { single, batch };
  }
}
