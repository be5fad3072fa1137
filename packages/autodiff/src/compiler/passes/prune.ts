import { type Block, Value } from "../ir.js";
import { markNeeded } from "./liveness.js";

/** Drops every operation, branch result and part of a loop's state that neither the results nor a check needs. */
export function prune(block: Block): Block {
  const needed = new Set(block.results.filter((result) => result instanceof Value));
  const kept = markNeeded(block, needed, ({ kind }) => kind === "check");

  function sweep(inner: Block): void {
    inner.instructions = inner.instructions.filter((instruction) => kept.has(instruction));
    for (const instruction of inner.instructions) {
      if (!instruction.blocks.length) continue;
      const isKept = (instruction.kind === "loop" ? instruction.state : instruction.outputs).map((value) =>
        needed.has(value),
      );
      const keep = <T>(list: T[]): T[] => list.filter((_, i) => isKept[i]);
      instruction.outputs = keep(instruction.outputs);
      if (instruction.kind === "loop") {
        instruction.args = [instruction.args[0], ...keep(instruction.args.slice(1))];
        instruction.state = keep(instruction.state);
      }
      for (const child of instruction.blocks) {
        child.results = keep(child.results);
        sweep(child);
      }
    }
  }

  sweep(block);
  return block;
}
