// Finds the bottom of the exact cost's trend, from a design in its basin.
import type { Variable } from "../variable.js";
import { minus } from "./algebra.js";
import { mend, push } from "./edges.js";
import type { Candidate, Judge } from "./judge.js";
import { Valley } from "./valley.js";

/** The first samples lie about this share of the cost above the bottom. */
const FIRST_RISE = 2e-3;
const HIGHEST_RISE = 0.02;
const ROUNDS = 3;

/** The valley around `start`, within the bounds of `variables`, with its shape learnt. */
export function locate(judge: Judge, start: Candidate, variables: readonly Variable[]): Valley {
  const valley = new Valley(judge, start, variables);
  valley.descend(10);
  valley.survey(2 * valley.freedom + 2, FIRST_RISE);
  valley.descend(10);
  return valley;
}

/** Corrects a valley's bias, until its bottom moves no more than its teeth would explain. */
export function calibrate(judge: Judge, valley: Valley): Valley {
  mend(judge, valley, judge.score(valley.site.x));
  for (let round = 0, rise = FIRST_RISE; round < ROUNDS; round++) {
    valley.correct(2 * valley.freedom + 8, rise);
    const before = valley.site.x;
    valley.descend(6);
    mend(judge, valley, judge.score(valley.site.x));
    const moved = valley.bowl.rise(minus(valley.site.x, before)) / valley.level;
    if (moved < valley.roughness) break;
    // Samples close in as the bottom settles, but stay far enough apart to see the trend through the teeth.
    rise = Math.min(HIGHEST_RISE, Math.max(8 * valley.roughness, moved, rise / 2));
  }
  push(judge, valley);
  return valley;
}
