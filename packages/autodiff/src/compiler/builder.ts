// Builds a program. Each operation is folded, shared with an equal one, and hoisted as it is added.
import type { Operator } from "../primitive.js";
import { escaped, Tracked } from "../scalar.js";
import {
  allocates,
  type Block,
  builtinName,
  internal,
  isSeries,
  isWide,
  keyOf,
  type Loop,
  type Operand,
  type Operation,
  typeOf,
  usesMemory,
  Value,
  type ValueType,
} from "./ir.js";
import { fold } from "./passes/fold.js";
import { homeOf, isHarmless } from "./passes/hoist.js";

const PREDICATES = ["lt", "le", "gt", "ge", "eq", "ne", "and", "or", "not"];

function resultType(operator: Operator, args: readonly Operand[]): ValueType {
  switch (builtinName(operator)) {
    case "series":
    case "filled":
    case "blank":
    case "put":
      return "series";
    case "at":
      return (args[0] as Value).element;
    case "inputPair":
    case "pack":
      return "pair";
    case "splat":
      return typeOf(args[0]) === "number" ? "pair" : "mask";
    case "lane":
      return "number";
    case "blend":
      return typeOf(args[1]);
    case "hasBit":
    case "all":
    case "any":
      return "condition";
  }
  if (PREDICATES.includes(builtinName(operator))) return isWide(args[0]) ? "mask" : "condition";
  return isWide(args[0]) ? "pair" : "number";
}

const hasEscaped = (operand: Operand): boolean =>
  operand instanceof Value ? !operand.block.open : (operand as unknown) instanceof Tracked;

const NO_BLOCKS: readonly Block[] = [];

function newBlock(parent: Block | undefined, isLoop: boolean): Block {
  return { parent, depth: parent ? parent.depth + 1 : 0, isLoop, open: !parent, instructions: [], results: [] };
}

export class Builder {
  readonly root: Block = newBlock(undefined, false);
  /** The block that receives new instructions. */
  current: Block = this.root;
  private values = 0;
  private readonly operators = new Map<Operator, number>();
  private known = new Map<string, Value>();

  /** A value of the current block that no operation defines. */
  fresh(type: ValueType): Value {
    return new Value(this.values++, type, this.current);
  }

  /** A fresh value of the type of `model`, and for a series of its length. */
  private freshLike(model: Operand): Value {
    const value = this.fresh(typeOf(model));
    return isSeries(model) ? Object.assign(value, { element: model.element, length: model.length }) : value;
  }

  /** Throws if an operand belongs to a finished block, or to a direct differentiation. */
  visible<T extends readonly Operand[]>(operands: T): T {
    if (operands.some(hasEscaped)) throw escaped();
    return operands;
  }

  /** `operand` in both lanes, unless it already has two. */
  widen(operand: Operand): Operand {
    if (isWide(operand)) return operand;
    if (!isSeries(operand)) return this.operate(internal.splat, [operand]);
    const { definition, length } = operand;
    if (definition && allocates(definition.operator))
      return this.operate(definition.operator, [length, this.widen(definition.args[1])]);
    return this.tabulate(length, (index) => this.widen(this.operate(internal.at, [operand, index])));
  }

  /** The arguments of an operation, with two lanes in all that must have them if one does. */
  private matched(operator: Operator, args: Operand[]): Operand[] {
    if (operator === internal.lane || !args.some(isWide)) return args;
    if (operator === internal.put) return [this.widen(args[0]), args[1], this.widen(args[2])];
    return usesMemory(operator) ? args : args.map((arg) => this.widen(arg));
  }

  /** The value that was noted under `key`, if the current block can use it. */
  private recall(key: string): Value | undefined {
    const value = this.known.get(key);
    return value?.block.open && value.block.depth <= this.current.depth ? value : undefined;
  }

  readonly operate = (operator: Operator, given: Operand[]): Operand => {
    const folded = fold(operator, this.visible(given), this.operate);
    if (folded !== undefined) return folded;
    const args = this.matched(operator, given);

    if (!this.operators.has(operator)) this.operators.set(operator, this.operators.size);
    let key = `${this.operators.get(operator)}`;
    for (let i = 0; i < args.length; i++) key += ` ${keyOf(args[i])}`;
    const equal = this.recall(key);
    if (equal) return equal;

    const home = isHarmless(operator) ? homeOf(args, this.current) : this.current;
    const output = new Value(this.values++, resultType(operator, args), home);
    const operation: Operation = { kind: "operation", operator, args, blocks: NO_BLOCKS, outputs: [output] };
    output.definition = operation;
    home.instructions.push(operation);
    if (operator === internal.put)
      Object.assign(output, { element: typeOf(args[2]), length: (args[0] as Value).length });
    if (allocates(operator)) Object.assign(output, { element: typeOf(args[1]), length: args[0] });
    else this.known.set(key, output);
    return output;
  };

  /** Runs `body` with `block` receiving the new instructions. */
  within<T>(block: Block, body: () => T): T {
    const [outer, wasOpen] = [this.current, block.open];
    this.current = block;
    block.open = true;
    try {
      return body();
    } finally {
      block.open = wasOpen;
      this.current = outer;
    }
  }

  /** Runs `body`, which rewrites finished code in place, and so must share no operation with what was built before. */
  apart(body: () => void): void {
    const { known } = this;
    this.known = new Map();
    body();
    this.known = known;
  }

  /** Builds a block inside the current one. No instruction holds it yet. */
  nested(body: () => Operand[], isLoop = false): Block {
    const block = newBlock(this.current, isLoop);
    block.results = this.within(block, () => this.visible(body()));
    return block;
  }

  check(condition: Operand): void {
    if (condition !== true)
      this.current.instructions.push({ kind: "check", args: this.visible([condition]), blocks: [], outputs: [] });
  }

  /** Gives up the attempt around it unless `condition` holds. */
  retreatUnless(condition: Operand): void {
    this.current.instructions.push({ kind: "check", retreats: true, args: [condition], blocks: [], outputs: [] });
  }

  /** The results of `first`, or of `otherwise` if that retreats. Both must give operands of the same types. */
  attempt(first: () => Operand[], otherwise: () => Operand[]): Operand[] {
    const blocks = [this.nested(first), this.nested(otherwise)];
    const outputs = blocks[0].results.map((result) => this.freshLike(result));
    this.current.instructions.push({ kind: "branch", isAttempt: true, args: [], blocks, outputs });
    return outputs;
  }

  branch(condition: Operand, whenTrue: () => Operand[], whenFalse: () => Operand[]): Operand[] {
    if (typeof condition === "boolean") return condition ? whenTrue() : whenFalse();
    const arms = [this.nested(whenTrue), this.nested(whenFalse)];
    const [first, second] = arms.map((arm) => arm.results.splice(0));
    const onlyPicks = arms.every((arm) => !arm.instructions.length) && !first.some(isSeries);
    const home = onlyPicks ? homeOf([condition, ...first, ...second], this.current) : this.current;
    if (home !== this.current)
      return this.within(home, () =>
        this.branch(
          condition,
          () => first,
          () => second,
        ),
      );

    const outputs: Value[] = [];
    const joined = (sides: Operand[]): Operand => {
      if (Object.is(sides[0], sides[1])) return sides[0];
      const key = onlyPicks ? `? ${keyOf(condition)} ${keyOf(sides[0])} ${keyOf(sides[1])}` : "";
      const equal = this.recall(key);
      if (equal) return equal;
      const wide = sides.some(isWide);
      arms.forEach((arm, side) =>
        arm.results.push(wide ? this.within(arm, () => this.widen(sides[side])) : sides[side]),
      );
      const output = this.freshLike(arms[0].results.at(-1)!);
      outputs.push(output);
      if (key) this.known.set(key, output);
      if (output.isVector) output.length = joined(sides.map((side) => (side as Value).length));
      return output;
    };
    const results = first.map((a, i) => joined([a, second[i]]));
    this.current.instructions.push({ kind: "branch", args: this.visible([condition]), blocks: arms, outputs });
    return results;
  }

  /** Builds a loop. It takes effect once it is given to `add`. */
  loop(steps: Operand, initial: Operand[], reversed: boolean, body: (index: Value, state: Value[]) => Operand[]): Loop {
    let index!: Value;
    let state!: Value[];
    const block = this.nested(() => {
      index = this.fresh("number");
      state = initial.map((operand) => this.freshLike(operand));
      return body(index, state).map((next, i) => (isWide(state[i]) ? this.widen(next) : next));
    }, true);
    const outputs = state.map((part) => this.freshLike(part));
    const args = this.visible([steps, ...initial]);
    return { kind: "loop", args, blocks: [block], outputs, reversed, index, state };
  }

  /** Has a loop that is not yet added keep an operand of each step. Gives the series of them, for use after the loop. */
  collect(loop: Loop, operand: Operand): Value {
    const [body] = loop.blocks;
    const blank = this.blank(loop.args[0], operand);
    // The operand may belong to the body, which `visible` counts as open only from within.
    this.within(body, () => {
      const part = this.freshLike(blank);
      loop.state.push(part);
      body.results.push(this.operate(internal.put, [part, loop.index, operand]));
    });
    loop.args.push(blank);
    return loop.outputs[loop.outputs.push(this.freshLike(blank)) - 1];
  }

  /** A series for entries of the type of `model`, none of which is set. */
  blank(length: Operand, model: Operand): Operand {
    const example = ["condition", "mask"].includes(typeOf(model)) ? false : 0;
    return this.operate(internal.blank, [length, isWide(model) ? this.widen(example) : example]);
  }

  /** The series of `entry` at each index. */
  tabulate(length: Operand, entry: (index: Value) => Operand): Value {
    let operand!: Operand;
    const loop = this.loop(length, [], false, (index) => ((operand = entry(index)), []));
    const series = this.collect(loop, operand);
    this.add(loop);
    return series;
  }

  add(loop: Loop): Loop {
    this.current.instructions.push(loop);
    return loop;
  }
}
