// What a design would come to with other cables: the AC flow of its sampled steps, and the prices of its losses.
import type { IndicatorName } from "@mg/simulator";
import type { Feeder, Survey } from "@mg/simulator/internal";
import { type Figures, readingsOf, worstOf } from "../figures.js";
import { type Scope, signOf } from "../limits.js";
import type { Task } from "../task.js";
import { isOfFlows } from "./aims.js";
import type { Pick } from "./choices.js";
import type { Priced, Prices } from "./prices.js";
import type { Probe } from "./probe.js";

/** An estimate of a pick: the change of the objective, which is minimised, and by how much it passes the limits. */
export interface Estimate {
  readonly pick: Pick;
  readonly objective: number;
  readonly violation: number;
}

/** The rounding by which a sampled step may differ from the same step in its year. */
const ROUNDING = 1e-12;

/** Outweighs any limit that a solved flow can pass. */
const UNSOLVED = 1e9;

/** An extreme of the flows for each line, or for the bus that it feeds. */
function valuesOf(indicator: IndicatorName, { lowest, highest, current }: Survey, { strain }: Feeder): number[] {
  if (indicator === "maxLoading") return Array.from(current.values, (square, line) => Math.sqrt(square * strain[line]));
  return Array.from((indicator === "minVoltage" ? lowest : highest).values, Math.sqrt);
}

export class Outlook {
  private readonly hardest: readonly ((feeder: Feeder) => Survey)[];
  private readonly costs: readonly number[];

  /**
   * @param figures - Those of the design, whose cables are `pick`.
   * @param years - For each scenario, other sizes of its sources to keep the limits with.
   */
  constructor(
    readonly task: Task,
    readonly pick: Pick,
    private readonly figures: Figures,
    readonly probes: readonly Probe[],
    private readonly prices: Prices,
    years: readonly Probe["grid"]["years"][] = [],
  ) {
    this.hardest = probes.map((probe, future) => probe.hardestWith(years[future]));
    this.costs = probes.map((probe) => probe.costOf(pick));
  }

  get work(): number {
    return this.probes.reduce((sum, { work }) => sum + work, 0);
  }

  covers = ({ futures }: Scope, future: number): boolean => futures?.includes(future) ?? true;

  /** What a unit of present cost in one scenario adds to a figure. */
  private perMoney(key: string, future: number): number {
    const { npc, coe } = this.figures[future];
    return key === "npc" ? 1 : (key === "coe" && coe / npc) || 0;
  }

  /** The figures that the objective counts, each with its factor: its own, and those of the limits that sizes restore. */
  private counted(): Priced[] {
    const { task, prices, figures } = this;
    const sign = signOf(task.objective);
    return [[worstOf(readingsOf(task, task.objective), sign, figures), sign], ...prices.bought];
  }

  private readonly worths = new Map<number, { money: number; groups: number[] }>();

  /** What the objective gives, in one scenario, for a unit of present cost and for the losses of each group. */
  worthsIn(future: number): { money: number; groups: number[] } {
    if (this.worths.has(future)) return this.worths.get(future)!;
    const total = (part: (key: string, isOwn: boolean) => number): number =>
      this.counted().reduce(
        (sum, [{ key, terms }, factor], i) =>
          sum + factor * (terms.find(([own]) => own === future)?.[1] ?? 0) * part(key, i === 0),
        0,
      );
    const groups = this.prices.slopes[future].map(({ rise, fall }) =>
      total((key, isOwn) => (isOwn ? (rise[key] + fall[key]) / 2 : rise[key])),
    );
    return this.worths.set(future, { money: total((key) => this.perMoney(key, future)), groups }).get(future)!;
  }

  surveyOf(pick: Pick, future: number): { feeder: Feeder; survey: Survey } {
    const feeder = this.probes[future].feederFor(pick);
    return { feeder, survey: this.hardest[future](feeder) };
  }

  /** Sums over buses and lines, so that mending one of two that are equally bad counts for something. */
  private violationOfFlows(flows: readonly { feeder: Feeder; survey: Survey }[]): number {
    let violation = 0;
    flows.forEach(({ feeder, survey }, future) => {
      if (survey.failure >= 0) return void (violation += UNSOLVED);
      for (const rule of this.task.limits) {
        if (!isOfFlows(rule.indicator) || !this.covers(rule, future)) continue;
        const isOfEach = (rule.indicator === "minVoltage") === (rule.bound === "min");
        const values = isOfEach ? valuesOf(rule.indicator, survey, feeder) : [survey[rule.indicator as "minVoltage"]];
        for (const value of values) violation += Math.max(0, signOf(rule) * (value - rule.limit) - ROUNDING);
      }
    });
    return violation;
  }

  /** @param worst - The violation beyond which the objective is not wanted, and is given as `Infinity`. */
  assess(pick: Pick, worst = Infinity): Estimate {
    const { task, probes, prices } = this;
    const flows = probes.map((_, future) => this.surveyOf(pick, future));
    let violation = this.violationOfFlows(flows);
    if (violation > worst || violation >= UNSOLVED) return { pick, objective: Infinity, violation };
    const changes = probes.map((probe, future) => probe.changesFor(flows[future].feeder));
    const outlays = probes.map((probe, future) => probe.costOf(pick) - this.costs[future]);
    for (const { reading, factor, room } of prices.held) {
      const change = reading.terms.reduce((sum, [future, weight]) => {
        const slopes = prices.slopes[future].map(
          ({ rise, fall }, group) => (changes[future][group] > 0 ? rise : fall)[reading.key],
        );
        return sum + weight * (dot(slopes, changes[future]) + outlays[future] * this.perMoney(reading.key, future));
      }, 0);
      violation += Math.max(0, factor * change - room - ROUNDING);
    }
    const { indicator } = task.objective;
    const objective = probes.reduce((sum, _, future) => {
      const { money, groups } = this.worthsIn(future);
      const extreme = isOfFlows(indicator)
        ? flows[future].survey[indicator as "minVoltage"] - this.figures[future][indicator]
        : 0;
      return (
        sum +
        money * outlays[future] +
        dot(groups, changes[future]) +
        signOf(task.objective) * task.futures[future].weight * extreme
      );
    }, 0);
    return { pick, objective, violation };
  }
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
