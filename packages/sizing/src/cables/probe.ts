// The flows of one scenario's sampled steps, under any pick of cables.
import type { Cable, Microgrid } from "@mg/simulator";
import {
  cableCostsOf,
  type Excerpt,
  excerptOf,
  type Feeder,
  feederOf,
  type Grid,
  gridOf,
  type Moment,
  survey,
  type Survey,
  surveysOf,
} from "@mg/simulator/internal";
import type { Choice, Pick } from "./choices.js";
import { distinct, type Group, groupsOf, hardestOf } from "./sample.js";

export class Probe {
  readonly grid: Grid;
  readonly surveys: readonly Survey[];
  readonly groups: readonly Group[];
  readonly hardest: readonly Moment[];
  /** For each line in the feeder's order, the cable of each option, and its present cost on that line. */
  readonly offers: readonly (readonly { cable: Cable<unknown>; cost: number }[])[];
  /** The flows solved so far, counted in lines. */
  work = 0;
  private readonly typical: Excerpt;
  private readonly losses: ArrayLike<number>;

  /** @param known - Steps that were hard under other cables. */
  constructor(microgrid: Microgrid, choices: readonly Choice[], known: readonly Moment[]) {
    const grid = (this.grid = gridOf(microgrid));
    const costs = cableCostsOf(microgrid);
    const { cables } = microgrid.network!;
    const byName = new Map(cables.map((cable, i) => [cable.name, { cable, cost: costs[i] }]));
    this.offers = grid.topology.lines.map(({ index, length }) =>
      choices[index].options.map((name) => {
        const { cable, cost } = byName.get(name)!;
        return { cable, cost: cost * length };
      }),
    );
    this.surveys = surveysOf(grid.feeder, grid.years, grid.loads);
    this.groups = groupsOf(grid, this.surveys);
    this.hardest = distinct([...known, ...hardestOf(this.surveys)]);
    const moments = this.groups.flatMap((group) => group.moments);
    this.typical = excerptOf(grid.loads, grid.years, moments.length ? moments : this.hardest);
    this.losses = this.solve(grid.feeder, this.typical).losses;
  }

  private solve(feeder: Feeder, [conditions, loads]: Excerpt, weights?: Float64Array): Survey {
    this.work += feeder.inner.length * loads.shared.length;
    return survey(feeder, conditions, loads, weights);
  }

  private chosen(pick: Pick): Probe["offers"][number] {
    return this.offers.map((offers, line) => offers[pick[this.grid.topology.lines[line].index]]);
  }

  feederFor(pick: Pick): Feeder {
    return feederOf(
      this.grid.topology,
      this.chosen(pick).map(({ cable }) => cable),
    );
  }

  costOf(pick: Pick): number {
    return this.chosen(pick).reduce((sum, { cost }) => sum + cost, 0);
  }

  /** The hardest steps, with the sources of `years`. */
  hardestWith(years = this.grid.years): (feeder: Feeder) => Survey {
    const excerpt = excerptOf(this.grid.loads, years, this.hardest);
    return (feeder) => this.solve(feeder, excerpt);
  }

  /** For each group, the relative change of its losses from those of the design. */
  changesFor(feeder: Feeder): number[] {
    const { losses } = this.solve(feeder, this.typical);
    let step = 0;
    return this.groups.map(
      ({ moments }) => moments.reduce((sum) => sum + losses[step] / this.losses[step++] - 1, 0) / moments.length,
    );
  }

  /** For each line, the worth of its losses for a unit of resistance, given the worth of each group's in the design. */
  heatFor(feeder: Feeder, worths: readonly number[]): ArrayLike<number> {
    const weights = new Float64Array(this.losses.length);
    let step = 0;
    this.groups.forEach(({ moments }, group) => {
      for (let i = 0; i < moments.length; i++) weights[step] = worths[group] / moments.length / this.losses[step++];
    });
    return this.solve(feeder, this.typical, weights).heat;
  }
}
