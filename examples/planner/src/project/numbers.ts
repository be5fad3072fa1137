// Numbers as people type and read them.
import { formatIndicator, formatNumber } from "@mg/report/text";

/**
 * The number that was typed, nothing for an empty field, and otherwise the text itself, which the project's check then
 * refuses beside the field. A comma counts only between groups of thousands, as the page writes them.
 */
export function readNumber(text: string): number | string | undefined {
  const trimmed = text.trim();
  if (!trimmed) return undefined;
  const plain = /^-?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/.test(trimmed) ? trimmed.replaceAll(",", "") : trimmed;
  return /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(plain) && Number.isFinite(+plain) ? +plain : trimmed;
}

/** Drops the noise that arithmetic leaves in a decimal, as in 0.07 × 100. */
export const tidy = (value: number): number => Number(value.toPrecision(12));

/** The first of 1, 2, 5, 10, 20… that is at least `value`. */
export function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return [1, 2, 5, 10].map((digit) => tidy(digit * power)).find((round) => round >= tidy(value)) ?? 1;
}

export const percent = (share: number): string => formatIndicator("renewableFraction", share);

const multiples = [
  [1e9, "bn", "TWh"],
  [1e6, "M", "GWh"],
  [1e3, "k", "MWh"],
] as const;

/** `12.3M` */
export function shortMoney(amount: number): string {
  const multiple = Math.abs(amount) >= 1e4 && multiples.find(([size]) => Math.abs(amount) >= size);
  return multiple ? formatNumber(amount / multiple[0]) + multiple[1] : formatNumber(amount);
}

/** `6.77 GWh` */
export function energy(kilowattHours: number): string {
  const [size, , unit] = multiples.find(([size]) => kilowattHours >= size) ?? [1, "", "kWh"];
  return `${formatNumber(kilowattHours / size)} ${unit}`;
}
