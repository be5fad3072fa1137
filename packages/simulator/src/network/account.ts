// From the surveys of the years to what a simulation says of each bus, line and cable.
import { alongPaths, amperesOf } from "./feeder.js";
import type { Grid } from "./grid.js";
import { excerptOf, type Moment } from "./moments.js";
import { offsetBetween } from "./places.js";
import type { BusResult, CableResult, LineResult, NetworkExtreme, NetworkResult } from "./results.js";
import { survey, type Survey } from "./survey.js";
import { lineNameOf } from "./tree.js";
import type { Network } from "./types.js";

/** The furthest that a square goes over the years at one place. */
interface Peak extends Moment {
  readonly line: number;
  readonly square: number;
}

/** The first of those whose score is highest. */
const furthest = (peaks: readonly Peak[], score: (peak: Peak) => number): Peak =>
  peaks.reduce((a, b) => (score(b) > score(a) ? b : a));

function peaksOf(surveys: readonly Survey[], kind: "lowest" | "highest" | "current"): Peak[] {
  return Array.from(surveys[0].heat, (_, line) =>
    furthest(
      surveys.map(({ [kind]: { values, steps } }, year) => ({ line, year, step: steps[line], square: values[line] })),
      ({ square }) => (kind === "lowest" ? -square : square),
    ),
  );
}

/** @param hoursPerStep - Those of a year that one step stands for. */
export function networkResult(
  network: Network<unknown>,
  grid: Grid,
  surveys: readonly Survey[],
  cables: CableResult[],
  hoursPerStep: number,
): NetworkResult {
  const { topology, feeder, loads, years } = grid;
  const main = topology.buses.at(-1)!;
  const atMain: Peak = { line: topology.lines.length, year: 0, step: 0, square: 1 };
  // From the main bus outwards, so that of equal values the one nearest to it is named, and not a dead end beyond.
  const [lows, highs] = (["lowest", "highest"] as const).map((kind) => [...peaksOf(surveys, kind), atMain]);
  const lowest = furthest(lows.toReversed(), ({ square }) => -square);
  const highest = furthest(highs.toReversed(), ({ square }) => square);
  const currents = peaksOf(surveys, "current");
  const busiest = furthest(currents.toReversed(), ({ line, square }) => square * feeder.strain[line]);
  const [atLowest, atHighest] = [lowest, highest].map(
    (moment) => survey(feeder, ...excerptOf(loads, years, [moment])).lowest.values,
  );

  const distances = alongPaths(topology, (line) => topology.lines[line].length);
  const buses = new Map(
    topology.buses.map((bus, i): [string, BusResult] => {
      const position = offsetBetween(main, bus);
      const [minVoltage, maxVoltage, voltageAtLowest, voltageAtHighest] = [
        lows[i].square,
        highs[i].square,
        atLowest[i] ?? 1,
        atHighest[i] ?? 1,
      ].map(Math.sqrt);
      return [
        bus.name,
        {
          name: bus.name,
          distance: distances[i],
          ...(position && { position }),
          minVoltage,
          maxVoltage,
          voltageAtLowest,
          voltageAtHighest,
        },
      ];
    }),
  );
  const lines: LineResult[] = [];
  topology.lines.forEach((line, i) => {
    const heat = surveys.reduce((sum, year) => sum + year.heat[i], 0) / surveys.length;
    lines[line.index] = {
      name: lineNameOf(line),
      from: topology.buses[topology.inner[i]].name,
      to: topology.buses[i].name,
      cable: grid.cables[i].name,
      length: line.length,
      maxCurrent: Math.sqrt(currents[i].square) * amperesOf(topology),
      maxLoading: Math.sqrt(currents[i].square * feeder.strain[i]),
      losses: heat * feeder.resistance[i] * hoursPerStep,
    };
  });
  const extreme = (place: string, { step, year }: Peak): NetworkExtreme => ({ place, step, year: year + 1 });
  return {
    buses: network.buses.map(({ name }) => buses.get(name)!),
    lines,
    cables,
    extremes: {
      minVoltage: extreme(topology.buses[lowest.line].name, lowest),
      maxVoltage: extreme(topology.buses[highest.line].name, highest),
      maxLoading: extreme(lineNameOf(topology.lines[busiest.line]), busiest),
    },
  };
}
