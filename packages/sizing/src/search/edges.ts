// Brings a valley's designs to the edge of the exact model's limits, from outside and from within.
import { dot } from "./algebra.js";
import { bestOf, byMerit, type Candidate, type Judge } from "./judge.js";
import type { Valley } from "./valley.js";

const MOST_MENDS = 8;

/** How far the walls are moved back in each try, as a share of the sizes. */
const PUSHES = [0.03, 0.15, 0.03];
const MOST_CUTS = 7;

/** Keeps the exact tangent of each wall that a design breaks, and says whether there is one. */
function learnWalls({ session }: Judge, { aims, walls }: Valley, { x, figures }: Candidate): boolean {
  const values = aims.values(figures);
  if (!walls.areHit(values)) return false;
  walls.add(x, values, aims.slopes(session.model(0), x));
  return true;
}

/** Brings a design within the limits by the shortest steps in the bowl, if a few will. Gives the last on the way. */
export function mend(judge: Judge, valley: Valley, start: Candidate): Candidate {
  const { aims, bowl, walls, site } = valley;
  const level = start.x.map(() => 0);
  let candidate = start;
  for (let count = 0; count < MOST_MENDS && candidate.violation > 0; count++) {
    const { x, figures } = candidate;
    learnWalls(judge, valley, candidate);
    // Each step aims a little further inside than the last, and further than the rounding of the sizes.
    const sides = walls.sidesAt(x, aims.values(figures), site.slopes).map(({ value, slope }) => ({
      slope,
      value: value + 0.15 * count * Math.max(0, value) + 2e-6 * 2 ** count * Math.abs(dot(slope, x)),
    }));
    const next = bowl.bottom(x, level, sides);
    if (!next) break;
    candidate = judge.score(next.x);
  }
  valley.best = bestOf([valley.best, candidate]);
  return candidate;
}

/** The bowl's bottom, once each exact wall that it runs into on the way has been learnt. */
function cutBack(judge: Judge, valley: Valley): Candidate | undefined {
  let candidate: Candidate | undefined;
  for (let count = 0; count < MOST_CUTS; count++) {
    const x = valley.step();
    if (!x) break;
    candidate = judge.score(x);
    // Further walls could only make it dearer.
    if (valley.best.violation === 0 && candidate.objective > valley.best.objective) return undefined;
    if (!learnWalls(judge, valley, candidate)) break;
  }
  return candidate && mend(judge, valley, candidate);
}

/**
 * Pushes at the walls that bind. They are tangents to limits that are not convex, and most come from the relaxed model,
 * so some are not really there.
 */
export function push(judge: Judge, valley: Valley): void {
  if (!valley.aims.targets.some(({ isNone }, k) => isNone && valley.prices[k] > 0)) return;
  for (const share of PUSHES) {
    const { best, prices, site, walls } = valley;
    valley.walls = walls.eased(site.x, share);
    const found = cutBack(judge, valley);
    if (found && byMerit(found, best) < 0) valley.settleAt(found);
    else Object.assign(valley, { walls, prices });
  }
}
