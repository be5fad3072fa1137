import { indicatorInfo, type IndicatorName } from "@mg/simulator";

/**
 * A number for people to read, the same in every locale: `1,234,568`, `12.3`, `0.00123`, `1.23e-9`.
 * @param digits - Significant digits, 3 by default. The whole part is never cut.
 */
export function formatNumber(value: number, digits = 3): string {
  if (Number.isNaN(value)) return "not a number";
  const sign = value < 0 ? "-" : "";
  const size = Math.abs(value);
  if (size === Infinity) return `${sign}∞`;
  const rounded = Number(size.toPrecision(digits));
  if (size !== 0 && (size < 1e-6 || size >= 1e15)) return sign + rounded.toExponential();
  const [whole, fraction] = String(size >= 10 ** (digits - 1) ? Math.round(size) : rounded).split(".");
  return sign + whole.replace(/\B(?=(\d{3})+$)/g, ",") + (fraction ? `.${fraction}` : "");
}

/** A value of a sweep: a number, or a choice. */
export const formatSetting = (value: number | string): string =>
  typeof value === "number" ? formatNumber(value, 6) : value;

/** A share as a percentage. What falls short of the whole never reads "100%". */
export function formatShare(share: number, fewestDigits = 3): string {
  let digits = fewestDigits;
  while (share < 1 && digits < 8 && formatNumber(100 * share, digits) === "100") digits++;
  return `${formatNumber(100 * share, digits)}%`;
}

/** Three digits with their trailing zeros, so that a column of prices lines up. */
export function priceText(price: number | null): string {
  if (price === null) return "–";
  return price >= 1e-6 && price < 99 ? price.toPrecision(3) : formatNumber(price);
}

export function formatMoney(amount: number, currency?: string): string {
  return currency ? `${formatNumber(amount)} ${currency}` : formatNumber(amount);
}

/** Shares, and voltages as shares of the nominal one. */
export const isPercentage = (name: IndicatorName): boolean => ["share", "per unit"].includes(indicatorInfo[name].unit);

/** An indicator's value with its unit: `81.2%`, `0.254 USD/kWh`, `1,200 hours/year`. */
export function formatIndicator(name: IndicatorName, value: number, currency?: string): string {
  const { unit } = indicatorInfo[name];
  if (isPercentage(name)) return formatShare(value, unit === "share" || value < 1 ? 3 : 4);
  if (unit === "money") return formatMoney(value, currency);
  return `${formatNumber(value)} ${unitOf(name, currency)}`;
}

/** For the start of a heading. A first word with capitals of its own, such as "eGen", is left as it is. */
export const capitalized = (text: string): string =>
  text.replace(/^\p{Ll}(?=\p{Ll}* |\p{Ll}*$)/u, (first) => first.toUpperCase());

export const midSentence = (label: string): string => label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());

export const moneyUnit = (currency?: string): string => currency || "currency units";

/** The unit in which an indicator is shown. */
export function unitOf(name: IndicatorName, currency?: string): string {
  const { unit } = indicatorInfo[name];
  if (isPercentage(name)) return "%";
  if (unit === "money") return moneyUnit(currency);
  return unit === "per kWh" && currency ? `${currency}/kWh` : unit;
}

/** An indicator's value in the unit of `unitOf`. */
export const shownValue = (name: IndicatorName, value: number): number => (isPercentage(name) ? 100 * value : value);

export const indicatorHeading = (name: IndicatorName, currency?: string): string =>
  `${indicatorInfo[name].label} (${unitOf(name, currency)})`;
