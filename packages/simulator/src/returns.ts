// What an investment earns, from its savings in each year, year 0 first.

/** The first year in which the cumulative savings reach 0, or `null`. */
export function paybackYear(savings: readonly number[]): number | null {
  const rounding = 1e-12 * Math.max(...savings.map(Math.abs));
  let total = 0;
  const year = savings.findIndex((saving) => (total += saving) >= -rounding);
  return year < 0 ? null : year;
}

/**
 * The discount rate at which the savings are worth 0, or `null`. Savings that change sign more than once can have
 * several; this is then the one nearest to 0 on the side that their plain sum points to, or failing that on the other.
 */
export function internalRate(savings: readonly number[]): number | null {
  if (!savings.some((saving) => saving < 0) || !savings.some((saving) => saving > 0)) return null;
  // In terms of the force of interest, log(1 + rate), for which equal steps suit rates near -1 and large ones alike.
  const signAt = (force: number): number => {
    const factor = Math.exp(-force);
    return Math.sign(savings.reduceRight((later, saving) => saving + later * factor, 0));
  };
  const atZero = signAt(0);
  if (atZero === 0) return 0;
  const side = -atZero * Math.sign(savings.find((saving) => saving !== 0)!);
  for (const step of [0.005 * side, -0.005 * side]) {
    for (let near = 0; Math.abs(near) < 20; near += step) {
      let far = near + step;
      if (signAt(far) === atZero) continue;
      for (let halvings = 0; halvings < 60; halvings++) {
        const middle = (near + far) / 2;
        if (signAt(middle) === atZero) near = middle;
        else far = middle;
      }
      return Math.expm1(near);
    }
  }
  return null;
}
