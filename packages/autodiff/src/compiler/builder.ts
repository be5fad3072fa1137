// Builds a program. Each operation is folded, shared with an equal one, and hoisted as it is added.
import type { Operator } from "../primitive.js";
import { escaped, Tracked } from "../scalar.js";
import {
  type Block,
  builtinName,
  internal,
  isWide,
  keyOf,
  type Loop,
  type Operand,
  type Operation,
  typeOf,
  Value,
  type ValueType,
} from "./ir.js";
import { fold } from "./passes/fold.js";
import { homeOf, isHarmless } from "./passes/hoist.js";

const PREDICATES = ["lt", "le", "gt", "ge", "eq", "ne", "and", "or", "not"];

function resultType(operator: Operator, args: readonly Operand[]): ValueType {
  switch (builtinName(operator)) {
    case "series":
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
    case "all":
    case "any":
      return "condition";
  }
  if (PREDICATES.includes(builtinName(operator))) return isWide(args[0]) ? "mask" : "condition";
  return isWide(args[0]) ? "pair" : "number";
}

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

  /** Throws if an operand belongs to a finished block, or to a direct differentiation. */
  visible<T extends readonly Operand[]>(operands: T): T {
    for (const operand of operands) {
      if (operand instanceof Tracked && !(operand instanceof Value && operand.block.open)) throw escaped();
    }
    return operands;
  }

  /** `operand` in both lanes, unless it already has two. */
  widen(operand: Operand): Operand {
    return isWide(operand) ? operand : this.operate(internal.splat, [operand]);
  }

  readonly operate = (operator: Operator, given: Operand[]): Operand => {
    const folded = fold(operator, this.visible(given), this.operate);
    if (folded !== undefined) return folded;
    const args = operator !== internal.lane && given.some(isWide) ? given.map((arg) => this.widen(arg)) : given;

    if (!this.operators.has(operator)) this.operators.set(operator, this.operators.size);
    let key = `${this.operators.get(operator)}`;
    for (const arg of args) key += ` ${keyOf(arg)}`;
    const equal = this.known.get(key);
    if (equal?.block.open && equal.block.depth <= this.current.depth) return equal;

    const home = isHarmless(operator) ? homeOf(args, this.current) : this.current;
    const output = new Value(this.values++, resultType(operator, args), home);
    const operation: Operation = { kind: "operation", operator, args, blocks: [], outputs: [output] };
    output.definition = operation;
    home.instructions.push(operation);
    this.known.set(key, output);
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
    const outputs = blocks[0].results.map((result) => this.fresh(typeOf(result)));
    this.current.instructions.push({ kind: "branch", isAttempt: true, args: [], blocks, outputs });
    return outputs;
  }

  branch(condition: Operand, whenTrue: () => Operand[], whenFalse: () => Operand[]): Operand[] {
    if (typeof condition === "boolean") return condition ? whenTrue() : whenFalse();
    const arms = [this.nested(whenTrue), this.nested(whenFalse)];
    const [first, second] = arms.map((arm) => arm.results.splice(0));
    const home = arms.some((arm) => arm.instructions.length)
      ? this.current
      : homeOf([condition, ...first, ...second], this.current);
    if (home !== this.current)
      return this.within(home, () =>
        this.branch(
          condition,
          () => first,
          () => second,
        ),
      );

    const outputs: Value[] = [];
    const results = first.map((a, i) => {
      const sides = [a, second[i]];
      if (Object.is(a, second[i])) return a;
      const wide = sides.some(isWide);
      arms.forEach((arm, side) =>
        arm.results.push(wide ? this.within(arm, () => this.widen(sides[side])) : sides[side]),
      );
      return outputs[outputs.push(this.fresh(typeOf(arms[0].results.at(-1)!))) - 1];
    });
    this.current.instructions.push({ kind: "branch", args: this.visible([condition]), blocks: arms, outputs });
    return results;
  }

  /** Builds a loop. It takes effect once it is given to `add`. */
  loop(steps: Operand, initial: Operand[], reversed: boolean, body: (index: Value, state: Value[]) => Operand[]): Loop {
    let index!: Value;
    let state!: Value[];
    const block = this.nested(() => {
      index = this.fresh("number");
      state = initial.map((operand) => this.fresh(typeOf(operand)));
      return body(index, state).map((next, i) => (isWide(state[i]) ? this.widen(next) : next));
    }, true);
    const outputs = state.map(({ type }) => this.fresh(type));
    const histories = state.map(({ type }) => Object.assign(this.fresh("series"), { element: type }));
    const args = this.visible([steps, ...initial]);
    return { kind: "loop", args, blocks: [block], outputs, reversed, index, state, histories, recorded: [] };
  }

  add(loop: Loop): Loop {
    this.current.instructions.push(loop);
    return loop;
  }
}
