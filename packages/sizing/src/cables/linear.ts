// An outlook reduced to what each line costs and does to the voltage on its own, as if the flows stayed as they are.
import type { Rule } from "../limits.js";
import type { Pick } from "./choices.js";
import type { Outlook } from "./outlook.js";
import { cheapestWithin, type Offer } from "./tree-search.js";

/** For each line of the description, the part of the objective that each option makes, at the flows of `pick`. */
export function costsAt(outlook: Outlook, pick: Pick): number[][] {
  const costs: number[][] = [];
  outlook.probes.forEach((probe, future) => {
    const { money, groups } = outlook.worthsIn(future);
    const heat = probe.heatFor(probe.feederFor(pick), groups);
    const { lines, voltage } = probe.grid.topology;
    lines.forEach(({ index, length }, line) => {
      const perOhm = (heat[line] * length) / (1000 * voltage ** 2);
      costs[index] = probe.offers[line].map(
        ({ cable, cost }, option) => (costs[index]?.[option] ?? 0) + money * cost + perOhm * cable.resistance,
      );
    });
  });
  return costs;
}

/** With no limit on it, the voltage may fall this far. Flows have no solution a little beyond. */
const LOWEST_VOLTAGE = 0.6;

/**
 * The cheapest pick that keeps the ampacities and one limit on voltage, were the flows to stay those of `pick`.
 * @param leeway - The share of the allowed change of voltage that is used.
 */
export function cheapestNear(outlook: Outlook, pick: Pick, side: "minVoltage" | "maxVoltage", leeway: number): Pick {
  const { task, probes } = outlook;
  const isFall = side === "minVoltage";
  const limitOn = (indicator: string, bound: Rule["bound"], future: number): number | undefined =>
    task.limits.find((rule) => rule.indicator === indicator && rule.bound === bound && outlook.covers(rule, future))
      ?.limit;
  const cases = probes.map((probe, future) => {
    const flows = outlook.surveyOf(pick, future);
    const limit = isFall
      ? (limitOn(side, "min", future) ?? LOWEST_VOLTAGE)
      : (limitOn(side, "max", future) ?? Infinity);
    return {
      probe,
      ...flows,
      limit,
      margin: (isFall ? 1 : -1) * (flows.survey[side] - limit),
      loading: limitOn("maxLoading", "max", future),
    };
  });
  const costs = costsAt(outlook, pick);
  const loadingOf = (index: number, option: number): number =>
    Math.max(
      ...cases.map(({ probe, survey, loading = Infinity }) => {
        const { lines, voltage } = probe.grid.topology;
        const line = lines.findIndex((each) => each.index === index);
        return (
          Math.sqrt(survey.current.values[line] / 3) /
            voltage /
            (probe.offers[line][option].cable.ampacity ?? Infinity) /
            loading || 0
        );
      }),
    );

  const { probe, survey, limit } = cases.reduce((a, b) => (b.margin < a.margin ? b : a));
  const { lines, inner, buses } = probe.grid.topology;
  const squares = [...Array.from((isFall ? survey.lowest : survey.highest).values), 1];
  const reactiveRatio = isFall
    ? buses.reduce((sum, _, bus) => sum + probe.grid.loads.shares[bus] * probe.grid.loads.reactiveRatios[bus], 0)
    : 0;
  const offers = lines.map(({ index }, line) => {
    const impedances = probe.offers[line].map(({ cable }) => cable.resistance + reactiveRatio * (cable.reactance ?? 0));
    const change = (isFall ? -1 : 1) * (squares[line] - squares[inner[line]]);
    const loadings = impedances.map((_, option) => loadingOf(index, option));
    return impedances.map((impedance, option): Offer => {
      // Against a rise, cables may only get stouter, so that what was done against the fall stands.
      const isAllowed = loadings[option] <= Math.max(1, Math.min(...loadings)) && (isFall || option <= pick[index]);
      return {
        cost: isAllowed || (!isFall && option === pick[index]) ? costs[index][option] : Infinity,
        change: (change * impedance) / impedances[pick[index]] || 0,
      };
    });
  });
  const options = cheapestWithin(inner, offers, leeway * Math.abs(1 - limit ** 2));
  const next = [...pick];
  lines.forEach(({ index }, line) => (next[index] = options[line]));
  return next;
}
