import type { Microgrid } from "../microgrid.js";
import { prepare } from "../prepare.js";
import { solvedAhead } from "./ahead.js";

/**
 * For each year that is simulated, the most that the main bus must send into the network with no source elsewhere, kW.
 * Nothing, if the lines cannot carry the load without those sources.
 */
export function yearlyPeaks({ project, load, network }: Microgrid): number[] | undefined {
  const { plant, solved } = solvedAhead(prepare({ project, load, network, components: [] }, 0));
  if (!solved) return Array.from(plant.load);
  const { grid, surveys } = solved;
  if (surveys.some(({ failure }) => failure >= 0)) return undefined;
  return surveys.map(({ losses }, year) =>
    plant.load.reduce((peak, own, step) => Math.max(peak, own * grid.years[year].growth + losses[step]), 0),
  );
}
