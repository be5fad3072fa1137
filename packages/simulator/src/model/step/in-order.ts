// Generators start in the order listed.
import { add, and, branch, gt, le, mul, or, type Scalar, select, sub } from "@mg/autodiff";
import { larger } from "../numerics.js";
import type { Equipment } from "./equipment.js";
import {
  beyondNeed,
  type Excess,
  type Generation,
  type GeneratorLimits,
  type GeneratorStep,
  IDLE,
  NO_EXCESS,
} from "./generators.js";
import { mayRun, runningShare, withExcess } from "./relaxation.js";
import type { Request } from "./request.js";

/** What one generator does, the kW of need that it leaves and that it gives beyond the need, and the excess so far. */
interface Turn {
  readonly step: GeneratorStep;
  readonly unmet: Scalar;
  readonly extra: Scalar;
  readonly excess: Excess;
}

export function runInOrder({ generators, smoothing }: Equipment, request: Request): Generation {
  /** The summed size of the generators before the next one. */
  let covered: Scalar = 0;
  let { need, room } = request;
  let excess = NO_EXCESS;

  const run = (generator: GeneratorLimits, held: Scalar): Turn => {
    const called = runningShare(smoothing, request, covered, generator.knee);
    const share = held === 0 ? called : larger(called, held);
    const { needed, unmet, extra } = branch(
      le(need, generator.rated),
      () => ({ needed: need, unmet: 0, extra: beyondNeed(generator, need, room) }),
      () => ({ needed: generator.rated, unmet: sub(need, generator.rated), extra: 0 }),
    );
    const step = { power: add(needed, mul(share, extra)), share };
    return { step, unmet, extra, excess: withExcess(excess, share, extra) };
  };

  const steps = generators.map((generator) => {
    const held = select(generator.leads, request.held, 0);
    const next = branch(
      or(mayRun(smoothing, request, covered), and(generator.leads, gt(request.held, 0))),
      () => run(generator, held),
      () => ({ step: IDLE, unmet: 0, extra: 0, excess }),
    );
    [covered, need, excess] = [add(covered, generator.rated), next.unmet, next.excess];
    if (room !== undefined) room = sub(room, next.extra);
    return next.step;
  });
  return { steps, excess, unmet: need };
}
