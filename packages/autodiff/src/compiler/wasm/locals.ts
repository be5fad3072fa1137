// Gives values WebAssembly locals, and reuses each once its value is dead: engines allow only so many.
import { type Block, type Instruction, type Operand, Value } from "../ir.js";
import { F64, machineType } from "./encoding.js";

/** For each instruction or block, the values that are dead after it. */
function lastUses(root: Block): Map<Instruction | Block, Value[]> {
  const last = new Map<Value, Instruction | Block>();
  /** At each depth, the instruction being visited, or the block itself once its results are. */
  const position: (Instruction | Block)[] = [];
  const use = (operand: Operand): void => {
    if (operand instanceof Value) last.set(operand, position[operand.block.depth]);
  };
  function visit(block: Block): void {
    for (const instruction of block.instructions) {
      position[block.depth] = instruction;
      instruction.args.forEach(use);
      instruction.outputs.forEach(use);
      instruction.blocks.forEach(visit);
    }
    position[block.depth] = block;
    block.results.forEach(use);
  }
  visit(root);
  const dead = new Map<Instruction | Block, Value[]>();
  for (const [value, place] of last) {
    if (dead.has(place)) dead.get(place)!.push(value);
    else dead.set(place, [value]);
  }
  return dead;
}

export class Locals {
  /** The machine type of each local. The first is the function's parameter. */
  readonly types: number[] = [F64];
  private readonly spare = new Map<number, number[]>();
  private readonly owned = new Map<Value, number>();
  private readonly borrowed = new Map<Value, number>();
  private readonly dead: Map<Instruction | Block, Value[]>;

  constructor(root: Block) {
    this.dead = lastUses(root);
  }

  take(type: number): number {
    return this.spare.get(type)?.pop() ?? this.types.push(type) - 1;
  }

  giveBack(index: number): void {
    const type = this.types[index];
    if (this.spare.has(type)) this.spare.get(type)!.push(index);
    else this.spare.set(type, [index]);
  }

  define(value: Value): number {
    const index = this.take(machineType[value.type]);
    this.owned.set(value, index);
    return index;
  }

  /** Lets `value` live in a local that something else owns. */
  alias(value: Value, index: number): void {
    this.borrowed.set(value, index);
  }

  of(value: Value): number {
    return this.owned.get(value) ?? this.borrowed.get(value)!;
  }

  /** Frees the locals of the values that nothing after `place` uses. */
  passed(place: Instruction | Block): void {
    for (const value of this.dead.get(place) ?? []) if (this.owned.has(value)) this.giveBack(this.owned.get(value)!);
  }
}
