// A project file has shares from 0 to 1. The page shows and takes them in per cent.
import { tidy } from "../project/numbers.js";

/** Voltages count too, as the charts give them in per cent of the nominal one. */
export const isShare = (unit = ""): boolean => /^share|^per unit$/.test(unit);

export const percentUnit = (unit: string): string => unit.replace(/^share|^per unit$/, "%");

/** A number, or each number of a list, times `factor`. Text that was typed in error stays as it is. */
function times(value: unknown, factor: number): unknown {
  if (Array.isArray(value)) return value.map((item) => times(item, factor));
  return typeof value === "number" ? tidy(value * factor) : value;
}

export const toPercent = (value: unknown): unknown => times(value, 100);
export const fromPercent = (value: unknown): unknown => times(value, 0.01);

/** Advice on writing shares in a file, and the unit that a percentage makes needless. */
const fileTalk = / (That is 100%; w|W)rite \S+% as \S+\.(?= |$)| \((share[^)]*|per unit)\)/g;
const amount = /(?<=\b(?:is|from|to|least|most|above|below|such as) |; )-?\d+(\.\d+)?(e[-+]?\d+)?(?![\d%]|\.\d)/g;

/** A message or a hint about a share, with its numbers in per cent. */
export const inPercent = (text: string): string =>
  text.replace(fileTalk, "").replace(amount, (number) => `${tidy(100 * Number(number))}%`);
