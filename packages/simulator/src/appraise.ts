import { toNumber } from "@mg/autodiff";
import { z } from "zod";
import { type CashFlowEntry, cashFlowOf } from "./cash-flow.js";
import { type BusinessCase, businessCase } from "./finance/business-case.js";
import { checkLoanYears, financeSchema, type FinanceTerms } from "./finance/terms.js";
import { checkInput } from "./input/check.js";
import { InputError, type InputIssue } from "./input/error.js";
import { across } from "./input/fields.js";
import { kindOf } from "./kinds.js";
import { type Microgrid } from "./microgrid.js";
import { periodsOf } from "./model/run.js";
import { solvedAhead } from "./network/ahead.js";
import { checkSolved } from "./network/outcome.js";
import { yearlyPeaks } from "./network/peak.js";
import { outcomeOf } from "./outcome.js";
import { prepare } from "./prepare.js";
import { purchasesOf } from "./purchases.js";
import type { Indicators, Warning } from "./results.js";
import { internalRate, paybackYear } from "./returns.js";

/** Options of `appraise`. */
export interface AppraisalOptions {
  /**
   * What to compare with. By default, the first generator alone, sized to the peak load, in the same project. If that
   * is owned, with an `investment` of 0, the size that it lacks is bought at its `replacement` price.
   */
  readonly baseline?: Microgrid;
  /** The terms of a business case, which the result's `finance` then holds. */
  readonly finance?: FinanceTerms;
}

/** The microgrid that a design is compared with. */
export interface Baseline {
  /** By component name. */
  readonly sizes: Record<string, number>;
  readonly indicators: Indicators;
  readonly cashFlow: CashFlowEntry[];
}

/** What a funder asks for. With no baseline, because there is no generator, the figures against it are `null`. */
export interface Appraisal {
  /** One entry for each year, from 0 to the project's lifetime. */
  readonly cashFlow: CashFlowEntry[];
  readonly baseline: Baseline | null;
  /** The baseline's net present cost less the design's. */
  readonly saving: number | null;
  /** The first year in which the cumulative undiscounted savings reach 0; `null` if they never do. */
  readonly payback: number | null;
  /** Internal rate of return of the savings against the baseline, not of the project; `null` where none exists. */
  readonly irr: number | null;
  /** The project's own tariff, return and accounts. Present with the option `finance`. */
  readonly finance?: BusinessCase;
  /** `"unequal-service"` where design and baseline serve energies too different to compare, and those of `finance`. */
  readonly warnings: Warning[];
}

/** The share by which the served energies of design and baseline may differ without a warning. */
const LIKE_SERVICE = 0.02;

function onService({ servedEnergy: ours }: Indicators, { servedEnergy: theirs }: Indicators): Warning[] {
  if (Math.abs(ours - theirs) <= LIKE_SERVICE * Math.max(ours, theirs)) return [];
  const message =
    `The design serves ${Math.round(ours)} kWh a year and the baseline ${Math.round(theirs)}. ` +
    "The saving, payback and rate of return put no price on the difference; compare their costs of energy as well.";
  return [{ code: "unequal-service", message }];
}

/** A microgrid's figures, and the kWh that it serves in each year from 0. */
function account(microgrid: Microgrid): Baseline & { readonly served: number[] } {
  const prepared = solvedAhead(prepare(microgrid, 0));
  const outcome = outcomeOf(prepared.plant);
  checkSolved(prepared, outcome);
  return {
    sizes: Object.fromEntries(
      microgrid.components.flatMap((each) => purchasesOf(each)).map(({ name, size }) => [name, size]),
    ),
    indicators: outcome.indicators as Indicators,
    cashFlow: cashFlowOf(prepared, outcome),
    served: [
      0,
      ...periodsOf(prepared.plant, outcome).flatMap(({ length, indicators }) =>
        Array<number>(toNumber(length)).fill(toNumber(indicators.servedEnergy)),
      ),
    ],
  };
}

function accountOfBaseline(microgrid: Microgrid): Baseline {
  try {
    const { sizes, indicators, cashFlow } = account(microgrid);
    return { sizes, indicators, cashFlow };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const issues: readonly InputIssue[] = error.issues;
    throw new InputError(
      issues.map(({ path, message }) => ({ path: ["baseline", ...path], message: `In the baseline: ${message}` })),
    );
  }
}

function generatorAlone({ project, load, components, network }: Microgrid): Microgrid | undefined {
  const generator = components.find((component) => kindOf(component).role === "dispatchable");
  const peaks = generator && network ? yearlyPeaks({ project, load, components, network }) : Array.from(load);
  if (!generator || !peaks) return undefined;
  const peak = peaks.reduce((highest, power) => Math.max(highest, power));
  const { investment, replacement = 0 } = generator.cost;
  // A generator that costs nothing to buy is one that is owned. Only its own size comes free.
  const price = investment || replacement * Math.max(0, 1 - generator.size / peak);
  const cost = { ...generator.cost, investment: price };
  return { project, load, network, components: [{ ...generator, size: peak, cost }] };
}

function againstBaseline(microgrid: Microgrid, { indicators, cashFlow }: Baseline, other?: Microgrid): Appraisal {
  if (!other) return { cashFlow, baseline: null, saving: null, payback: null, irr: null, warnings: [] };
  const baseline = accountOfBaseline(other);
  if (baseline.cashFlow.length !== cashFlow.length) {
    const message = `baseline.project.lifetime is ${other.project.lifetime}, but must be the design's, ${microgrid.project.lifetime}.`;
    throw new InputError([{ path: ["baseline", "project", "lifetime"], message }]);
  }
  const savings = cashFlow.map(({ amount }, year) => baseline.cashFlow[year].amount - amount);
  const saving = baseline.indicators.npc - indicators.npc;
  const warnings = onService(indicators, baseline.indicators);
  return { cashFlow, baseline, saving, payback: paybackYear(savings), irr: internalRate(savings), warnings };
}

/**
 * The cash flow year by year; the payback and rate of return against a baseline such as diesel alone; and with
 * `finance`, the tariff for a return or the return at a tariff.
 */
export function appraise(microgrid: Microgrid, options: AppraisalOptions = {}): Appraisal {
  const schema = z
    .strictObject({ baseline: z.unknown().optional(), finance: financeSchema().optional() })
    .check(across(({ finance }, complain) => checkLoanYears(finance, microgrid?.project?.lifetime, complain)));
  const { finance: terms } = checkInput(schema, options) as AppraisalOptions;
  const design = account(microgrid);
  const appraisal = againstBaseline(microgrid, design, options.baseline ?? generatorAlone(microgrid));
  if (!terms) return appraisal;
  const finance = businessCase(design, terms, microgrid.project.discountRate);
  return { ...appraisal, finance, warnings: [...appraisal.warnings, ...finance.warnings] };
}
