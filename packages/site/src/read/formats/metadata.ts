import { clean, kindOf, widthOf } from "../table/cells.js";
import type { Row } from "../types.js";

/** A number from a header, with either decimal mark. */
export function toNumber(value: unknown): number | undefined {
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  const match = /^[-+]?(?:\d+(?:[.,]\d+)?|\.\d+)(?![\d/:-])/.exec(clean(value).replace("−", "-"));
  return match ? Number(match[0].replace(",", ".")) : undefined;
}

/** The rows above a header as lines of text. */
export function textOf(preamble: readonly Row[]): string {
  return preamble
    .slice(0, 200)
    .map((row) => row.map(clean).join(" ").trim().slice(0, 1000))
    .join("\n");
}

/** The row of values under a row of labels, with any text that a delimiter cut in two put together again. */
function below(labels: Row, values: Row = []): Row {
  const cells = values.slice(0, Math.min(widthOf(values), 200));
  const isText = (index: number): boolean => kindOf(cells[index]) === "text";
  while (cells.length > widthOf(labels)) {
    const cuts = [...cells.keys()].filter((index) => isText(index) && isText(index - 1));
    const cut = cuts.find((index) => String(cells[index]).startsWith(" ")) ?? cuts.at(-1);
    if (cut === undefined) break;
    cells.splice(cut, 1);
  }
  return cells;
}

/** The number that goes with a label: after it in the same cell, in the next cell, or in the cell below. */
export function labelled(preamble: readonly Row[], label: RegExp): number | undefined {
  for (const [line, row] of preamble.slice(0, 200).entries()) {
    for (const [index, cell] of row.entries()) {
      const text = clean(cell).slice(0, 200);
      const match = label.exec(text);
      if (!match) continue;
      const rest = text.slice(match.index + match[0].length).replace(/^(?:\s|\([^()]*\)|[:=])*/, "");
      const value =
        rest === "" ? (toNumber(row[index + 1]) ?? toNumber(below(row, preamble[line + 1])[index])) : toNumber(rest);
      if (value !== undefined) return value;
    }
  }
  return undefined;
}

/** The latitude and longitude that a header gives under their usual labels. */
export function placeOf(preamble: readonly Row[]): { latitude?: number; longitude?: number } {
  return {
    latitude: labelled(preamble, /\blat(itude)?\b/i),
    longitude: labelled(preamble, /\b(lon|long|lng|longitude)\b/i),
  };
}

/** A property of parsed JSON, or undefined where the path does not exist. */
export function dig(value: unknown, ...path: (string | number)[]): unknown {
  return path.reduce((inner, key) => (isRecord(inner) ? inner[key] : undefined), value);
}

export function isRecord(value: unknown): value is Record<string | number, unknown> {
  return typeof value === "object" && value !== null;
}
