// What an investment earns, from its savings in each year, year 0 first.

/** The first year in which the cumulative savings reach 0, or `null`. */
export function paybackYear(savings: readonly number[]): number | null {
  const rounding = 1e-12 * Math.max(...savings.map(Math.abs));
  let total = 0;
  const year = savings.findIndex((saving) => (total += saving) >= -rounding);
  return year < 0 ? null : year;
}

/** What yearly amounts are worth in year 0. */
export function presentValue(amounts: readonly number[], rate: number): number {
  let worth = 0;
  for (let year = amounts.length - 1; year >= 0; year--) worth = amounts[year] + worth / (1 + rate);
  return worth;
}

/** By bisection, to the last digit: where `holds` stops being true between `inside`, where it is, and `outside`. */
export function boundary(holds: (value: number) => boolean, inside: number, outside: number): number {
  for (let halvings = 0; halvings < 100; halvings++) {
    const middle = (inside + outside) / 2;
    if (middle === inside || middle === outside) break;
    if (holds(middle)) inside = middle;
    else outside = middle;
  }
  return inside;
}

/** Each rate at which the amounts are worth 0, from the lowest, and whether their worth falls there as the rate rises. */
export function breakEvenRates(amounts: readonly number[]): { rate: number; falling: boolean }[] {
  const first = amounts.findIndex((amount) => amount !== 0);
  const flows = amounts.slice(first, amounts.findLastIndex((amount) => amount !== 0) + 1);
  // In terms of the force of interest, log(1 + rate), for which equal steps suit rates near -1 and large ones alike.
  // By Descartes' rule, amounts that change sign at most once have at most one such rate, which needs no fine search.
  const signs = flows.filter((amount) => amount !== 0).map(Math.sign);
  const changes = signs.filter((sign, year) => sign === -signs[year - 1]).length;
  const [step, steps] = changes > 1 ? [0.005, 4000] : [1, 20];
  const gains = (force: number): boolean => presentValue(flows, Math.expm1(force)) >= 0;
  const rates = [];
  for (let i = -steps, before = gains(i * step); i < steps; i++) {
    if (gains((i + 1) * step) === before) continue;
    const [gain, loss] = before ? [i, i + 1] : [i + 1, i];
    rates.push({ rate: Math.expm1(boundary(gains, gain * step, loss * step)), falling: before });
    before = !before;
  }
  return rates;
}

/**
 * The discount rate at which the savings are worth 0, or `null`. Savings that change sign more than once can have
 * several; this is then the one nearest to 0 on the side that their plain sum points to, or failing that on the other.
 */
export function internalRate(savings: readonly number[]): number | null {
  if (!savings.some((saving) => saving < 0) || !savings.some((saving) => saving > 0)) return null;
  const sum = presentValue(savings, 0);
  if (sum === 0) return 0;
  const rates = breakEvenRates(savings).map(({ rate }) => rate);
  const [above, below] = [rates.find((rate) => rate >= 0), rates.findLast((rate) => rate < 0)];
  const pointsUp = Math.sign(sum) !== Math.sign(savings.find((saving) => saving !== 0)!);
  return (pointsUp ? (above ?? below) : (below ?? above)) ?? null;
}
