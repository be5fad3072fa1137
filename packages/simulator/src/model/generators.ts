// One step of the generators.
import { add, and, type Condition, div, ge, gt, le, lt, mul, not, or, type Scalar, select, sub } from "@mg/autodiff";
import { accumulate, choose, justAbove, larger, NEGLIGIBLE_POWER, smaller } from "./numerics.js";
import type { Dispatchable } from "./plant.js";

/** A generator's limits, in kW. */
export interface GeneratorLimits {
  readonly rated: Scalar;
  readonly minimum: Scalar;
  /** Below this need, the relaxed model counts only a part of the step. 0 in the exact model. */
  readonly knee: Scalar;
  /** Whether it is the first that has a size, and so the one that a set point holds on. */
  readonly leads: Condition;
}

/** What one generator does in a step. */
export interface GeneratorStep {
  /** kW. */
  readonly power: Scalar;
  /** The share of the step for which it runs: 0 or 1 in the exact model. */
  readonly share: Scalar;
}

/** What the generators do about a need. */
export interface Generation {
  readonly steps: readonly GeneratorStep[];
  /** Need that is left, kW. */
  readonly unmet: Scalar;
  /** Power beyond the need, kW, from a minimum load or cycle charging. Only the last one to start can have any. */
  readonly excess: Scalar;
}

/** What the generators are asked for. */
export interface Call {
  /** kW that renewables and batteries cannot give. */
  readonly need: Scalar;
  /** With cycle charging, the kW beyond the need that load and batteries can take. */
  readonly room: Scalar | undefined;
  /** Whether the set point holds the leading generator on. If not, there is some need. */
  readonly held: boolean;
}

export const IDLE: GeneratorStep = { power: 0, share: 0 };

/** Whether a generator counts as present. One of size 0 still runs in the model, for the sake of its derivatives. */
export const isPresent = (unit: Dispatchable): Condition => ge(unit.size, NEGLIGIBLE_POWER);

export function generatorLimits(
  units: readonly Dispatchable[],
  relaxation: Scalar,
  hasSetPoint: boolean,
): GeneratorLimits[] {
  const leads = (index: number): Condition =>
    units.slice(0, index).reduce((first, earlier) => and(first, not(isPresent(earlier))), isPresent(units[index]));
  return units.map((unit, index) => {
    const rated = justAbove(unit.size);
    return {
      rated,
      minimum: mul(unit.minLoad, rated),
      knee: mul(relaxation, rated),
      leads: hasSetPoint && leads(index),
    };
  });
}

type Run = GeneratorStep & Omit<Generation, "steps">;

/** Runs a generator that can cover all that is left of the need. */
function cover<T>(
  { rated, minimum, knee }: GeneratorLimits,
  needed: Scalar,
  { room, held }: Call,
  then: (run: Run) => T,
): T {
  // The exact model has no knee. Dividing by 1 there keeps an unused Infinity out of the derivatives.
  const perKilowatt = div(1, select(gt(knee, 0), knee, 1));
  const withShare = <U>(use: (share: Scalar) => U): U =>
    held
      ? use(1)
      : choose(
          lt(needed, knee),
          () => use(mul(needed, perKilowatt)),
          () => use(1),
        );
  const withExtra = (extra: Scalar): T => {
    const share = withShare((part) => part);
    const excess = mul(share, extra);
    return then({ power: add(needed, excess), share, unmet: 0, excess });
  };
  if (room !== undefined) return withExtra(larger(smaller(room, sub(rated, needed)), sub(minimum, needed)));
  return choose(
    lt(needed, minimum),
    () => withExtra(sub(minimum, needed)),
    () => withShare((share) => then({ power: needed, share, unmet: 0, excess: 0 })),
  );
}

function runOne<T>(generator: GeneratorLimits, starts: Condition, need: Scalar, call: Call, then: (run: Run) => T): T {
  const flatOut = (): T => then({ power: generator.rated, share: 1, unmet: sub(need, generator.rated), excess: 0 });
  return choose(
    starts,
    () => choose(le(need, generator.rated), () => cover(generator, need, call, then), flatOut),
    () => then({ ...IDLE, unmet: need, excess: 0 }),
  );
}

/**
 * Starts generators in order while need is left, and returns what `then` makes of the outcome. Each path of the last
 * generator has its own call of `then`; the paths of the others join first, or their number would multiply.
 */
export function generate<T>(
  generators: readonly GeneratorLimits[],
  call: Call,
  then: (generation: Generation) => T,
): T {
  const from = (before: Generation): T => {
    const index = before.steps.length;
    if (index === generators.length) return then(before);
    const generator = generators[index];
    const isNeeded = (index === 0 && !call.held) || gt(before.unmet, NEGLIGIBLE_POWER);
    const starts = call.held ? or(isNeeded, generator.leads) : isNeeded;
    const next = ({ power, share, unmet, excess }: Run): T =>
      from({ steps: [...before.steps, { power, share }], unmet, excess: accumulate(before.excess, excess) });
    if (index === generators.length - 1) return runOne(generator, starts, before.unmet, call, next);
    return next(runOne(generator, starts, before.unmet, call, (run) => run));
  };
  return from({ steps: [], unmet: call.need, excess: 0 });
}
