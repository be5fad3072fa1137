import { context } from "../../context.js";
import { leavesOf } from "../../tree.js";
import type { Block } from "../ir.js";
import { type Shape, standIn } from "../runtime/shape.js";
import type { Inputs } from "./inputs.js";
import { ProgramTracer } from "./tracer.js";

/** Where one part of the arguments lies among the inputs. */
export interface Placement {
  /** The slot of each of its numbers. */
  readonly numbers: readonly number[];
  readonly series: Inputs["series"];
}

/** A traced function. */
export interface Program {
  readonly block: Block;
  readonly inputs: Pick<Inputs, "slots" | "constants" | "indexedSlots">;
  /** The first argument, and the list of the others. */
  readonly first: Placement;
  readonly rest: Placement;
  /** What the function returned. Its leaves are the block's results. */
  readonly result: unknown;
}

/** Runs `f` once on stand-ins for arguments like these, and returns what it did. */
export function trace(
  f: (first: unknown, rest: unknown[]) => unknown,
  shapes: readonly Shape[],
  examples: readonly unknown[],
  groupSize: 1 | 2,
): Program {
  const tracer = new ProgramTracer(groupSize);
  const { inputs } = tracer;
  context.tracer = tracer;
  try {
    const [first, rest] = shapes.map((shape, i) => {
      const [fromSlot, fromSeries] = [inputs.slots, inputs.series.length];
      const value = standIn(shape, examples[i], inputs);
      const series = inputs.series.slice(fromSeries);
      const ofSeries = new Set(series.flatMap(({ slot }) => [slot, slot + 1]));
      const numbers = Array.from({ length: inputs.slots - fromSlot }, (_, k) => fromSlot + k).filter(
        (slot) => !ofSeries.has(slot),
      );
      return { value, placement: { numbers, series } };
    });
    const result = f(first.value, rest.value as unknown[]);
    const block = tracer.finish(leavesOf(result));
    const { slots, constants, indexedSlots } = inputs;
    return { block, inputs: { slots, constants, indexedSlots }, first: first.placement, rest: rest.placement, result };
  } finally {
    context.tracer = undefined;
    tracer.builder.root.open = false;
  }
}
