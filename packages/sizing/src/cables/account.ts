// What a design says of its network.
import type { NetworkResult, Simulation, Warning } from "@mg/simulator";
import { excess } from "../limits.js";
import type { Limit } from "../results.js";
import { isOfFlows } from "./aims.js";

/**
 * Voltages, currents and loadings at their worst in any scenario, and all else as in `mean`.
 * @param mean - The weighted mean of the scenarios' results, number by number.
 */
export function networkOf(
  mean: NetworkResult,
  simulations: readonly Pick<Simulation, "indicators" | "network">[],
  futures: readonly { readonly name?: string }[],
): NetworkResult {
  if (futures[0].name === undefined) return mean;
  const all = simulations.map(({ network }) => network!);
  const worstFor = (indicator: keyof NetworkResult["extremes"], pick: typeof Math.min): number => {
    const values = simulations.map(({ indicators }) => indicators[indicator]);
    return values.indexOf(pick(...values));
  };
  const worst = {
    minVoltage: worstFor("minVoltage", Math.min),
    maxVoltage: worstFor("maxVoltage", Math.max),
    maxLoading: worstFor("maxLoading", Math.max),
  };
  const extremes = Object.entries(worst).map(([indicator, i]) => [
    indicator,
    { ...all[i].extremes[indicator as keyof typeof worst], scenario: futures[i].name },
  ]);
  return {
    buses: mean.buses.map((bus, i) => ({
      ...bus,
      minVoltage: Math.min(...all.map(({ buses }) => buses[i].minVoltage)),
      maxVoltage: Math.max(...all.map(({ buses }) => buses[i].maxVoltage)),
      voltageAtLowest: all[worst.minVoltage].buses[i].voltageAtLowest,
      voltageAtHighest: all[worst.maxVoltage].buses[i].voltageAtHighest,
    })),
    lines: mean.lines.map((line, i) => ({
      ...line,
      maxCurrent: Math.max(...all.map(({ lines }) => lines[i].maxCurrent)),
      maxLoading: Math.max(...all.map(({ lines }) => lines[i].maxLoading)),
    })),
    cables: mean.cables,
    extremes: Object.fromEntries(extremes),
  };
}

/** Where a limit on the flows is hardest to keep, as the end of a sentence; nothing for any other limit. */
export function placeOf({ indicator }: Limit, network: NetworkResult | undefined): string {
  if (!network || !isOfFlows(indicator)) return "";
  const { place } = network.extremes[indicator as keyof NetworkResult["extremes"]];
  return `, ${indicator === "maxLoading" ? "on the line" : "at the bus"} ${JSON.stringify(place)}`;
}

/** The usual bounds of a supply's voltage and of a cable's current. */
const USUAL: readonly Limit[] = [
  { indicator: "minVoltage", bound: "min", limit: 0.9 },
  { indicator: "maxVoltage", bound: "max", limit: 1.1 },
  { indicator: "maxLoading", bound: "max", limit: 1 },
];

/** For each of those that a design passes because its problem sets no such limit. */
export function onStrainedLines(limits: readonly Limit[], simulations: readonly Simulation[]): Warning[] {
  return USUAL.flatMap((usual) => {
    const { indicator, bound, limit } = usual;
    const { indicators, network } = simulations.reduce((a, b) =>
      excess(usual, b.indicators[indicator]) > excess(usual, a.indicators[indicator]) ? b : a,
    );
    if (excess(usual, indicators[indicator]) <= 0 || limits.some((own) => own.indicator === indicator)) return [];
    const message =
      `${indicator} is ${Number(indicators[indicator].toPrecision(4))}${placeOf(usual, network)}, and nothing limits it. ` +
      `Add a constraint such as ${indicator}: { ${bound}: ${limit} }.`;
    return [{ code: "strained-network", message }];
  });
}
