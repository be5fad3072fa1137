// The parts of a view that a worker makes and the page lays out.
import type { Block, Table } from "@mg/report";
import type { Appraisal } from "@mg/simulator";
import type { Design } from "@mg/sizing";
import type { Work } from "../project/work.js";

/** A design with its money, and the work that it is for. */
export interface Appraised {
  readonly work: Work;
  readonly design: Design;
  readonly appraisal: Appraisal;
}

export interface Width {
  /** Pixels. */
  readonly width: number;
}

/** A table that is `folded` is shown on request, and one with `csv` can be downloaded. */
export type Piece =
  | Extract<Block, { type: "highlights" | "gallery" }>
  | { readonly type: "text" | "notice"; readonly text: string }
  | (Table & {
      readonly type: "table";
      readonly caption: string;
      readonly total?: boolean;
      readonly folded?: boolean;
      readonly csv?: { name: string; text: string };
    });

/** As in the style of `.pair`. */
const [LEAST_HALF, GAP] = [440, 32];

/** Charts, two abreast where there is room. */
export function gallery(
  { width }: Width,
  charts: readonly (false | readonly [caption: string, draw: (width: number) => string])[],
): Piece {
  const drawn = charts.filter((chart) => chart !== false);
  const each = drawn.length > 1 && width >= 2 * LEAST_HALF + GAP ? Math.floor((width - GAP) / 2) : width;
  return { type: "gallery", figures: drawn.map(([caption, draw]) => ({ caption, svg: draw(each) })) };
}
