// The passes that run on a whole function, before it is differentiated and again before it is written.
import type { Builder } from "../builder.js";
import { type Block, type Instruction, type Loop, readsChanging, walk } from "../ir.js";
import { Facts } from "./facts.js";
import { PathWriter, walkStep, type Surroundings } from "./paths.js";
import { prune } from "./prune.js";
import { isWrittenApart, rememberResets } from "./resets.js";
import { Scopes } from "./scopes.js";
import { sink } from "./sink.js";
import { zerosOf } from "./zeros.js";

/** A loop's body may grow to this many times its instructions, and by at most so many. */
const [MOST_GROWTH, MOST_ADDED] = [8, 600];

/** A longer body is left as it is: following its values back could overflow the stack. */
const LONGEST_BODY = 1500;

/** A body of more instructions is not copied for the resets of a level. */
const LONGEST_WITH_RESETS = 150;

/** Whether a loop's steps have paths to tell apart, and some that run no inner loop, beside which all else is cheap. */
function hasQuickPaths(loop: Loop): boolean {
  const has = (kind: Instruction["kind"]): boolean => loop.blocks[0].instructions.some((each) => each.kind === kind);
  // Writing the derivatives of such a step again would double the time to compile, and gain nothing.
  return has("branch") && !has("loop") && !isWrittenApart(loop);
}

function specialize(around: Surroundings, loop: Loop): void {
  const [body] = loop.blocks;
  let [size, changesWhatItReads] = [0, false];
  walkStep(body, (instruction) => {
    size++;
    changesWhatItReads ||= readsChanging(instruction);
  });
  if (size > LONGEST_BODY || changesWhatItReads) return;
  sink(body);
  const resets = size <= LONGEST_WITH_RESETS ? rememberResets(around.builder, loop) : [];
  const writer = new PathWriter(around, body);
  const goal = { instructions: body.instructions, results: body.results, state: loop.state };
  body.instructions = [];
  const budget = Math.min(MOST_GROWTH * size, size + MOST_ADDED);
  body.results = around.builder.within(body, () => around.scopes.within(() => writer.writeStep(goal, resets, budget)));
}

/** Lays a block's instructions down again one by one, so that what is hoisted out of a loop lands just before it. */
function specializeLoops(around: Surroundings, block: Block): void {
  const { builder, scopes, facts } = around;
  builder.within(block, () =>
    scopes.within(() => {
      for (const instruction of block.instructions.splice(0)) {
        for (const inner of instruction.blocks) specializeLoops(around, inner);
        if (instruction.kind === "loop" && hasQuickPaths(instruction)) specialize(around, instruction);
        if (instruction.kind === "check") facts.assume(instruction.args[0], true);
        block.instructions.push(instruction);
      }
    }),
  );
}

/** Rewrites, in place, a block that `builder` has just built. */
export function optimize(builder: Builder, block: Block): Block {
  prune(block);
  let hasWork = false;
  walk(block, (instruction) => (hasWork ||= instruction.kind === "loop" && hasQuickPaths(instruction)));
  if (hasWork) {
    const scopes = new Scopes();
    builder.apart(() => specializeLoops({ builder, scopes, facts: new Facts(scopes), zeros: zerosOf(block) }, block));
    prune(block);
  }
  sink(block);
  return block;
}
