import type { Block } from "../page.js";

// Widths of the column of text, in pixels.
const PAGE = 720;
const PHONE = 340;

/** A chart drawn for a page and again for a phone, since a drawing that is scaled down takes its text with it. */
export function figure(caption: string, chart: (width: number) => string): Block {
  const svg = `<div class="on-page">${chart(PAGE)}</div><div class="on-phone">${chart(PHONE)}</div>`;
  return { type: "figure", caption, svg };
}
