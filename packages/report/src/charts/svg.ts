// From a Plot specification to SVG text that stands alone.
import { DOMParser } from "#dom";
import { plot, type PlotOptions } from "@observablehq/plot";
import { escapeText } from "../escape.js";
import { drawLegend, type LegendEntry } from "./legend.js";

/** What every chart takes. */
export interface ChartOptions {
  /** The chart's name for screen readers. It is not drawn: show it in a caption. */
  readonly title?: string;
  /** Pixels, 280 or more. 720 by default. Text keeps its size at any width. */
  readonly width?: number;
  /** Pixels, without the legend, 120 or more. The default suits the chart. */
  readonly height?: number;
}

/** Options of a chart that shows money. */
export interface MoneyChartOptions extends ChartOptions {
  /** Such as `"USD"`. */
  readonly currency?: string;
}

export interface Drawing {
  /** Stands where the caller gives none. */
  readonly title: string;
  /** What the chart shows, for those who cannot see it. */
  readonly description: string;
  readonly legend?: readonly LegendEntry[];
  readonly plot: PlotOptions;
}

function checkPixels(name: string, value: number, least: number): number {
  if (value >= least && value < Infinity) return Math.round(value);
  throw new RangeError(`${name} is ${value}, but must be at least ${least} pixels.`);
}

export const widthOf = ({ width = 720 }: ChartOptions): number => checkPixels("width", width, 280);

const GEOMETRY = /^(d|transform|c?[xy][12]?|width|height)$/;

/** Written here because `outerHTML` differs between documents, and need not be XML. */
function serialize(node: Node): string {
  if (node.nodeType === node.TEXT_NODE) return escapeText(node.textContent ?? "");
  const { localName, attributes, childNodes } = node as Element;
  if (localName === "style") return "";
  const written = Array.from(attributes, ({ name, value }) => {
    if (name.startsWith("aria-")) return "";
    return ` ${name}="${escapeText(GEOMETRY.test(name) ? value.replace(/(\.\d\d)\d+/g, "$1") : value)}"`;
  });
  return `<${localName}${written.sort().join("")}>${Array.from(childNodes, serialize).join("")}</${localName}>`;
}

export function draw(drawing: Drawing, options: ChartOptions): string {
  const width = widthOf(options);
  const height = checkPixels("height", options.height ?? drawing.plot.height ?? (width < 480 ? 240 : 280), 120);
  const document = new DOMParser().parseFromString("<html></html>", "text/html") as unknown as Document;
  const margins = { marginTop: 28, marginRight: 24, marginBottom: 42, marginLeft: 52 };
  const body = plot({ ...margins, color: { type: "identity" }, ...drawing.plot, width, height, document });
  const legend = drawLegend(drawing.legend ?? [], width);
  const total = height + legend.height;
  const title = escapeText(options.title ?? drawing.title);
  return (
    `<svg xmlns="http://www.w3.org/2000/svg" role="img" aria-label="${title}" width="${width}" height="${total}" ` +
    `viewBox="0 0 ${width} ${total}" fill="currentColor" font-family="system-ui, sans-serif" font-size="12">` +
    `<title>${title}</title><desc>${escapeText(drawing.description)}</desc>${legend.markup}` +
    `<g transform="translate(0,${legend.height})" text-anchor="middle">` +
    `${Array.from(body.childNodes, serialize).join("")}</g></svg>`
  );
}
