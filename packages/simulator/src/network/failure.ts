// Says where and by how much a flow has no solution.
import { show } from "../input/check.js";
import { InputError } from "../input/error.js";
import type { Grid } from "./grid.js";
import { excerptOf, type Moment } from "./moments.js";
import { survey, type Survey } from "./survey.js";
import { lineNameOf } from "./tree.js";

const HALVINGS = 50;

/** The largest share of a step's power that the lines carry, and the flow at that share. */
function mostCarried({ feeder, loads, years }: Grid, moment: Moment): { share: number; flow: Survey } {
  const flowAt = (share: number): Survey => survey(feeder, ...excerptOf(loads, years, [moment], share));
  let [carried, beyond] = [0, 1];
  for (let halving = 0; halving < HALVINGS; halving++) {
    const middle = (carried + beyond) / 2;
    [carried, beyond] = flowAt(middle).failure < 0 ? [middle, beyond] : [carried, middle];
  }
  return { share: carried, flow: flowAt(carried) };
}

/** The error for the first step that has no solution, if there is one. */
export function collapseOf(grid: Grid, surveys: readonly Survey[]): InputError | undefined {
  const year = surveys.findIndex(({ failure }) => failure >= 0);
  if (year < 0) return undefined;
  const step = surveys[year].failure;
  const { share, flow } = mostCarried(grid, { year, step });
  const { buses, lines, inner } = grid.topology;
  const squares = [...Array.from(flow.lowest.values), 1];
  const strays = squares.map((square) => Math.abs(Math.log(square)));
  const bus = strays.indexOf(Math.max(...strays.slice(0, -1)));
  const change = (line: number): number => Math.abs(squares[line] - squares[inner[line]]);
  let weakest = bus;
  for (let line = bus; line < lines.length; line = inner[line]) if (change(line) > change(weakest)) weakest = line;
  const percent = share > 0.99 ? 99 : Number((100 * share).toPrecision(2));
  const message =
    `The power flow has no solution in step ${step + 1} (load[${step}])${surveys.length > 1 ? ` of year ${year + 1}` : ""}: ` +
    `the lines can carry only about ${percent}% of its power before the voltage collapses at ${show(buses[bus].name)}. ` +
    `Most of it is lost along ${show(lineNameOf(lines[weakest]))}. Use stouter cables or a higher voltage, and check that lengths are in km.`;
  return new InputError([{ path: ["network", "lines", lines[weakest].index], message }]);
}
