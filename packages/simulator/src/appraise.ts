import { toNumber } from "@mg/autodiff";
import { z } from "zod";
import { defaultBaseline, ENLARGED, type NamedBaseline } from "./baseline.js";
import { type CashFlowEntry, cashFlowOf } from "./cash-flow.js";
import { type BusinessCase, businessCase } from "./finance/business-case.js";
import { checkLoanYears, financeSchema, type FinanceTerms } from "./finance/terms.js";
import { checkInput } from "./input/check.js";
import { InputError, type InputIssue } from "./input/error.js";
import { across } from "./input/fields.js";
import { type Microgrid } from "./microgrid.js";
import { periodsOf } from "./model/run.js";
import { solvedAhead } from "./network/ahead.js";
import { checkSolved } from "./network/outcome.js";
import { outcomeOf } from "./outcome.js";
import { prepare } from "./prepare.js";
import { purchasesOf } from "./purchases.js";
import type { Indicators, Warning } from "./results.js";
import { internalRate, paybackYear } from "./returns.js";

/** Options of `appraise`. */
export interface AppraisalOptions {
  /**
   * What to compare with. By default the equipment that is owned, which has an `investment` of 0, as it stands, with
   * more generator capacity only if it cannot serve the load. Where nothing is owned, the first generator alone, sized
   * to the peak load.
   */
  readonly baseline?: Microgrid;
  /** The terms of a business case, which the result's `finance` then holds. */
  readonly finance?: FinanceTerms;
}

/** The microgrid that a design is compared with. */
export interface Baseline {
  /** Words for it in a sentence, such as "the existing plant". Absent where its sizes say enough, as for diesel alone. */
  readonly name?: string;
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

const grouped = (energy: number): string => Math.round(energy).toLocaleString("en-GB");

function onService({ servedEnergy: ours }: Indicators, { servedEnergy: theirs }: Indicators): Warning[] {
  if (Math.abs(ours - theirs) <= LIKE_SERVICE * Math.max(ours, theirs)) return [];
  const message =
    `The design serves ${grouped(ours)} kWh a year and the baseline ${grouped(theirs)}. ` +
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

/** A future in which a design is appraised. */
export interface Case {
  /** Those of all cases add up to 1. */
  readonly weight: number;
  readonly microgrid: Microgrid;
  /** It is asked for once the microgrid has been checked. */
  baseline(): NamedBaseline | undefined;
}

/** The weighted mean of records and lists, number by number. What one of them lacks counts as 0 there. */
function weighted<T>(values: readonly T[], cases: readonly Case[]): T {
  const known = values.filter((value) => value !== undefined);
  if (known.length === values.length && values.every((value) => value === values[0])) return values[0];
  if (typeof known[0] === "number")
    return values.reduce((sum, value, i) => sum + cases[i].weight * Number(value ?? 0), 0) as T;
  const entries = [...new Set(known.flatMap((value) => Object.keys(value as object)))].map((key) => {
    const parts = values.map((value) => value?.[key as keyof T]);
    return [key, key === "year" ? parts.find((part) => part !== undefined) : weighted(parts, cases)];
  });
  return (Array.isArray(known[0]) ? entries.map(([, value]) => value) : Object.fromEntries(entries)) as T;
}

function againstBaseline({ indicators, cashFlow }: Baseline, baseline?: Baseline): Appraisal {
  if (!baseline) return { cashFlow, baseline: null, saving: null, payback: null, irr: null, warnings: [] };
  const savings = cashFlow.map(({ amount }, year) => baseline.cashFlow[year].amount - amount);
  const saving = baseline.indicators.npc - indicators.npc;
  const warnings = onService(indicators, baseline.indicators);
  return { cashFlow, baseline, saving, payback: paybackYear(savings), irr: internalRate(savings), warnings };
}

function baselineOf(cases: readonly Case[]): Baseline | undefined {
  const others = cases.map((each) => each.baseline());
  if (!others.every((other) => other !== undefined)) return undefined;
  const accounts = others.map(({ microgrid }, i) => {
    const baseline = accountOfBaseline(microgrid);
    const [theirs, ours] = [microgrid, cases[i].microgrid].map(({ project }) => project.lifetime);
    if (theirs === ours) return baseline;
    const message = `baseline.project.lifetime is ${theirs}, but must be the design's, ${ours}.`;
    throw new InputError([{ path: ["baseline", "project", "lifetime"], message }]);
  });
  // What is owned may have to be enlarged in some futures only.
  const { name } = others.find((other) => other.name === ENLARGED) ?? others[0];
  return { ...weighted(accounts, cases), ...(name !== undefined && { name }) };
}

/** The appraisal of the weighted mean of several cases' cash flows. */
export function appraiseCases(cases: readonly Case[], terms?: FinanceTerms): Appraisal {
  const lifetime = Math.min(...cases.map(({ microgrid }) => microgrid?.project?.lifetime));
  const schema = z
    .strictObject({ finance: financeSchema().optional() })
    .check(across(({ finance }, complain) => checkLoanYears(finance, lifetime, complain)));
  const { finance: checked } = checkInput(schema, { finance: terms }) as AppraisalOptions;
  const accounts = cases.map(({ microgrid }) => ({ ...account(microgrid), rate: microgrid.project.discountRate }));
  const design = weighted(accounts, cases);
  const appraisal = againstBaseline(design, baselineOf(cases));
  if (!checked) return appraisal;
  const finance = businessCase(design, checked, design.rate);
  return { ...appraisal, finance, warnings: [...appraisal.warnings, ...finance.warnings] };
}

/**
 * The cash flow year by year; the payback and rate of return against a baseline such as what is owned or diesel alone;
 * and with `finance`, the tariff for a return or the return at a tariff.
 */
export function appraise(microgrid: Microgrid, options: AppraisalOptions = {}): Appraisal {
  checkInput(z.strictObject({ baseline: z.unknown().optional(), finance: z.unknown().optional() }), options);
  const baseline = (): NamedBaseline | undefined =>
    options.baseline ? { microgrid: options.baseline } : defaultBaseline(microgrid);
  return appraiseCases([{ weight: 1, microgrid, baseline }], options.finance);
}
