import { escapeText } from "../escape.js";

export interface LegendEntry {
  readonly label: string;
  readonly color: string;
  /** A block by default. */
  readonly shape?: "line" | "dashed" | "dot";
  readonly opacity?: number;
}

export const DASHES = "5 3";
const ROW = 19;
const SWATCH = 21;
const GAP = 12;

function letterWidth(letter: string): number {
  if (letter.codePointAt(0)! >= 0x1100 || /[mwMW%@]/.test(letter)) return 12;
  if (/[ijlrtf .,:;'()/-]/.test(letter)) return 4.4;
  return /[A-Z]/.test(letter) ? 8.6 : 7.5;
}

/** A generous estimate, in pixels at 12 px, since no font can be measured outside a browser. */
export const textWidth = (text: string): number => [...text].reduce((sum, letter) => sum + letterWidth(letter), 0);

/** The text, cut in the middle if it is wider than `room`: names that begin alike often end differently. */
export function fitText(text: string, room: number): string {
  const line = text.replace(/\s+/g, " ");
  if (textWidth(line) <= room) return line;
  const letters = [...line];
  const cut = (kept: number): string => `${letters.slice(0, kept).join("")}…${letters.slice(-kept).join("")}`;
  let kept = 1;
  while (textWidth(cut(kept + 1)) <= room) kept++;
  return cut(kept);
}

function swatch({ color, shape, opacity = 1 }: LegendEntry): string {
  const paint = escapeText(color);
  if (!shape) return `<rect x="2" y="3" width="14" height="12" fill="${paint}" fill-opacity="${opacity}"/>`;
  if (shape === "dot") return `<circle cx="9" cy="9" r="4" fill="${paint}"/>`;
  return `<path d="M0,9H17" stroke="${paint}" stroke-width="2"${shape === "dashed" ? ` stroke-dasharray="${DASHES}"` : ""}/>`;
}

/** Entries in rows that wrap at `width`. */
export function drawLegend(entries: readonly LegendEntry[], width: number): { markup: string; height: number } {
  let [x, y] = [0, 0];
  const items = entries.map((entry) => {
    const label = fitText(entry.label, width - SWATCH);
    const length = SWATCH + textWidth(label);
    if (x > 0 && x + length > width) [x, y] = [0, y + ROW];
    const place = `translate(${Math.round(x)},${y})`;
    x += length + GAP;
    return `<g transform="${place}">${swatch(entry)}<text x="${SWATCH}" y="13">${escapeText(label)}</text></g>`;
  });
  return { markup: items.join(""), height: entries.length ? y + ROW + 6 : 0 };
}
