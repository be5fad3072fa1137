// The form in which a traced function is held: blocks of instructions, each value defined once.
import { activeTracer } from "../context.js";
import type { Operator, Primitive } from "../primitive.js";
import { type Scalar, Tracked, type Vector } from "../scalar.js";

/**
 * A pair is two numbers in one SIMD register, and a mask two conditions. A series is entries in memory.
 * Like any value it never changes: `put` gives another, and the writer of the module reuses the memory where it can.
 */
export type ValueType = "number" | "condition" | "pair" | "mask" | "series";

/** A value of the program. It is also what the traced function sees in place of a number. */
export class Value extends Tracked {
  readonly level = Infinity;
  readonly value = undefined;
  /** The operation that defines it, unless a branch or loop does. */
  definition?: Operation;
  /** For a series, the type of its entries. */
  element: ValueType = "number";
  /** For a series that the program makes, its count of entries. It is no use of that operand, so only a builder may read it. */
  declare length: Operand;

  constructor(
    readonly id: number,
    readonly type: ValueType,
    public block: Block,
  ) {
    super();
  }

  override get isCondition(): boolean {
    return this.type === "condition";
  }

  override get isVector(): boolean {
    return this.type === "series";
  }

  *[Symbol.iterator](): Iterator<Scalar> {
    if (!this.isVector) throw new TypeError("A traced number is not a list.");
    const length = Number(this.length);
    for (let index = 0; index < length; index++) yield activeTracer().at(this as unknown as Vector, index);
  }

  apply(primitive: Primitive, args: readonly Scalar[]): Scalar {
    return activeTracer().operate(primitive, args) as Scalar;
  }
}

/** Constants are held as themselves, so that the helpers fold them with no more ado. */
export type Operand = number | boolean | Value;

export interface Block {
  parent: Block | undefined;
  depth: number;
  readonly isLoop: boolean;
  /** Whether it is still being built, and so its values may be used. */
  open: boolean;
  instructions: Instruction[];
  results: Operand[];
}

interface Parts {
  args: Operand[];
  readonly blocks: readonly Block[];
  outputs: Value[];
}

export interface Operation extends Parts {
  readonly kind: "operation";
  readonly operator: Operator;
}

/** Runs one of two blocks, by the condition in `args`. Its outputs are that block's results. */
export interface Branch extends Parts {
  readonly kind: "branch";
  /** An attempt has no condition: it runs its first block, and the second instead if that retreats. */
  readonly isAttempt?: true;
}

/** Runs its block repeatedly. `args` are the step count and the first state; the block's results are the next state. */
export interface Loop extends Parts {
  readonly kind: "loop";
  /** Whether the index counts down. */
  readonly reversed: boolean;
  readonly index: Value;
  state: Value[];
  /** If set, the first part of the state is a condition, and the loop ends before a step that finds it false. */
  isConditional?: boolean;
}

/** Abandons the call unless the condition in `args` holds. The function then runs directly, and throws its own error. */
export interface Check extends Parts {
  readonly kind: "check";
  /** If set, it gives up only the attempt around it, which must be within the same loop. */
  readonly retreats?: true;
}

export type Instruction = Operation | Branch | Loop | Check;

/** The operators that only the compiler makes. */
export const internal = {
  /** `(slot)`: a number among the inputs. */
  input: { name: "input" },
  /** `(slot, part)`: in a batch, one pair of the lanes of an input. */
  inputPair: { name: "inputPair" },
  /** `(address)` */
  series: { name: "series" },
  /** `(series, index)`, where a check has shown the index to be in range. */
  at: { name: "at" },
  /** `(length, value)`: a new series. */
  filled: { name: "filled" },
  /** `(length, example)`: a new series for entries of the example's type. None is read before it is put. */
  blank: { name: "blank" },
  /** `(series, index, value)`: the series with one entry replaced, where a check has shown the index to be in range. */
  put: { name: "put" },
  /** `(condition)`: 1 or 0. */
  asNumber: { name: "asNumber", evaluate: (condition: boolean) => Number(condition) },
  /** `(number, bit)`: whether one of the low 32 bits of a double is set. The bit is a constant. */
  hasBit: { name: "hasBit" },
  /** `(number or condition)`, in both lanes. */
  splat: { name: "splat" },
  /** `(low, high)` */
  pack: { name: "pack" },
  /** `(pair, 0 or 1)` */
  lane: { name: "lane" },
  /** `(mask, a, b)`, lane by lane. */
  blend: { name: "blend" },
  /** `(a, b)`: `b < a ? b : a`, lane by lane. */
  lesser: { name: "lesser" },
  /** `(a, b)`: `a < b ? b : a`, lane by lane. */
  greater: { name: "greater" },
  /** `(mask)`: whether both lanes hold. */
  all: { name: "all" },
  /** `(mask)`: whether either lane holds. */
  any: { name: "any" },
} as const satisfies Record<string, Operator>;

/** Whether an operator makes a new series. Its result is never shared, since each user would then need a copy. */
export function allocates(operator: Operator): boolean {
  return operator === internal.filled || operator === internal.blank;
}

/** Whether an operator reads, writes or makes a series. */
export function usesMemory(operator: Operator): boolean {
  return operator === internal.at || operator === internal.put || allocates(operator);
}

export function isSeries(operand: Operand): operand is Value & { readonly type: "series" } {
  return operand instanceof Value && operand.type === "series";
}

/** The body of the innermost loop in which `value` changes. */
export function loopOf(value: Value): Block | undefined {
  let block: Block | undefined = value.block;
  while (block && !block.isLoop) block = block.parent;
  return block;
}

/** Whether an instruction reads a series that its loop changes. Moved past a `put`, it would make that copy the series. */
export function readsChanging(instruction: Instruction): boolean {
  if (instruction.kind !== "operation" || instruction.operator !== internal.at) return false;
  const loop = loopOf(instruction.outputs[0]);
  return loop !== undefined && loop === loopOf(instruction.args[0] as Value);
}

export function isCustom(operator: Operator): boolean {
  return (operator as Primitive).custom === true;
}

/** The name by which the compiler knows an operator. A user's function may bear any name, so it has none here. */
export function builtinName(operator: Operator): string {
  return isCustom(operator) ? "" : operator.name;
}

export function typeOf(operand: Operand): ValueType {
  if (operand instanceof Value) return operand.type;
  return typeof operand === "number" ? "number" : "condition";
}

export function isWide(operand: Operand): boolean {
  const type = isSeries(operand) ? operand.element : typeOf(operand);
  return type === "pair" || type === "mask";
}

/** The arguments of the operation that defines `operand`, if its operator has this name. */
export function argsIf(name: string, operand: Operand): Operand[] | undefined {
  const definition = operand instanceof Value ? operand.definition : undefined;
  return definition && builtinName(definition.operator) === name ? definition.args : undefined;
}

/** Calls `visit` on each instruction of a block and of the blocks within it. */
export function walk(block: Block, visit: (instruction: Instruction) => void): void {
  // Much of a first compile runs here, before the engine has made `for … of` cheap.
  const { instructions } = block;
  for (let i = 0; i < instructions.length; i++) {
    const { blocks } = instructions[i];
    visit(instructions[i]);
    for (let k = 0; k < blocks.length; k++) walk(blocks[k], visit);
  }
}

/** The constants, and the values from outside, that these sibling blocks use. */
export function freeOperands(blocks: readonly Block[]): Operand[] {
  const found = new Set<Operand>();
  const note = (operand: Operand): void => {
    if (!(operand instanceof Value) || operand.block.depth < blocks[0].depth) found.add(operand);
  };
  for (const block of blocks) {
    block.results.forEach(note);
    walk(block, (instruction) => {
      instruction.args.forEach(note);
      for (const inner of instruction.blocks) inner.results.forEach(note);
    });
  }
  return [...found];
}

/** Text that is the same for two operands of a program only if they are the same. */
export function keyOf(operand: Operand): string {
  return operand instanceof Value ? `v${operand.id}` : Object.is(operand, -0) ? "-0" : `${operand}`;
}

/** For each value that a branch or a loop defines, the operands that it may be a copy of. */
export function inflows(block: Block): Map<Value, Operand[]> {
  const sources = new Map<Value, Operand[]>();
  walk(block, (instruction) => {
    const { args, blocks, outputs } = instruction;
    if (instruction.kind === "branch")
      outputs.forEach((output, i) => sources.set(output, [blocks[0].results[i], blocks[1].results[i]]));
    else if (instruction.kind === "loop")
      instruction.state.forEach((part, i) => {
        sources.set(part, [args[i + 1], blocks[0].results[i]]);
        sources.set(outputs[i], [part]);
      });
  });
  return sources;
}
