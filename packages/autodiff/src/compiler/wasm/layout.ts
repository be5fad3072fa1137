// A module's memory, in order: input slots, a batch's inputs, outputs, what loops keep there, series that are given, and those that are made.

export const PAGE_BYTES = 65536;

/** Addresses stay below 2³¹. */
export const MAX_BYTES = 2_000_000_000;

/** What reverse mode may take to keep every step. Beyond it, the function is compiled again with checkpoints. */
export const MAX_KEPT_BYTES = 256_000_000;

/** Why a module abandons a call. It returns 0 otherwise. */
export const FAILED_CHECK = 1;
export const OUT_OF_MEMORY = 2;

/** Addresses in bytes. */
export interface Layout {
  /** Arguments that run at once. Each input and output of a batch holds this many numbers in a row. */
  readonly lanes: number;
  readonly laneInputs: number;
  readonly outputs: number;
  readonly outputsEnd: number;
  /** Holds the address beyond which memory may not grow in this call. */
  readonly limit: number;
  /** Where loops may keep values, 16 bytes to each. */
  readonly kept: number;
}

export function slotAddress(slot: number): number {
  return 8 * slot;
}

/** @param results - The results of the block: numbers, or in a batch pairs. */
export function layoutOf(slots: number, laneSlots: number, results: number, lanes: number): Layout {
  const laneInputs = slotAddress(slots + (slots % 2));
  const outputs = laneInputs + (lanes > 1 ? 8 * lanes * laneSlots : 0);
  const outputsEnd = outputs + results * (lanes > 1 ? 16 : 8);
  const kept = outputsEnd + 16 - (outputsEnd % 16);
  return { lanes, laneInputs, outputs, outputsEnd, limit: kept - 8, kept };
}
