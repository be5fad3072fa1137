// A compiled batch is quick while neighbouring designs take the same branches, and slower than single runs once they
// part at most steps. The results are the same either way, so only speed depends on what is decided here.
import { toNumber } from "@mg/autodiff";
import { type Plant, withRole } from "./model/plant.js";

/** The mean relative gap between neighbours up to which a batch was measured to be quicker, with one generator. */
const WIDEST_GAP = 0.25;

/** Whether a batch of these designs should be quicker than single runs. */
export function suitsBatch(plant: Plant, designs: readonly (readonly number[])[]): boolean {
  // Designs part where their flows take different counts of turns.
  if (plant.network && "feeder" in plant.network) return false;
  // Sizes far below the mean load hardly matter, however much they differ.
  const meanLoad = toNumber(plant.totalLoad) / plant.load.length;
  let total = 0;
  for (let i = 1; i < designs.length; i++) {
    let widest = 0;
    for (let j = 0; j < designs[i].length; j++) {
      const [size, previous] = [designs[i][j], designs[i - 1][j]];
      widest = Math.max(widest, Math.abs(size - previous) / Math.max(size, previous, meanLoad));
    }
    total += widest;
  }
  // Each generator brings more ways to part.
  const generators = Math.max(1, withRole(plant, "dispatchable").length);
  return designs.length > 2 && total / (designs.length - 1) <= WIDEST_GAP / generators ** 2;
}
