// The floor of one basin of the cost: the designs near its lowest that lie on the limits which bind there.
import type { Variable } from "../variable.js";
import { dot, minus, plus, type Vector } from "./algebra.js";
import { Bowl } from "./bowl.js";
import { bestOf, type Candidate, type Judge } from "./judge.js";
import { Aims, type Outputs, targetsOf } from "./targets.js";
import { Trend } from "./trend.js";
import { Walls } from "./walls.js";

/** A design, with the trend's values and gradients there. */
interface Site {
  readonly x: Vector;
  readonly values: Outputs;
  readonly slopes: Outputs<Vector>;
}

const RELAXATION = 0.08;
/** A first guess at the share by which the cost rises when every size moves by its scale. */
const FIRST_CURVATURE = 0.3;
/** The share of the cost that passing a limit by all of itself is taken to cost, while that limit has no price. */
const UNKNOWN_PRICE = 0.03;

export class Valley {
  readonly aims: Aims;
  readonly bowl: Bowl;
  /** The order of size of the objective. Rises and roughness are shares of it. */
  readonly level: number;
  /** The lowest design of the trend so far. */
  site: Site;
  /** For each target, how fast the objective falls as it is loosened. */
  prices: Vector;
  /** The scatter of the exact cost about its trend. */
  roughness = 0;
  /** The best design that it has met. */
  best: Candidate;
  walls: Walls;
  private readonly trend: Trend;

  constructor(
    private readonly judge: Judge,
    start: Candidate,
    readonly variables: readonly Variable[],
  ) {
    const { task, session } = judge;
    this.aims = new Aims(judge, targetsOf(judge, 0));
    const size = Math.abs(start.objective);
    this.level = size > 0 && size < Infinity ? size : judge.magnitude(task.objective.indicator);
    this.bowl = new Bowl(variables, judge.scalesAt(start.x), (FIRST_CURVATURE * this.level) / start.x.length);
    this.trend = new Trend(this.aims, session.model(RELAXATION), start);
    this.best = start;
    this.walls = new Walls(this.aims.targets);
    this.prices = this.aims.targets.map(() => 0);
    this.site = this.siteAt(start.x);
    this.step();
  }

  private siteAt(x: Vector, values = this.trend.values(x)): Site {
    const slopes = this.trend.slopes(x);
    this.walls.add(x, values, slopes);
    return { x, values, slopes };
  }

  private bottom({ x, values, slopes }: Site, slope = slopes.objective): { x: Vector; prices: Vector } | undefined {
    const sides = this.walls.sidesAt(x, values, slopes);
    const bottom = this.bowl.bottom(x, slope, sides);
    const prices = values.inequalities.map(() => 0);
    bottom?.prices.forEach((price, i) => (prices[sides[i].target] += price));
    return bottom && { x: bottom.x, prices };
  }

  /** Where Newton's step leads. It also sets the prices. */
  step(): Vector | undefined {
    const bottom = this.bottom(this.site);
    if (bottom) this.prices = bottom.prices;
    return bottom?.x;
  }

  /** The gradient of the objective plus the priced targets. Walls carry all the curvature of theirs. */
  private pricedSlope({ objective, inequalities }: Outputs<Vector>): Vector {
    const { targets } = this.aims;
    return inequalities.reduce((sum, row, k) => (targets[k].isNone ? sum : plus(sum, row, this.prices[k])), objective);
  }

  /** About what it would cost to bring a design with these values within the limits. */
  debt({ inequalities }: Outputs): number {
    const highest = Math.max(0, ...this.prices);
    const priceOf = (k: number): number =>
      this.prices[k] ? Math.max(this.prices[k], 0.1 * highest) : Math.max(UNKNOWN_PRICE * this.level, 0.3 * highest);
    return inequalities.reduce((sum, value, k) => (value > 0 ? sum + value * priceOf(k) : sum), 0);
  }

  /** In how many directions the design can move while it stays on the bounds and limits that bind. */
  get freedom(): number {
    const inside = this.site.x.filter((size, i) => size > this.variables[i].lower && size < this.variables[i].upper);
    return Math.max(1, inside.length - this.prices.filter((price) => price > 0).length);
  }

  /** A random design on the floor, which the bowl puts about `rise` above the bottom, and `width` moves each size. */
  draw(rise: number, width = 0): Vector {
    const { site, bowl } = this;
    const { session } = this.judge;
    const draws = site.x.map(() => session.normal());
    let tilt = bowl.tilt((rise * this.level) / this.freedom, draws);
    if (width) tilt = plus(tilt, bowl.tiltFor(site.x.map((size) => width * size * session.normal())));
    return (this.bottom(site, plus(site.slopes.objective, tilt)) ?? site).x;
  }

  /** The best design within other bounds as the bowl foresees it, and how far above the bottom it is. */
  foresee(variables: readonly Variable[]): { x: Vector; rise: number } | undefined {
    const { x, values, slopes } = this.site;
    const bottom = this.bowl.bottom(x, slopes.objective, this.walls.sidesAt(x, values, slopes), variables);
    if (!bottom) return undefined;
    const step = minus(bottom.x, x);
    return { x: bottom.x, rise: dot(slopes.objective, step) + this.bowl.rise(step) };
  }

  /** Learns the bowl's shape from the gradients at `count` designs around. */
  survey(count: number, rise: number): void {
    const here = this.pricedSlope(this.site.slopes);
    for (let i = 0; i < count; i++) {
      const x = this.draw(rise);
      const { slopes } = this.aims.targets.some(({ isNone }) => isNone)
        ? this.siteAt(x)
        : { slopes: this.trend.slopes(x) };
      this.bowl.learn(minus(x, this.site.x), minus(this.pricedSlope(slopes), here));
      this.judge.report();
    }
  }

  /** The step to `x`, bent back to the limits, whose curvature has carried it off them. */
  private bent(x: Vector, values: Outputs): Vector | undefined {
    const { site } = this;
    const step = minus(x, site.x);
    const inequalities = values.inequalities.map((value, k) => value - dot(site.slopes.inequalities[k], step));
    return this.bottom({ ...site, values: { ...values, inequalities } })?.x;
  }

  /** Newton's method on the trend, until a step promises next to nothing. */
  descend(steps: number): void {
    const merit = (values: Outputs): number => values.objective + 1.5 * this.debt(values);
    for (let count = 0; count < steps; count++) {
      const { site } = this;
      let x = this.step();
      if (!x) {
        // No step near here keeps the limits, so go back to what was best.
        if (site.x !== this.best.x) this.site = this.siteAt(this.best.x);
        return;
      }
      const step = minus(x, site.x);
      if (Math.abs(1.5 * this.debt(site.values) - dot(site.slopes.objective, step)) < 1e-5 * this.level) return;
      let values = this.trend.values(x);
      const isLower = (): boolean => merit(values) < merit(site.values);
      // A wall that was hit must be learnt of, and the step taken from there.
      const isHit = this.walls.areHit(values);
      for (let trial = 0; trial < 3 && !isHit && !isLower(); trial++) {
        x = (trial === 0 && this.bent(x, values)) || plus(site.x, step, 0.35 ** Math.max(1, trial));
        values = this.trend.values(x);
      }
      const next = this.siteAt(x, values);
      this.bowl.learn(minus(x, site.x), minus(this.pricedSlope(next.slopes), this.pricedSlope(site.slopes)));
      if (isLower()) this.site = next;
      this.judge.report();
    }
  }

  /** Corrects the trend by `count` exact samples. */
  correct(count: number, rise: number): void {
    const { site, prices, aims } = this;
    const samples = this.judge.scoreAll([site.x, ...Array.from({ length: count }, () => this.draw(rise))]);
    for (const { x, figures } of samples) this.walls.admit(x, aims.values(figures));
    this.best = bestOf([this.best, ...samples]);
    const spread = this.bowl.spread((rise * this.level) / this.freedom);
    const misses = this.trend.refit(samples, spread).map((miss) => miss.objective + dot(prices, miss.inequalities));
    this.roughness = Math.sqrt(dot(misses, misses) / Math.max(1, misses.length - this.freedom - 1)) / this.level;
    this.site = this.siteAt(site.x);
  }

  /** Takes an exact design as the bottom, whatever the trend says of it. */
  settleAt({ x, figures }: Candidate): void {
    this.site = this.siteAt(x);
    this.walls.admit(x, this.aims.values(figures));
  }
}
