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
const HALFWAY = 1200;

type Point = readonly number[];

/** The compiled model of every scenario. */
export interface Model {
  evaluate(x: Point): Figures;
  derivatives(x: Point): Figures<readonly number[]>;
  evaluateBatch(designs: readonly Point[]): Figures[];
}

/** What a session shares with those on other forms of its task. */
interface Shared {
  evaluations: number;
  isRough: boolean;
  readonly random: () => number;
  readonly onProgress: SizingOptions["onProgress"];
}

export class Session {
  private readonly models = new Map<number, Model>();
  private shared: Shared;

  constructor(
    private readonly task: Task,
    seed: number,
    onProgress: SizingOptions["onProgress"],
  ) {
    const generator = xoroshiro128plus(seed);
    // Small seeds all begin alike.
    generator.jump();
    this.shared = { evaluations: 0, isRough: true, random: () => uniformFloat64(generator), onProgress };
  }

  /** This session, with the models of another form of its task. */
  on(task: Task): Session {
    const other = new Session(task, 0, undefined);
    other.shared = this.shared;
    return other;
  }

  get evaluations(): number {
    return this.shared.evaluations;
  }

  /** A number from 0 to 1. */
  random(): number {
    return this.shared.random();
  }

  /** A number from the standard normal distribution, by the method of Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.random())) * Math.cos(2 * Math.PI * this.random());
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
    const yearly = indicators.filter((name) => name !== "npc" && name !== "coe");
    const models = futures.map(({ microgrid, years }) =>
      compileModel(microgrid, { sizes, indicators, yearly: years ? yearly : [], relaxation }),
    );
    const counted = <Result>(count: number, result: Result): Result => ((this.shared.evaluations += count), result);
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

  /** From now on, progress shows a design that is worth looking at. */
  markDrafted(): void {
    this.shared.isRough = false;
  }

  report(x: readonly number[], feasible: boolean): void {
    const { evaluations, isRough: rough, onProgress } = this.shared;
    const fraction = evaluations / (evaluations + HALFWAY);
    if (onProgress?.({ fraction, sizes: sizesOf(this.task, x), feasible, rough }) === false) throw new Cancelled();
  }
}
