// What the searches for one design share: the compiled models, random numbers, the count of work, and progress.
import { type CompiledModel, compileModel } from "@mg/simulator";
import { uniformFloat64 } from "pure-rand/distribution/uniformFloat64";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import type { SizingOptions } from "../results.js";
import { sizesOf, type Task } from "../task.js";

/** Thrown through the search when `onProgress` cancels it. */
export class Cancelled extends Error {}

/** The evaluations after which progress is shown as half done. How many a search needs is not known beforehand. */
const HALFWAY = 2500;

export class Session {
  evaluations = 0;
  /** A number from 0 to 1. */
  readonly random: () => number;
  private readonly models = new Map<number, CompiledModel>();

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

  model(relaxation: number): CompiledModel {
    const { microgrid, variables, indicators } = this.task;
    if (!this.models.has(relaxation)) {
      this.models.set(
        relaxation,
        compileModel(microgrid, { sizes: variables.map(({ name }) => name), indicators, relaxation }),
      );
    }
    return this.models.get(relaxation)!;
  }

  report(x: readonly number[], feasible: boolean): void {
    const fraction = this.evaluations / (this.evaluations + HALFWAY);
    if (this.onProgress?.({ fraction, sizes: sizesOf(this.task, x), feasible }) === false) throw new Cancelled();
  }
}
