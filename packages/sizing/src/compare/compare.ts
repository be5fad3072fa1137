import type { BusinessCase, Dispatch, FinanceTerms } from "@mg/simulator";
import { across, checkInput, checkLoanYears, financeSchema, simulateAnyway } from "@mg/simulator/internal";
import { z } from "zod";
import { appraiseDesign } from "../appraise-design.js";
import { checkProblem, futuresOf, withValues } from "../futures.js";
import { objectiveOf } from "../limits.js";
import { callbackSchema, checkOptions } from "../options.js";
import type { SizingProblem } from "../problem.js";
import { partOf } from "../progress.js";
import type { Design, Objective, SizingOptions, SizingStatus } from "../results.js";
import { size } from "../size.js";
import { withSizes } from "../with-sizes.js";
import { builtIn, hasStrategy, mixesOf, withOnly } from "./mixes.js";

type Strategy = NonNullable<Dispatch["strategy"]>;

/** Options of `compare`. */
export interface CompareOptions extends SizingOptions {
  /** The terms of a business case, to be worked out for each feasible alternative. */
  readonly finance?: FinanceTerms;
  /** Called with the ranking so far, each time an alternative is finished. */
  readonly onUpdate?: (soFar: Omit<Comparison, "status" | "message">) => void;
}

/** One mix of components under one strategy, at its best sizes. */
export interface Alternative {
  /** The names of the sources, batteries and generators that it builds; or if it is infeasible, that it may build. */
  readonly components: string[];
  /** `null` where it makes no difference, for want of a generator or of a battery. */
  readonly strategy: Strategy | null;
  /** What it was sized with. To simulate it, put this in the place of the problem's own. */
  readonly dispatch: Dispatch;
  /** Every component has a size in it, of 0 if it is absent. */
  readonly design: Design;
  /** What is paid in year 0. */
  readonly outlay: number;
  /** Present with the option `finance`, if it is feasible. */
  readonly finance?: Pick<BusinessCase, "tariff" | "equityIrr" | "minDebtCover">;
}

/** The result of `compare`. */
export interface Comparison {
  /** `"infeasible"` only if every alternative is. */
  readonly status: SizingStatus;
  readonly message: string;
  readonly objective: Objective;
  /** The option `finance`, if it was given. */
  readonly finance?: FinanceTerms;
  /** From the best objective to the worst, and then those that are infeasible. */
  readonly alternatives: Alternative[];
}

type Sized = Omit<Alternative, "outlay" | "finance">;

interface Trial {
  readonly mix: string[];
  readonly strategy: Strategy;
}

/** The problem's own strategy first. It is the only one if scenarios choose theirs. */
function strategiesOf({ dispatch, scenarios = [] }: SizingProblem): Strategy[] {
  const own = dispatch?.strategy ?? "load-following";
  const isSet = scenarios.some(({ set = {} }) => "dispatch.strategy" in set || "dispatch.setPoint" in set);
  return isSet ? [own] : [own, own === "load-following" ? "cycle-charging" : "load-following"];
}

const isFeasible = ({ design }: Sized): boolean => design.status === "converged";
const isWithin = (inner: string[], outer: string[]): boolean => inner.every((name) => outer.includes(name));

function attempt(problem: SizingProblem, { mix, strategy }: Trial, options: SizingOptions): Sized {
  const isOwn = strategy === strategiesOf(problem)[0];
  const variant = withOnly(isOwn ? problem : withValues(problem, { "dispatch.strategy": strategy }), mix);
  const design = size(variant, options);
  const components = design.status === "converged" ? builtIn(problem, design.sizes) : mix;
  const dispatch = variant.dispatch ?? {};
  return { components, strategy: hasStrategy(problem, components) ? strategy : null, dispatch, design };
}

/** The best first, and each mix only once for each strategy. */
function ranked(alternatives: readonly Alternative[], { indicator, direction }: Objective): Alternative[] {
  const keys = ({ design: { status, indicators } }: Sized): number[] =>
    status === "converged"
      ? [0, (direction === "minimize" ? 1 : -1) * indicators[indicator], indicators.npc]
      : [1, indicators.sheddingFraction, indicators.npc];
  const sorted = alternatives.toSorted((a, b) => keys(a).reduce((order, key, i) => order || key - keys(b)[i], 0) || 0);
  const labels = sorted.map(({ components, strategy }) => JSON.stringify([components, strategy]));
  return sorted.filter((_, index) => labels.indexOf(labels[index]) === index);
}

/** What is paid at the start, for a design whose lines collapse and which so has no cash flow. */
function outlayOf(problem: SizingProblem, { sizes, cables }: Design): number {
  return futuresOf(problem).reduce((sum, future) => {
    const microgrid = withSizes(future.problem, sizes, cables);
    const components = microgrid.components.map((component) => ({ ...component, additions: undefined }));
    return sum + future.weight * simulateAnyway({ ...microgrid, components }).totals.investment;
  }, 0);
}

function priced(problem: SizingProblem, sized: Sized, finance?: FinanceTerms): Alternative {
  if (sized.design.indicators.minVoltage === 0) return { ...sized, outlay: outlayOf(problem, sized.design) };
  const appraisal = appraiseDesign({ ...problem, dispatch: sized.dispatch }, sized.design, { finance });
  const alternative = { ...sized, outlay: appraisal.cashFlow[0].investment };
  if (!appraisal.finance || !isFeasible(sized)) return alternative;
  const { tariff, equityIrr, minDebtCover } = appraisal.finance;
  return { ...alternative, finance: { tariff, equityIrr, minDebtCover } };
}

/**
 * Sizes each sensible mix of the components that may be absent, under each dispatch strategy, and ranks them. A mix
 * whose best design leaves a component out is listed as the smaller mix. Cancelling gives those that are finished.
 */
export function compare(problem: SizingProblem, options: CompareOptions = {}): Comparison {
  const { seed, onProgress, finance, onUpdate } = checkOptions(options, {
    finance: financeSchema().optional(),
    onUpdate: callbackSchema(),
  });
  checkProblem(problem);
  const loanFits = across((_, complain) => checkLoanYears(finance, problem.project.lifetime, complain));
  checkInput(z.object({}).check(loanFits), {});
  const strategies = strategiesOf(problem);
  const trials = mixesOf(problem).flatMap((mix) =>
    strategies.slice(0, hasStrategy(problem, mix) ? undefined : 1).map((strategy): Trial => ({ mix, strategy })),
  );

  const objective = objectiveOf(problem);
  const done = new Map<Trial, Alternative>();
  const soFar = (): Omit<Comparison, "status" | "message"> => ({
    objective,
    ...(finance && { finance }),
    alternatives: ranked([...done.values()], objective),
  });
  // The best design of a larger mix is also the best of any smaller one that allows it.
  const isSettled = ({ mix, strategy }: Trial): boolean =>
    [...done].some(
      ([larger, best]) =>
        larger.strategy === strategy && isFeasible(best) && isWithin(best.components, mix) && isWithin(mix, larger.mix),
    );
  const cancelledAt = trials.findIndex((trial, index) => {
    if (isSettled(trial)) return false;
    const alternative = attempt(problem, trial, { seed, onProgress: partOf(onProgress, index, trials.length) });
    if (alternative.design.status === "cancelled") return true;
    done.set(trial, priced(problem, alternative, finance));
    onUpdate?.(soFar());
    return false;
  });

  const { alternatives } = soFar();
  const feasible = alternatives.filter(isFeasible).length;
  const verdict: Pick<Comparison, "status" | "message"> =
    cancelledAt >= 0
      ? { status: "cancelled", message: `Cancelled after ${cancelledAt} of ${trials.length} alternatives.` }
      : feasible
        ? { status: "converged", message: `${feasible} of ${alternatives.length} alternatives meet the limits.` }
        : { status: "infeasible", message: done.get(trials[0])!.design.message };
  return { ...verdict, ...soFar() };
}
