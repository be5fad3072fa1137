import type { ScaleOptions } from "@observablehq/plot";
import { formatNumber } from "../format.js";
import { DAY, formatDay, MONTHS } from "../timeline.js";
import { fitText, textWidth } from "./legend.js";

/** The least and the greatest of the values, `[0, 0]` of none. A chart would drop what is not finite, so that throws. */
export function extentOf(name: string, values: ArrayLike<number>): [number, number] {
  let [least, greatest] = [Infinity, -Infinity];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isFinite(values[i]))
      throw new RangeError(`${name}[${i}] is ${values[i]}, but must be a finite number.`);
    least = Math.min(least, values[i]);
    greatest = Math.max(greatest, values[i]);
  }
  return values.length ? [least, greatest] : [0, 0];
}

/** A domain that holds the values and has some width. */
export function domainOf(values: ArrayLike<number>): [number, number] {
  const [least, greatest] = extentOf("values", values);
  if (greatest - least > 1e-9 * Math.abs(greatest)) return [least, greatest];
  const margin = Math.abs(greatest) / 10;
  return margin ? [least - margin, greatest + margin] : [0, 1];
}

const MULTIPLES = [
  [1e9, "bn"],
  [1e6, "M"],
  [1e3, "k"],
] as const;

function numberAxis(label: string, values: ArrayLike<number>): ScaleOptions & { tickFormat(value: number): string } {
  const domain = domainOf(values);
  const largest = Math.max(...domain.map(Math.abs));
  const [multiple, suffix] = (largest >= 5e4 && MULTIPLES.find(([least]) => largest >= least)) || [1, ""];
  const tickFormat = (value: number): string => {
    if (value === 0) return "0";
    return largest < 1e-3 ? Number(value.toPrecision(8)).toExponential() : formatNumber(value / multiple, 8) + suffix;
  };
  return { type: "linear", label, labelArrow: "none", domain, tickFormat };
}

/** A horizontal axis that holds the values, `room` pixels long. */
export function across(label: string, values: ArrayLike<number>, room: number): ScaleOptions {
  const ticks = Math.max(2, Math.floor(room / 75));
  return { ...numberAxis(label, values), ticks, nice: true, labelAnchor: "center", labelOffset: 38 };
}

/** A vertical axis that holds the values, and the margin that its numbers need. */
export function upward(label: string, values: ArrayLike<number>): { y: ScaleOptions; marginLeft: number } {
  const axis = numberAxis(label, values);
  const [least, greatest] = domainOf(values);
  const step = 10 ** Math.floor(Math.log10((greatest - least) / 4));
  const samples = [least, greatest].flatMap((end) => [0, 1].map((i) => (Math.floor(end / step) + i) * step));
  const marginLeft = Math.ceil(Math.max(44, 14 + Math.max(...samples.map((tick) => textWidth(axis.tickFormat(tick))))));
  return { y: { ...axis, ticks: 5, nice: least < 0 ? 20 : 5, grid: true }, marginLeft };
}

/** One row for each label, by index, with the margin and the height that they need. */
export function rows(
  labels: readonly string[],
  width: number,
  rowHeight = 28,
): { y: ScaleOptions; marginLeft: number; marginTop: number; height: number } {
  const fitted = labels.map((label) => fitText(label, width * 0.45));
  const domain = labels.map((_, index) => index);
  return {
    y: { type: "band", domain, label: null, tickSize: 0, padding: 0.25, tickFormat: (i: number) => fitted[i] },
    marginLeft: Math.ceil(Math.max(10, ...fitted.map(textWidth))) + 14,
    marginTop: 6,
    height: Math.max(120, 52 + rowHeight * labels.length),
  };
}

/** A horizontal axis of dates, between two times in milliseconds. Its ticks need no label. */
export function dates(from: number, to: number, width: number): ScaleOptions {
  const days = (to - from) / DAY;
  const tickFormat = (date: Date): string => {
    if (+date % DAY) return date.toISOString().slice(11, 16);
    if (days < 100 || date.getUTCDate() > 1) return formatDay(+date);
    return days > 370 && date.getUTCMonth() === 0 ? String(date.getUTCFullYear()) : MONTHS[date.getUTCMonth()];
  };
  return { type: "utc", domain: [from, to], label: null, ticks: Math.floor(width / 80), tickFormat };
}
