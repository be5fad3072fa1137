// The best picks of cables by an outlook: all combinations where they are few, and otherwise the tree's cheapest
// wiring, improved until no change of one or two lines gains.
import type { Choice, Pick } from "./choices.js";
import { cheapestNear, costsAt } from "./linear.js";
import type { Estimate, Outlook } from "./outlook.js";

/** Up to this many, every combination is assessed. */
const FEW_COMBINATIONS = 1300;

/** The flows that the search may solve, counted in lines. It takes about a second, and only hundreds of buses reach it. */
const MOST_WORK = 2e7;

/** The changes of one line that are combined in pairs: those that change the objective least. */
const MOST_PAIRED = 240;

/** The tree's wiring is found anew at its own flows, with these shares of the allowed change of voltage, until one holds. */
const LEEWAYS = [1, 1, 0.998, 0.99, 0.97, 0.93];

export const byMerit = (a: Omit<Estimate, "pick">, b: Omit<Estimate, "pick">): number =>
  a.violation - b.violation || a.objective - b.objective || 0;

/** Another option for one line, and what the objective would gain or lose by it if the flows stayed as they are. */
interface Move {
  readonly line: number;
  readonly option: number;
  readonly change: number;
}

/** A change of cable alters the other lines' currents too, by up to this share of its own effect. */
const KNOCK_ON = 0.05;

function movesFrom(outlook: Outlook, pick: Pick): Move[] {
  return costsAt(outlook, pick).flatMap((costs, line) =>
    costs.flatMap((cost, option) =>
      option === pick[line] ? [] : [{ line, option, change: cost - costs[pick[line]] }],
    ),
  );
}

const moved = (pick: Pick, moves: readonly Move[]): Pick =>
  moves.reduce((next, { line, option }) => next.with(line, option), pick);

/** Pairs that may gain, the likeliest first. */
function pairsOf(moves: readonly Move[]): Move[][] {
  const few = moves.toSorted((a, b) => Math.abs(a.change) - Math.abs(b.change)).slice(0, MOST_PAIRED);
  const mayGain = (a: Move, b: Move): boolean =>
    a.change + b.change < KNOCK_ON * (Math.abs(a.change) + Math.abs(b.change));
  return few
    .flatMap((a, i) => few.slice(0, i).flatMap((b) => (a.line !== b.line && mayGain(a, b) ? [[a, b]] : [])))
    .sort(([a, b], [c, d]) => a.change + b.change - c.change - d.change);
}

class Search {
  readonly seen = new Map<string, Estimate>();
  private readonly budget: number;

  constructor(private readonly outlook: Outlook) {
    this.budget = outlook.work + MOST_WORK;
  }

  assess(pick: Pick, worst = Infinity): Estimate {
    const key = pick.join();
    const known = this.seen.get(key);
    if (known && (known.objective < Infinity || known.violation > worst)) return known;
    return this.seen.set(key, this.outlook.assess(pick, worst)).get(key)!;
  }

  private get hasTime(): boolean {
    return this.outlook.work < this.budget;
  }

  /** Takes the change of one line that mends most for its cost, until the limits hold or none mends. */
  mend(start: Estimate): Estimate {
    let now = start;
    while (now.violation > 0) {
      const { pick, violation, objective } = now;
      const better = movesFrom(this.outlook, pick)
        .flatMap((move) => (this.hasTime ? [this.assess(moved(pick, [move]), violation)] : []))
        .filter((next) => next.violation < violation);
      const price = (next: Estimate): number =>
        Math.max(0, next.objective - objective || 0) / (violation - next.violation);
      if (!better.length) break;
      now = better.reduce((a, b) => ((price(b) - price(a) || byMerit(b, a)) < 0 ? b : a));
    }
    return now;
  }

  /** Takes every change of one line that gains, and when none does, those of two. */
  improve(start: Estimate): Estimate {
    let now = start;
    const takesAny = (changes: readonly (readonly Move[])[]): boolean => {
      const before = now;
      for (const moves of changes) {
        if (!this.hasTime) break;
        const next = this.assess(moved(now.pick, moves), now.violation);
        if (byMerit(next, now) < 0) now = next;
      }
      return now !== before;
    };
    for (let gains = true; gains;) {
      const moves = movesFrom(this.outlook, now.pick).sort((a, b) => a.change - b.change);
      gains = takesAny(moves.map((move) => [move])) || takesAny(pairsOf(moves));
    }
    return now;
  }

  fromTree(): Estimate {
    let now = this.assess(this.outlook.pick);
    for (const [round, leeway] of LEEWAYS.entries()) {
      const fallen = cheapestNear(this.outlook, now.pick, "minVoltage", leeway);
      const next = this.assess(cheapestNear(this.outlook, fallen, "maxVoltage", leeway));
      if (next.objective < Infinity) now = next;
      if (round > 0 && now.violation === 0) break;
    }
    return now;
  }
}

/** The picks that were assessed in full, the best first. */
export function rankedPicks(outlook: Outlook, choices: readonly Choice[]): Estimate[] {
  const search = new Search(outlook);
  if (choices.reduce((count, { options }) => count * options.length, 1) <= FEW_COMBINATIONS) {
    const all = choices.reduce<Pick[]>(
      (picks, { options }) => picks.flatMap((pick) => options.map((_, option) => [...pick, option])),
      [[]],
    );
    for (const pick of all) search.assess(pick);
  } else {
    const [found, own] = [search.improve(search.mend(search.fromTree())), search.assess(outlook.pick)];
    if (byMerit(own, found) < 0) search.improve(search.mend(own));
  }
  return [...search.seen.values()].filter(({ objective }) => objective < Infinity).sort(byMerit);
}
