// Looks for the lowest tooth of the exact cost, by differential evolution of designs that start on the valley's floor.
// Their sums and differences stay near it, so few evaluations are lost on designs that waste or break a limit.
import type { Vector } from "./algebra.js";
import { mend } from "./edges.js";
import { bestOf, type Candidate, type Judge } from "./judge.js";
import type { Valley } from "./valley.js";

interface Member {
  readonly candidate: Candidate;
  /** About what it would cost to bring it within the limits. */
  readonly debt: number;
}

const FINAL_POPULATION = 10;
/** The share of the population from which each trial's guide is drawn. */
const ELITE = 0.3;
/** This share of the trials change one size alone, by up to about the second share, as the floor may be misjudged. */
const LEAPS = 0.08;
const LONGEST_LEAP = 0.2;
/** A hunt ends early once the members agree to this share. */
const TOLERANCE = 3e-6;

/** The first members lie this many times the roughness above the bottom, and at least the second share of the cost. */
const RISE_OVER_ROUGHNESS = 10;
const LEAST_RISE = 1e-3;
/** Each size is also moved by about this share, as a kink can make the bowl seem narrower than it is. */
const WIDTH = 0.03;

function firstDesigns({ session }: Judge, valley: Valley, count: number, evaluations: number, widen: number): Vector[] {
  // A hunt that is short for its count of sizes could not come back from far.
  const ease = Math.min(1, evaluations / (40 * valley.freedom ** 2));
  const rise = widen * Math.max(RISE_OVER_ROUGHNESS * valley.roughness * Math.max(0.3, ease), LEAST_RISE * ease ** 2);
  // A little noise off the floor lets the population follow where that bends.
  return Array.from({ length: count }, () =>
    valley.draw(rise, widen * WIDTH * ease ** 2).map((size) => size * (1 + rise * session.normal())),
  );
}

/**
 * The best design of one run in a valley.
 * @param widen - A factor on how far the first members spread.
 */
export function hunt(judge: Judge, valley: Valley, evaluations: number, widen = 1): Candidate {
  const { session } = judge;
  const { aims, variables } = valley;
  let best = valley.best;
  const memberOf = (candidate: Candidate): Member => {
    best = bestOf([best, candidate]);
    return { candidate, debt: candidate.violation > 0 ? valley.debt(aims.values(candidate.figures)) : 0 };
  };
  const within = (x: Vector): Vector =>
    x.map((size, i) => Math.max(variables[i].lower, Math.min(variables[i].upper, size)));
  const membersAt = (designs: readonly Vector[]): Member[] => judge.scoreAll(designs.map(within)).map(memberOf);

  const population = Math.round(Math.max(16, evaluations / (16 + 3 * valley.freedom)));
  const members = membersAt(firstDesigns(judge, valley, population, evaluations, widen));
  const pick = (share: number): Vector => members[Math.floor(session.random() * share * members.length)].candidate.x;
  const scales = judge.scalesAt(valley.site.x);
  const trialFor = ({ candidate: { x } }: Member): Vector => {
    if (session.random() < LEAPS) {
      const [from, i] = [pick(ELITE), Math.floor(session.random() * x.length)];
      return from.with(i, from[i] + scales[i] * LONGEST_LEAP * 0.01 ** session.random() * session.normal());
    }
    const [guide, from, to, weight] = [pick(ELITE), pick(1), pick(1), 0.4 + 0.6 * session.random()];
    return x.map((size, i) => size + weight * (guide[i] - size + to[i] - from[i]));
  };

  // A member may break a limit and pay for it. The interest rises while too many do.
  let interest = 1.5;
  const merit = ({ candidate, debt }: Member): number => candidate.objective + interest * debt;
  for (let spent = population; ; spent += members.length / 2) {
    members.sort((a, b) => merit(a) - merit(b) || 0);
    members.length = Math.round(population + (FINAL_POPULATION - population) * Math.min(1, spent / evaluations));
    if (spent >= evaluations || merit(members.at(-1)!) - merit(members[0]) < TOLERANCE * valley.level) break;
    const owing = members.filter(({ debt }) => debt > 0).length / members.length;
    if (owing > 0.8) interest *= 1.2;
    if (owing === 1) members[members.length - 1] = memberOf(mend(judge, valley, members[0].candidate));
    members.unshift(...membersAt(members.map(trialFor)));
  }
  memberOf(mend(judge, valley, members[0].candidate));
  return best;
}
