// The terms of a business case: their type, and their schema.
import { z } from "zod";
import { across, type Complain, exactlyOne, NOT_NEGATIVE, quantity, SHARE } from "../input/fields.js";

/** How a project is paid for, and what it charges. Give one of `tariff` and `equityReturn`, and get the other. */
export interface FinanceTerms {
  /** The price of each kWh served, in today's money. */
  readonly tariff?: number;
  /** The owner's nominal return, as a share a year. */
  readonly equityReturn?: number;
  /** The share of bills that is paid. 1 by default. */
  readonly collection?: number;
  /** The share of year 0's outlay that is given. 0 by default. */
  readonly grant?: number;
  /** A share of the outlay that the grant leaves, repaid in equal yearly payments. Its rate is nominal. */
  readonly loan?: { readonly share: number; readonly rate: number; readonly years: number };
  /** The yearly rise of the tariff and of every cost. 0 by default. */
  readonly inflation?: number;
  /** Tax on profit. Each purchase is written off in equal parts over `depreciationYears`. */
  readonly tax?: { readonly rate: number; readonly depreciationYears: number };
  /** How many customers are connected at the start, for the cost of each connection. */
  readonly connections?: number;
}

const YEARS = { min: 1, max: 1000, whole: true };

/** A group of fields, which names them to whoever gives it a number. */
function group(fields: z.ZodRawShape, description: string): z.ZodType {
  const form = `{ ${Object.keys(fields).join(", ")} }`;
  return z
    .strictObject(fields, { error: ({ code }) => (code === "invalid_type" ? form : undefined) })
    .meta({ description });
}

export function financeSchema(): z.ZodType {
  return z
    .strictObject({
      tariff: quantity("Price of a kWh served, in today's money. It gives the return.", "per kWh", NOT_NEGATIVE),
      equityReturn: quantity("The owner's nominal return. It gives the tariff.", "share a year", { min: -0.5, max: 1 }),
      collection: quantity("Share of the bills that is paid; 1 by default.", "share", SHARE),
      grant: quantity("Share of year 0's outlay that is given; 0 by default.", "share", SHARE),
      loan: group(
        {
          share: quantity("Share that is borrowed, of the outlay that the grant leaves.", "share", SHARE),
          rate: quantity("Nominal rate of interest.", "share a year", SHARE),
          years: quantity("Years of equal payments; at most the project's life.", "years", YEARS),
        },
        "A loan, taken in year 0.",
      ),
      inflation: quantity("Rise of the tariff and of every cost; 0 by default.", "share a year", {
        min: -0.25,
        max: 1,
      }),
      tax: group(
        {
          rate: quantity("Tax on profit. Losses carry forward.", "share", { min: 0, below: 1 }),
          depreciationYears: quantity("Years over which each purchase is written off.", "years", YEARS),
        },
        "Tax on profit.",
      ),
      connections: quantity("Customers connected at the start. By default, those that the load counts.", "", {
        min: 1,
        whole: true,
      }),
    })
    .partial()
    .check(across((terms, complain) => exactlyOne(terms, "tariff", "equityReturn", complain)))
    .meta({ description: "The business case. Give one of tariff and equityReturn, and get the other." });
}

/** For an object that holds `finance`: a loan must be repaid within the project's life. */
export function checkLoanYears(finance: unknown, lifetime: unknown, complain: Complain): void {
  const years = (finance as FinanceTerms | undefined)?.loan?.years;
  if (typeof years !== "number" || typeof lifetime !== "number" || years <= lifetime) return;
  complain(["finance", "loan", "years"], `is ${years}, but must be at most project.lifetime, which is ${lifetime}.`);
}
