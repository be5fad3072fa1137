// What losses really cost a design: fuel and wear in the hours when they occur, and the plant that it takes to keep the limits.
import type { CompiledModel, IndicatorName } from "@mg/simulator";
import { compilerWithLosses, type Survey } from "@mg/simulator/internal";
import { type Figures, type Reading, readingsOf, valueOf, worstOf } from "../figures.js";
import { limitPrices } from "../limit-prices.js";
import { isCost, type Rule, signOf } from "../limits.js";
import { holding } from "../search/whole-units.js";
import { microgridsAt, type Task } from "../task.js";
import { isOfFlows, isOfLines } from "./aims.js";
import type { Group } from "./sample.js";

type Point = readonly number[];

/** The flows of one scenario at a design. */
export interface Sampled {
  readonly surveys: readonly Survey[];
  readonly groups: readonly Group[];
}

/** One figure of one limit, as a number that must not rise above `room`, in units of the limit. */
export interface Check {
  readonly reading: Reading;
  readonly factor: number;
  readonly room: number;
}

/** A figure, and by how much the objective worsens for each unit that it rises, once the sizes have followed. */
export type Priced = readonly [Reading, number];

export interface Prices {
  /** For each scenario and group, the change of each figure for a unit of relative rise in the group's losses, and of fall. */
  readonly slopes: readonly (readonly { readonly rise: Figures[number]; readonly fall: Figures[number] }[])[];
  /** The limits that no size can restore, which the cables must therefore keep. */
  readonly held: readonly Check[];
  /** The others that bind. */
  readonly bought: readonly Priced[];
}

/** The relative change of losses over which slopes are taken: about that from one size of cable to the next. */
const CHANGE = 0.3;

/** Smooths the jumps of running hours, which would drown the slopes. */
const RELAXATION = 0.05;

/** The relative changes of sizes that are tried to restore the limits, and the halvings that follow. */
const [REACHES, HALVINGS] = [[0.01, 0.05, 0.25, 1], 6];

/** The model of a scenario, with the losses of some groups multiplied by a factor. */
type Strainer = (groups: readonly Group[], factor: number) => CompiledModel<string>;

function strainerOf(task: Task, future: number, x: Point, { surveys }: Sampled): Strainer {
  const { futures, variables, indicators } = task;
  const yearly = futures[future].years ? indicators.filter((name) => name !== "npc" && name !== "coe") : [];
  const options = { sizes: variables.map(({ name }) => name), indicators, yearly, relaxation: RELAXATION };
  const compile = compilerWithLosses(microgridsAt(task, x)[future], options);
  return (groups, factor) =>
    compile(
      surveys.map((survey, year) => {
        const losses = Float64Array.from(survey.losses);
        for (const { steps } of groups) for (const step of steps[year]) losses[step] *= factor;
        return losses;
      }),
    );
}

/** The least worsening of `objective` by which sizes, one alone or all in proportion, bring the design to `isKept`. */
function cheapestRepair(
  task: Task,
  x: Point,
  movable: readonly number[],
  judge: (x: Point) => { objective: number; isKept: boolean },
): number | undefined {
  const start = judge(x).objective;
  const costs = [movable, ...(movable.length > 1 ? movable.map((i) => [i]) : [])].flatMap((moved) =>
    [1, -0.5].flatMap((direction) => {
      const at = (reach: number): ReturnType<typeof judge> =>
        judge(
          task.variables.map(({ lower, upper }, i) =>
            moved.includes(i)
              ? Math.min(upper, Math.max(lower, x[i] + direction * reach * (x[i] || task.peakLoad / 10)))
              : x[i],
          ),
        );
      let [near, far] = [0, REACHES.find((reach) => at(reach).isKept)];
      if (far === undefined) return [];
      for (let halving = 0; halving < HALVINGS; halving++) {
        const middle: number = (near + far) / 2;
        [near, far] = at(middle).isKept ? [near, middle] : [middle, far];
      }
      return [Math.max(0, at(far).objective - start)];
    }),
  );
  return costs.length ? Math.min(...costs) : undefined;
}

/** Where limits pull against each other, as a budget does against service, no one change of sizes restores them all. */
function byMultipliers(task: Task, x: Point, exact: Figures, movable: readonly number[]): Priced[] {
  const limits = task.limits.filter(({ indicator }) => !isOfLines(indicator));
  const others = [...x.keys()].filter((i) => !movable.includes(i));
  return limitPrices({ ...task, limits, variables: holding(task.variables, others, x) }, x).map(
    ({ derivative, indicator, bound, limit }) => {
      const rule = limits.find((each) => each.indicator === indicator && each.bound === bound && each.limit === limit)!;
      return [worstOf(readingsOf(task, rule), signOf(rule), exact), -signOf(task.objective) * derivative];
    },
  );
}

/**
 * @param exact - The figures of the design, whose free sizes are `x`.
 * @param movable - The positions of the sizes that may change a little without changing the flows.
 */
export function pricesAt(
  task: Task,
  x: Point,
  exact: Figures,
  sampled: readonly Sampled[],
  movable: readonly number[],
): Prices {
  const strainers = sampled.map((flows, future) => strainerOf(task, future, x, flows));
  const base = strainers.map((strained) => strained([], 1).evaluate(x) as Figures[number]);
  const slopes = sampled.map((flows, future) =>
    flows.groups.map((group) => {
      const [rise, fall] = [CHANGE, -CHANGE].map((change) => {
        const figures = Object.entries(strainers[future]([group], 1 + change).evaluate(x));
        return Object.fromEntries(figures.map(([key, value]) => [key, (value - base[future][key]) / change || 0]));
      });
      return { rise, fall };
    }),
  );
  const checksOf = (rules: readonly Rule[]): Check[] =>
    rules.flatMap((rule) =>
      readingsOf(task, rule).map((reading) => {
        const factor = signOf(rule) / (Math.abs(rule.limit) || 1);
        return { reading, factor, room: factor * (rule.limit - valueOf(reading, exact)) };
      }),
    );
  const ofPlant = checksOf(task.limits.filter(({ indicator }) => !isOfLines(indicator)));
  const ofLosses = checksOf(task.limits.filter(({ indicator }) => isOfLines(indicator) && !isOfFlows(indicator)));
  const unpriced = { slopes, held: [...ofPlant, ...ofLosses], bought: [] };
  if (!movable.length) return unpriced;

  const strained = sampled.map((flows, future) => strainers[future](flows.groups, 1 + CHANGE));
  const figuresAt = (point: Point): Figures => strained.map((model) => model.evaluate(point));
  const lost = ({ reading, factor }: Check, figures: Figures): number =>
    factor * (valueOf(reading, figures) - valueOf(reading, base));
  const breaks = (figures: Figures) => (check: Check) => lost(check, figures) > Math.max(0, check.room);
  const before = figuresAt(x);
  const bought = ofPlant.filter(breaks(before));
  if (!bought.length) return unpriced;
  const cost = cheapestRepair(task, x, movable, (point) => {
    const figures = figuresAt(point);
    const values = readingsOf(task, task.objective).map(
      (reading) => signOf(task.objective) * valueOf(reading, figures),
    );
    return { objective: Math.max(...values), isKept: !ofPlant.some(breaks(figures)) };
  });
  const price = cost === undefined ? NaN : cost / bought.reduce((sum, check) => sum + lost(check, before), 0);
  const isSimple = cost !== undefined && !bought.some(({ reading }) => isCost(reading.key as IndicatorName));
  const priced = isSimple
    ? bought.map(({ reading, factor }): Priced => [reading, factor * price])
    : byMultipliers(task, x, exact, movable);
  return priced.length ? { slopes, held: ofLosses, bought: priced } : unpriced;
}
