// The yearly accounts at one tariff.
import type { CashFlowEntry } from "../cash-flow.js";
import type { FinanceTerms } from "./terms.js";

/** One year of the accounts, in the money of that year. Payments are positive. */
export interface YearAccount {
  /** From 0 to the project's lifetime. */
  readonly year: number;
  /** kWh. */
  readonly servedEnergy: number;
  /** The bills that are paid. */
  readonly revenue: number;
  /** Operation, maintenance and fuel. */
  readonly runningCosts: number;
  /** Equipment bought or replaced. In year 0, the whole outlay. */
  readonly purchases: number;
  /** What the equipment is still worth, in the last year. */
  readonly salvage: number;
  /** Received in year 0. */
  readonly grant: number;
  /** Received in year 0. */
  readonly borrowed: number;
  /** Interest and repayment. */
  readonly loanPayment: number;
  /** The part of `loanPayment` that is interest. */
  readonly interest: number;
  /** What is written off against tax. It is not a payment. */
  readonly depreciation: number;
  readonly tax: number;
  /** What the owner receives; negative where the owner pays in. */
  readonly equityCashFlow: number;
  /** Revenue less running costs and tax, over the loan's payment; `null` in a year with no payment. */
  readonly debtCover: number | null;
}

/** What a design spends and sells in each year from 0, in today's money. */
export interface Trade {
  readonly cashFlow: readonly CashFlowEntry[];
  /** kWh. */
  readonly served: readonly number[];
}

/** The interest and the whole payment in each year of a loan of 1. */
function loanSchedule({ rate, years }: NonNullable<FinanceTerms["loan"]>): { interest: number; payment: number }[] {
  const annuity = (count: number): number => (rate ? -Math.expm1(-count * Math.log1p(rate)) / rate : count);
  const payment = 1 / annuity(years);
  // What is owed is the present value of the payments that are left.
  return Array.from({ length: years }, (_, paid) => ({ interest: rate * payment * annuity(years - paid), payment }));
}

/** What is written off in each year: each outlay, in equal parts over the `years` after it. */
function straightLine(outlays: readonly number[], years: number): number[] {
  return outlays.map((_, year) => outlays.slice(Math.max(0, year - years), year).reduce((a, b) => a + b, 0) / years);
}

/** The accounts as a function of the tariff. What does not depend on it is worked out once. */
export function accountsOf({ cashFlow, served }: Trade, terms: FinanceTerms): (tariff: number) => YearAccount[] {
  const { collection = 1, grant: grantShare = 0, inflation = 0, loan, tax: taxation } = terms;
  const priceLevel = cashFlow.map(({ year }) => (1 + inflation) ** year);
  const purchases = cashFlow.map(({ year, investment, replacement }) => (investment + replacement) * priceLevel[year]);
  const grant = grantShare * purchases[0];
  const borrowed = (loan?.share ?? 0) * (purchases[0] - grant);
  const schedule = loan ? loanSchedule(loan) : [];
  const depreciation = taxation && straightLine(purchases.with(0, purchases[0] - grant), taxation.depreciationYears);

  return (tariff) => {
    let losses = 0;
    return cashFlow.map(({ year, om, fuel, salvage }) => {
      const revenue = tariff * collection * served[year] * priceLevel[year];
      const runningCosts = (om + fuel) * priceLevel[year];
      const interest = borrowed * (schedule[year - 1]?.interest ?? 0);
      const loanPayment = borrowed * (schedule[year - 1]?.payment ?? 0);
      const profit = revenue - runningCosts - interest - (depreciation?.[year] ?? 0) - losses;
      losses = Math.max(0, -profit);
      const tax = (taxation?.rate ?? 0) * Math.max(0, profit);
      const earnings = revenue - runningCosts - tax;
      const capital = {
        purchases: purchases[year],
        salvage: salvage * priceLevel[year],
        grant: year ? 0 : grant,
        borrowed: year ? 0 : borrowed,
      };
      return {
        year,
        servedEnergy: served[year],
        revenue,
        runningCosts,
        ...capital,
        loanPayment,
        interest,
        depreciation: depreciation?.[year] ?? 0,
        tax,
        equityCashFlow: capital.grant - capital.purchases + capital.borrowed + capital.salvage + earnings - loanPayment,
        debtCover: loanPayment > 0 ? earnings / loanPayment : null,
      };
    });
  };
}

export function leastCover(accounts: readonly YearAccount[]): number | null {
  const covers = accounts.flatMap(({ debtCover }) => debtCover ?? []);
  return covers.length ? Math.min(...covers) : null;
}
