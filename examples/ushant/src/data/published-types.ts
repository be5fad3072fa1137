import type { Sizes } from "../scenarios.js";

/** Minimum, median, 95th and 99th percentiles and maximum, in percent. */
export type PublishedErrors = readonly number[];

export interface PublishedDesign {
  readonly sizes: Sizes;
  readonly npc: number;
  readonly coe: number;
  readonly renewablePercent: number;
  readonly sheddingPercent: number;
  /** kW. */
  readonly maxShedding: number;
  /** Hours. */
  readonly maxSheddingDuration: number;
}

export interface PublishedAccuracy {
  readonly sd: number | null;
  readonly mae: number;
  readonly mrePercent: number;
  readonly rmse: number;
  readonly etaPercent: number;
}

/** Records by factor have 0 for the exact model. */
export interface PublishedScenario {
  readonly delta: PublishedErrors;
  readonly deltaRelaxed: Readonly<Record<number, PublishedErrors>>;
  readonly deltaOriginal: Readonly<Record<number, PublishedErrors>>;
  /** Percent, for the factors at which runs were rejected. */
  readonly rejected: Readonly<Record<number, number>>;
  readonly best: Readonly<Record<"gradient" | "pso", PublishedDesign>>;
  readonly accuracy: Readonly<
    Record<"gradientAgainstOwnBest" | "gradientAgainstBestOfBoth" | "pso", PublishedAccuracy>
  >;
  /** Minimum, median, mean and maximum, in Julia on an Intel i7-9750H. */
  readonly seconds: Readonly<Record<"gradient" | "pso", readonly number[]>>;
}

export interface PublishedValidation {
  readonly npc: number;
  readonly coe: number;
  readonly generatorHours: number;
  readonly sheddingPercent: number;
  readonly renewablePercent: number;
}
