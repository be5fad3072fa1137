import { type Block, type Instruction, type Operand, Value } from "../ir.js";
import { isMovable } from "./hoist.js";

function commonBlock(a: Block, b: Block): Block {
  while (a !== b) {
    if (a.depth > b.depth) a = a.parent!;
    else b = b.parent!;
  }
  return a;
}

function move(instruction: Instruction, to: Block): void {
  const adopt = ({ blocks }: Instruction, parent: Block): void => {
    for (const block of blocks) {
      block.parent = parent;
      block.depth = parent.depth + 1;
      for (const inner of block.instructions) adopt(inner, block);
    }
  };
  to.instructions.unshift(instruction);
  for (const output of instruction.outputs) output.block = to;
  adopt(instruction, to);
}

/** Moves work that only one arm of a branch needs into that arm. It moves nothing into a loop. */
export function sink(root: Block): void {
  /** For each value, the innermost block that holds all the uses seen so far. */
  const usedIn = new Map<Operand, Block>();
  const use = (operands: readonly Operand[], block: Block): void =>
    operands.forEach((operand) => {
      if (!(operand instanceof Value)) return;
      const before = usedIn.get(operand);
      if (before !== block) usedIn.set(operand, before ? commonBlock(before, block) : block);
    });

  function placeOf(instruction: Instruction, block: Block): Block {
    let place: Block | undefined;
    instruction.outputs.forEach((output) => {
      const user = usedIn.get(output);
      if (user) place = commonBlock(place ?? user, user);
    });
    if (!place) return block;
    for (let outer = place; outer !== block; outer = outer.parent!) if (outer.isLoop) place = outer.parent!;
    return place !== block && isMovable(instruction) ? place : block;
  }

  function visit(block: Block): void {
    use(block.results, block);
    const staying: Instruction[] = [];
    for (let i = block.instructions.length - 1; i >= 0; i--) {
      const instruction = block.instructions[i];
      const place = placeOf(instruction, block);
      if (place === block) staying.push(instruction);
      else move(instruction, place);
      instruction.blocks.forEach(visit);
      use(instruction.args, place);
    }
    block.instructions = staying.reverse();
  }

  visit(root);
}
