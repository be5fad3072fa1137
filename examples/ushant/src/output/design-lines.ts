// The table of designs that `npm start` prints.
import { styleText } from "node:util";
import type { PublishedDesign } from "../data/published-types.js";
import { componentNames } from "../scenarios.js";
import type { Design } from "../study/assess.js";
import { formatDuration, formatNumber } from "./format.js";

export interface DesignRow {
  readonly cells: readonly string[];
  readonly style?: "dim";
}

const header = [
  ["", "Solar", "Wind", "Battery", "Diesel", "Cost", "Energy", "Shed", "Renewable", "Time"],
  ["", "kW", "kW", "kWh", "kW", "$", "$/kWh", "%", "%", ""],
];

/** Our design, in the terms that the thesis prints. */
export function asPublished({ sizes, indicators }: Design): PublishedDesign {
  const { npc, coe, maxShedding, maxSheddingDuration, renewableFraction, sheddingFraction } = indicators;
  const shares = { renewablePercent: 100 * renewableFraction, sheddingPercent: 100 * sheddingFraction };
  return { sizes, npc, coe, ...shares, maxShedding, maxSheddingDuration };
}

function cellsOf(label: string, design: PublishedDesign, seconds: number): string[] {
  return [
    `  ${label}`,
    ...componentNames.map((name) => (design.sizes[name] ? formatNumber(design.sizes[name]) : "–")),
    formatNumber(design.npc),
    formatNumber(design.coe, 3),
    formatNumber(design.sheddingPercent, 2),
    formatNumber(design.renewablePercent, 1),
    formatDuration(seconds),
  ];
}

export function ourRow(label: string, design: Design, seconds: number): DesignRow {
  return { cells: cellsOf(label, asPublished(design), seconds) };
}

export function thesisRow(label: string, design: PublishedDesign, seconds: number): DesignRow {
  return { cells: cellsOf(label, design, seconds), style: "dim" };
}

/** Sections of rows under one header. */
export function designLines(sections: readonly { title: string; rows: readonly DesignRow[] }[]): string[] {
  const all = [...header, ...sections.flatMap(({ rows }) => rows.map(({ cells }) => cells))];
  const widths = header[0].map((_, column) => Math.max(...all.map((cells) => cells[column].length)));
  const align = (cells: readonly string[]): string =>
    cells
      .map((cell, column) => (column === 0 ? cell.padEnd(widths[column]) : cell.padStart(widths[column])))
      .join("  ")
      .trimEnd();
  const coloured = process.stdout.isTTY && process.stdout.hasColors();
  const styled = (text: string, style?: "bold" | "dim"): string => (coloured && style ? styleText(style, text) : text);
  return [
    ...header.map(align),
    ...sections.flatMap(({ title, rows }, index) => [
      ...(index > 0 ? [""] : []),
      styled(title, "bold"),
      ...rows.map(({ cells, style }) => styled(align(cells), style)),
    ]),
  ];
}
