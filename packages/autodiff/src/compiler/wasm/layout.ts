// A module's memory, in order: scratch space, input slots, a batch's inputs, outputs, series, and loop histories.

export const PAGE_BYTES = 65536;

/** Addresses stay below 2³¹. */
export const MAX_BYTES = 2_000_000_000;

/** The address of 16 bytes of scratch space. */
export const SCRATCH = 0;

/** Addresses in bytes. */
export interface Layout {
  /** Arguments that run at once. Each input and output of a batch holds this many numbers in a row. */
  readonly lanes: number;
  readonly laneInputs: number;
  readonly outputs: number;
  /** Where the outputs end and the series begin. */
  readonly end: number;
}

export function slotAddress(slot: number): number {
  return 16 + 8 * slot;
}

/** @param results - The results of the block: numbers, or in a batch pairs. */
export function layoutOf(slots: number, laneSlots: number, results: number, lanes: number): Layout {
  const laneInputs = slotAddress(slots + (slots % 2));
  const outputs = laneInputs + (lanes > 1 ? 8 * lanes * laneSlots : 0);
  return { lanes, laneInputs, outputs, end: outputs + results * (lanes > 1 ? 16 : 8) };
}
