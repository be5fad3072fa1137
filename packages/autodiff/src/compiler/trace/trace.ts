import { context } from "../../context.js";
import { leavesOf, refuseHidden } from "../../tree.js";
import type { Block } from "../ir.js";
import { type Shape, standIn } from "../runtime/shape.js";
import { fingerprint } from "./fingerprint.js";
import type { Inputs } from "./inputs.js";
import { ProgramTracer } from "./tracer.js";
import { type Unread, unreadIn } from "./unread.js";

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
  /** Whether it takes any derivative. */
  readonly differentiates: boolean;
  /** Whether a trace with checkpoints could need less memory. */
  readonly keepsEveryStep: boolean;
  readonly unread: Unread;
}

/** A function, with its arguments split into the first and a list of the others. */
export type Split = (first: unknown, rest: unknown[]) => unknown;

function traceWith(
  tracer: ProgramTracer,
  f: Split,
  shapes: readonly Shape[],
  examples: readonly unknown[],
): Program & { unused: Set<number> } {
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
    refuseHidden("A compiled function", result, (object) => inputs.isStandIn(object));
    const leaves = leavesOf(result);
    const unread = unreadIn(tracer.builder.root, leaves, inputs);
    const { block, unused } = tracer.finish(leaves);
    const { slots, constants, indexedSlots } = inputs;
    return {
      block,
      unused,
      unread,
      inputs: { slots, constants, indexedSlots },
      first: first.placement,
      rest: rest.placement,
      result,
      differentiates: tracer.differentiates,
      keepsEveryStep: tracer.keepsEveryStep,
    };
  } finally {
    context.tracer = undefined;
    tracer.builder.root.open = false;
  }
}

/** Runs `f` on stand-ins for arguments like these, and returns what it did. */
export function trace(
  f: Split,
  shapes: readonly Shape[],
  examples: readonly unknown[],
  groupSize: 1 | 2,
  hasCheckpoints = false,
): Program {
  const program = traceWith(new ProgramTracer(groupSize, new Set(), hasCheckpoints), f, shapes, examples);
  if (!program.unused.size) return program;
  // `if` reads a traced comparison as true, and nothing can stop it. A comparison that no helper was given is either
  // such a one or simply unused; tracing again with `false` in its place tells which.
  const otherwise = traceWith(new ProgramTracer(groupSize, program.unused, hasCheckpoints), f, shapes, examples);
  if (fingerprint(otherwise.block) === fingerprint(program.block)) return program;
  throw new TypeError(
    "A comparison of traced values was read by `if`, `?:`, `&&`, `||` or `!`, which cannot be traced: " +
      "use select or branch, with the helpers and, or and not.",
  );
}
