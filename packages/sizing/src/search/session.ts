// What the searches for one design share: the compiled models, random numbers, the count of work, and progress.
import { compileModel } from "@mg/simulator";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { Figures } from "../figures.js";
import type { SizingOptions } from "../results.js";
import { sizesOf, type Task } from "../task.js";

/** Thrown through the search when `onProgress` cancels it. */
export class Cancelled extends Error {}

/** The evaluations after which progress is shown as half done. How many a search needs is not known beforehand. */
const HALFWAY = 2500;

type Point = readonly number[];

/** The compiled model of every scenario. */
export interface Model {
  evaluate(x: Point): Figures;
  derivatives(x: Point): Figures<readonly number[]>;
  evaluateBatch(designs: readonly Point[]): Figures[];
}

export class Session {
  evaluations = 0;
  /** A number from 0 to 1. */
  readonly random: () => number;
  private readonly models = new Map<number, Model>();

  constructor(
    private readonly task: Task,
    seed: number,
    private readonly onProgress: SizingOptions["onProgress"],
  ) {
    const generator = xoroshiro128plus(seed);
    // Small seeds all begin alike.
    generator.jump();
    this.random = () => uniformFloat64(generator);
  }

  nextSeed(): number {
    return Math.floor(this.random() * 2 ** 31);
  }

  model(relaxation: number): Model {
    if (!this.models.has(relaxation)) this.models.set(relaxation, this.compiled(relaxation));
    return this.models.get(relaxation)!;
  }

  private compiled(relaxation: number): Model {
    const { futures, variables, indicators } = this.task;
    const sizes = variables.map(({ name }) => name);
    const models = futures.map(({ microgrid }) => compileModel(microgrid, { sizes, indicators, relaxation }));
    const counted = <Result>(count: number, result: Result): Result => ((this.evaluations += count), result);
    return {
      evaluate: (x) =>
        counted(
          1,
          models.map((model) => model.evaluate(x)),
        ),
      derivatives: (x) =>
        counted(
          1,
          models.map((model) => model.derivatives(x)),
        ),
      evaluateBatch: (designs) => {
        const batches = models.map((model) => model.evaluateBatch(designs));
        return counted(
          designs.length,
          designs.map((_, i) => batches.map((batch) => batch[i])),
        );
      },
    };
  }

  report(x: readonly number[], feasible: boolean): void {
    const fraction = this.evaluations / (this.evaluations + HALFWAY);
    if (this.onProgress?.({ fraction, sizes: sizesOf(this.task, x), feasible }) === false) throw new Cancelled();
  }
}
