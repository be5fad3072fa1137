// The set of generators that covers the call at the least cost runs.
import { add, branch, div, gt, le, lt, mul, or, type Scalar, select, sub, sum, whileLoop } from "@mg/autodiff";
import { between, larger, NEGLIGIBLE_POWER, smaller } from "../numerics.js";
import type { Equipment } from "./equipment.js";
import { beyondNeed, type Generation, type GeneratorLimits, IDLE, NO_EXCESS } from "./generators.js";
import { mayRun, runningShare, surelyCalled, withExcess } from "./relaxation.js";
import type { Request } from "./request.js";
import { cheapestAbove, flagsOf } from "./sets.js";

/** Each runs at its minimum, and `above` kW more go to those with the cheapest kWh, ties in the order listed. */
function sharePower(generators: readonly GeneratorLimits[], flags: readonly Scalar[], above: Scalar): Scalar[] {
  const headroom = generators.map(({ rated, minimum = 0 }) => sub(rated, minimum));
  return generators.map(({ minimum = 0, perKilowattHour: price }, i) => {
    const ahead = generators.flatMap(({ perKilowattHour: other }, j) =>
      j === i ? [] : mul(flags[j], select((j < i ? le : lt)(other, price), headroom[j], 0)),
    );
    return mul(flags[i], add(minimum, between(sub(above, sum(ahead)), 0, headroom[i])));
  });
}

/**
 * In the exact model one set runs for the whole step. In the relaxed one, a set whose size is near the call runs for a
 * part of it, and leaves the rest to the cheapest larger set, and so on.
 */
export function runCheapest({ generators, sets, smoothing }: Equipment, request: Request): Generation {
  const total = (part: (generator: GeneratorLimits, i: number) => Scalar): Scalar => sum(generators.map(part));
  const knee = generators.map((generator) => generator.knee).reduce(larger);
  const need = smaller(
    request.need,
    total(({ rated }) => rated),
  );
  const shareAbove = (size: Scalar): Scalar =>
    branch(
      mayRun(smoothing, request, size),
      () => runningShare(smoothing, request, size, knee),
      () => 0,
    );

  const anyRuns = larger(shareAbove(0), request.held);
  const start = {
    /** The share of the step that is left, for a set larger than `size`. */
    share: anyRuns,
    size: larger(sub(surelyCalled(smoothing, request, knee), NEGLIGIBLE_POWER), NEGLIGIBLE_POWER),
    /** The last set's power beyond the need. */
    extra: 0 as Scalar,
    /** Need that smaller sets leave. As in the thesis' relaxation, the last set gives it with no running time. */
    lacking: mul(sub(1, anyRuns), need),
    steps: generators.map(() => IDLE),
    excess: NO_EXCESS,
  };
  const runNext = (before: typeof start): typeof start => {
    const flags = flagsOf(cheapestAbove(sets!, before.size, need), generators.length);
    const rated = total((generator, i) => mul(flags[i], generator.rated));
    const minimum = total((generator, i) => mul(flags[i], generator.minimum ?? 0));
    const needed = smaller(need, rated);
    const extra = beyondNeed({ rated, minimum }, needed, request.room);
    const power = add(needed, extra);
    const left = select(gt(rated, before.size), smaller(shareAbove(rated), before.share), 0);
    const share = sub(before.share, left);
    const lacking = add(before.lacking, mul(share, sub(need, needed)));
    const weight = select(or(gt(left, 0), le(lacking, 0)), share, add(share, div(lacking, power)));
    const steps = sharePower(generators, flags, sub(power, minimum)).map((its, i) => ({
      power: add(before.steps[i].power, mul(weight, its)),
      share: add(before.steps[i].share, mul(share, flags[i])),
    }));
    const excess = withExcess(before.excess, before.share, sub(extra, before.extra));
    return { share: left, size: rated, extra, lacking, steps, excess };
  };
  const { steps, excess } = whileLoop(({ share }) => gt(share, 0), start, runNext, {
    maxTurns: 2 ** generators.length,
  });
  return { steps, excess, unmet: sub(request.need, need) };
}
