// One step of the generators.
import {
  add,
  and,
  branch,
  type Condition,
  div,
  ge,
  gt,
  le,
  lt,
  mul,
  not,
  or,
  type Scalar,
  select,
  sub,
} from "@mg/autodiff";
import { accumulate, justAbove, larger, NEGLIGIBLE_POWER, smaller } from "./numerics.js";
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

/** A generator that can cover all that is left of the need. */
function cover({ rated, minimum, knee }: GeneratorLimits, needed: Scalar, { room, held }: Call): Run {
  // The exact model has no knee. Dividing by 1 there keeps an unused Infinity out of the derivatives.
  const perKilowatt = div(1, select(gt(knee, 0), knee, 1));
  const share = held
    ? 1
    : branch(
        lt(needed, knee),
        () => mul(needed, perKilowatt),
        () => 1,
      );
  const withExtra = (extra: Scalar): Run => {
    const excess = mul(share, extra);
    return { power: add(needed, excess), share, unmet: 0, excess };
  };
  if (room !== undefined) return withExtra(larger(smaller(room, sub(rated, needed)), sub(minimum, needed)));
  return branch(
    lt(needed, minimum),
    () => withExtra(sub(minimum, needed)),
    () => ({ power: needed, share, unmet: 0, excess: 0 }),
  );
}

/** Starts generators in order while need is left. */
export function generate(generators: readonly GeneratorLimits[], call: Call): Generation {
  let unmet = call.need;
  let excess: Scalar = 0;
  const steps = generators.map((generator, index): GeneratorStep => {
    const left = unmet;
    const isNeeded = (index === 0 && !call.held) || gt(left, NEGLIGIBLE_POWER);
    const run = branch<Run>(
      call.held ? or(isNeeded, generator.leads) : isNeeded,
      () =>
        branch<Run>(
          le(left, generator.rated),
          () => cover(generator, left, call),
          () => ({ power: generator.rated, share: 1, unmet: sub(left, generator.rated), excess: 0 }),
        ),
      () => ({ ...IDLE, unmet: left, excess: 0 }),
    );
    unmet = run.unmet;
    excess = accumulate(excess, run.excess);
    return { power: run.power, share: run.share };
  });
  return { steps, unmet, excess };
}
