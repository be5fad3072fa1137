// Groups the values of a loop's step that can share one cell of memory: a branch's output with what its arms give it,
// where no two are needed at once. An arm then stores only what it changes, and a join moves nothing.
import { type Block, freeOperands, type Loop, type Operand, Value } from "../ir.js";

/** Sets of values that can be merged. */
class Groups {
  private readonly groups = new Map<Value, Value[]>();

  of(value: Value): Value[] {
    if (!this.groups.has(value)) this.groups.set(value, [value]);
    return this.groups.get(value)!;
  }

  merge(a: Value, b: Value): void {
    const [small, large] = [this.of(a), this.of(b)].sort((x, y) => x.length - y.length);
    if (small === large) return;
    for (const value of small) {
      large.push(value);
      this.groups.set(value, large);
    }
  }
}

/** Each value of a step that is set to another, with that other: the state first, and then outer branches before inner. */
function copiesIn({ blocks: [body], state, index }: Loop): [Value, Value][] {
  const copies: [Value, Value][] = [];
  const excluded = new Set<Operand>([index]);
  const note = (targets: readonly Value[], { results }: Block): void =>
    targets.forEach((target, i) => {
      const source = results[i];
      if (
        source instanceof Value &&
        source.block.depth >= body.depth &&
        ["number", "pair", "mask"].includes(target.type)
      )
        copies.push([target, source]);
    });
  function visit({ instructions }: Block): void {
    for (const { kind, blocks, outputs } of instructions.toReversed()) {
      if (kind === "loop") for (const output of outputs) excluded.add(output);
      else for (const arm of blocks) note(outputs, arm);
      if (kind === "branch") blocks.forEach(visit);
    }
  }
  note(state, body);
  visit(body);
  return copies.filter(([, source]) => !excluded.has(source));
}

/** For each value, the others of its family that are needed at the same time. */
function clashesIn({ blocks: [body], state }: Loop, families: Groups): Map<Value, Value[]> {
  const clashes = new Map<Value, Value[]>();
  const clash = (a: Value, b: Value): void => void (clashes.get(a)?.push(b) ?? clashes.set(a, [b]));
  const use = (operands: readonly Operand[], live: Set<Value>): void => {
    for (const operand of operands) if (operand instanceof Value && families.of(operand).length > 1) live.add(operand);
  };
  function define(values: readonly Value[], live: Set<Value>): void {
    use(values, live);
    for (const value of values) {
      if (!live.delete(value)) continue;
      const family = families.of(value);
      for (const other of family.length < live.size ? family : live) {
        if (!live.has(other) || families.of(other) !== family) continue;
        clash(value, other);
        clash(other, value);
      }
    }
  }
  /** Turns the values that are needed after a block into those that are needed before it. */
  function before({ instructions, results }: Block, live: Set<Value>): Set<Value> {
    use(results, live);
    for (const instruction of instructions.toReversed()) {
      const { args, blocks, outputs } = instruction;
      define(outputs, live);
      if (instruction.kind === "branch") {
        const second = before(blocks[1], new Set(live));
        // The first block of an attempt may retreat to the second at any point.
        live = before(blocks[0], instruction.isAttempt ? new Set(second) : live);
        for (const value of second) live.add(value);
      } else if (instruction.kind === "loop") use(freeOperands(blocks), live);
      use(args, live);
    }
    return live;
  }
  define(state, before(body, new Set()));
  return clashes;
}

/** Gives for a value of a loop's step all those that can share a cell with it, itself included. */
export function cellsOf(loop: Loop): (value: Value) => readonly Value[] {
  const copies = copiesIn(loop);
  const [families, cells] = [new Groups(), new Groups()];
  for (const [target, source] of copies) families.merge(target, source);
  const clashes = clashesIn(loop, families);
  for (const [target, source] of copies) {
    const [small, large] = [cells.of(target), cells.of(source)].sort((a, b) => a.length - b.length);
    if (small !== large && !small.some((value) => clashes.get(value)?.some((other) => cells.of(other) === large)))
      cells.merge(target, source);
  }
  return (value) => cells.of(value);
}
