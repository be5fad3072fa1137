// The cheapest cables that keep the change of voltage within an allowance, where each line's cost and change are its own.
// Dynamic programming from the ends inwards: each bus keeps the ways to wire all beyond it that no other beats.

/** One cable on one line. */
export interface Offer {
  /** `Infinity` rules it out. */
  readonly cost: number;
  /** What it takes of the allowance. It may be negative. */
  readonly change: number;
}

/** A way to wire a part of the tree. */
interface Way {
  /** The largest change from the part's root to any of its buses. */
  readonly need: number;
  readonly cost: number;
  readonly chosen?: readonly [line: number, option: number];
  readonly parts: readonly Way[];
}

/** The most ways kept for a bus. Beyond it, those of nearly the same need give way to the cheapest. */
const MOST_WAYS = 500;

const NOTHING: Way = { need: 0, cost: 0, parts: [] };

/** By rising need and falling cost. */
function unbeaten(ways: Way[]): Way[] {
  const kept: Way[] = [];
  for (const way of ways.sort((a, b) => a.need - b.need || a.cost - b.cost))
    if (way.cost < (kept.at(-1)?.cost ?? Infinity)) kept.push(way);
  if (kept.length <= MOST_WAYS) return kept;
  const classOf = (way: Way): number =>
    Math.ceil((MOST_WAYS * (way.need - kept[0].need)) / (kept.at(-1)!.need - kept[0].need));
  return kept.filter((way, i) => i === kept.length - 1 || classOf(way) < classOf(kept[i + 1]));
}

/** Two parts that hang from one bus: for each need, the cheapest way of each that has no more. */
function together(first: readonly Way[], second: readonly Way[]): Way[] {
  const ways: Way[] = [];
  for (let [i, j] = [0, 0]; i < first.length && j < second.length;) {
    const [a, b] = [first[i], second[j]];
    ways.push({ need: Math.max(a.need, b.need), cost: a.cost + b.cost, parts: [a, b] });
    if ((first[i + 1]?.need ?? Infinity) <= (second[j + 1]?.need ?? Infinity)) i++;
    else j++;
  }
  return unbeaten(ways);
}

/**
 * The option for each line, or where none keeps the allowance, the choice that comes nearest.
 * @param inner - For each line, the one that feeds it, which comes later; or the count of lines, at the main bus.
 * @param offers - For each line. At least one has a finite cost.
 */
export function cheapestWithin(
  inner: ArrayLike<number>,
  offers: readonly (readonly Offer[])[],
  allowance: number,
): number[] {
  const beyond = [...offers, []].map(() => [NOTHING]);
  offers.forEach((own, line) => {
    const fed = own.flatMap(({ cost, change }, option) =>
      beyond[line].map((way): Way => ({
        need: Math.max(0, way.need + change),
        cost: way.cost + cost,
        chosen: [line, option],
        parts: [way],
      })),
    );
    beyond[inner[line]] = together(beyond[inner[line]], unbeaten(fed));
    beyond[line] = [];
  });
  const [options, whole] = [offers.map(() => 0), beyond[offers.length]];
  const pending = [whole.findLast(({ need }) => need <= allowance) ?? whole[0]];
  for (let way; (way = pending.pop()); pending.push(...way.parts))
    if (way.chosen) options[way.chosen[0]] = way.chosen[1];
  return options;
}
