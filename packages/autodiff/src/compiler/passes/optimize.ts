// The passes that run on a whole function, before it is differentiated and again before it is written.
import type { Builder } from "../builder.js";
import { type Block, type Loop, readsChanging, walk } from "../ir.js";
import { Facts } from "./facts.js";
import { PathWriter, type Surroundings } from "./paths.js";
import { prune } from "./prune.js";
import { Scopes } from "./scopes.js";
import { sink } from "./sink.js";
import { zerosOf } from "./zeros.js";

/** A loop's body may grow to this many times its instructions, and by at most so many. */
const [MOST_GROWTH, MOST_ADDED] = [8, 600];

/** A longer body is left as it is: following its values back could overflow the stack. */
const LONGEST_BODY = 1500;

/** The count of instructions in a loop's body, if it has branches and no loop, and reads no series that it changes. */
function sizeIfBranching({ blocks: [body] }: Loop): number | undefined {
  let [size, hasBranch, isInnermost] = [0, false, true];
  walk(body, (instruction) => {
    const { kind } = instruction;
    size++;
    hasBranch ||= kind === "branch";
    isInnermost &&= kind !== "loop" && !readsChanging(instruction);
  });
  return hasBranch && isInnermost && size <= LONGEST_BODY ? size : undefined;
}

function specialize(around: Surroundings, body: Block, size: number): void {
  const writer = new PathWriter(around, body);
  const goal = { instructions: body.instructions, results: body.results };
  body.instructions = [];
  const budget = Math.min(MOST_GROWTH * size, size + MOST_ADDED);
  body.results = around.builder.within(body, () => around.scopes.within(() => writer.write(goal, budget)));
}

/** Lays a block's instructions down again one by one, so that what is hoisted out of a loop lands just before it. */
function specializeLoops(around: Surroundings, block: Block): void {
  const { builder, scopes, facts } = around;
  builder.within(block, () =>
    scopes.within(() => {
      for (const instruction of block.instructions.splice(0)) {
        const size = instruction.kind === "loop" && sizeIfBranching(instruction);
        if (size) specialize(around, instruction.blocks[0], size);
        else for (const inner of instruction.blocks) specializeLoops(around, inner);
        if (instruction.kind === "check") facts.assume(instruction.args[0], true);
        block.instructions.push(instruction);
      }
    }),
  );
}

/** Rewrites, in place, a block that `builder` has just built. */
export function optimize(builder: Builder, block: Block): Block {
  sink(prune(block));
  let hasWork = false;
  walk(block, (instruction) => (hasWork ||= instruction.kind === "loop" && sizeIfBranching(instruction) !== undefined));
  if (!hasWork) return block;
  const scopes = new Scopes();
  builder.apart(() => specializeLoops({ builder, scopes, facts: new Facts(scopes), zeros: zerosOf(block) }, block));
  sink(prune(block));
  return block;
}
