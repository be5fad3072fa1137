// Turns series that never change into buffers that do. An instruction that takes a series over (a `put`, a loop that
// starts from it, a block that returns it) writes in its buffer if nothing reads the series later, and else in a copy.
import type { Operator } from "../../primitive.js";
import {
  type Block,
  type Branch,
  freeOperands,
  type Instruction,
  internal,
  isSeries,
  type Loop,
  type Operand,
  type Operation,
  Value,
  walk,
} from "../ir.js";

/** The operators of a program on buffers. Its `put` has no output. */
export const onBuffers = {
  /** `(buffer)`: a new one with the same entries. */
  copy: { name: "copy" },
  /** `(target, source)`, of one length. It has no output. */
  overwrite: { name: "overwrite" },
} as const satisfies Record<string, Operator>;

const operation = (operator: Operator, args: Operand[], outputs: Value[] = []): Operation => ({
  kind: "operation",
  operator,
  args,
  blocks: [],
  outputs,
});

const isPut = (instruction: Instruction): boolean =>
  instruction.kind === "operation" && instruction.operator === internal.put;

/** The series that an instruction uses, in its blocks too. */
const seriesIn = ({ args, blocks }: Instruction): Value[] =>
  (blocks.length ? [...args, ...freeOperands(blocks)] : args).filter(isSeries);

/** Holds back each `put` whose series is read later, until its result is needed: the reads may be over by then. */
function readsFirst(instructions: readonly Instruction[]): Instruction[] {
  if (!instructions.some(isPut)) return [...instructions];
  const uses = instructions.map(seriesIn);
  const lastUse = new Map(uses.flatMap((all, i) => all.map((series) => [series, i])));
  const waiting = new Map<Value, Instruction>();
  const ordered: Instruction[] = [];
  instructions.forEach((instruction, i) => {
    if (isPut(instruction) && (lastUse.get(uses[i][0])! > i || waiting.has(uses[i][0])))
      return void waiting.set(instruction.outputs[0], instruction);
    for (const series of uses[i]) {
      const due: Instruction[] = [];
      for (let next = series, put; (put = waiting.get(next)); next = put.args[0] as Value) {
        waiting.delete(next);
        due.push(put);
      }
      for (const put of due.reverse()) ordered.push(put);
    }
    ordered.push(instruction);
  });
  return [...ordered, ...waiting.values()];
}

class Lowering {
  /** The buffer of each series that is not its own. */
  private readonly buffers = new Map<Operand, Operand>();
  /** For a buffer that a branch picks, those that it may be. */
  private readonly choices = new Map<Operand, Operand[]>();
  /** The instructions of the block being written. */
  private written: Instruction[] = [];

  private readonly bufferOf = (operand: Operand): Operand =>
    (isSeries(operand) && this.buffers.get(operand)) || operand;
  private readonly mayBe = (buffer: Operand): Operand[] => this.choices.get(buffer) ?? [buffer];

  private copy(buffer: Value, block: Block): Value {
    const copy = Object.assign(new Value(-1, "series", block), { element: buffer.element });
    this.written.push(operation(onBuffers.copy, [buffer], [copy]));
    return copy;
  }

  /** `operands`, with a buffer that may be written in place of each series. Each of the `spent` can give its own once. */
  private taken(operands: readonly Operand[], spent: Set<Value>, block: Block): Operand[] {
    return operands.map((operand) => {
      if (!isSeries(operand)) return operand;
      return spent.delete(operand) ? this.bufferOf(operand) : this.copy(this.bufferOf(operand) as Value, block);
    });
  }

  /** @param granted - The series from outside that nothing reads after this block. */
  block(block: Block, granted: ReadonlySet<Value>, finish = (results: Operand[]) => results): Block {
    const outer = this.written;
    const instructions: Instruction[] = (this.written = []);
    const ordered = readsFirst(block.instructions);
    const uses = [...ordered.map(seriesIn), block.results.filter(isSeries)];
    const lastUse = new Map(uses.flatMap((all, i) => all.map((series) => [series, i])));
    const spentAt = (i: number): Set<Value> =>
      new Set(
        uses[i].filter(
          (series) => lastUse.get(series) === i && (series.block.depth === block.depth || granted.has(series)),
        ),
      );
    ordered.forEach((instruction, i) => {
      if (instruction.kind === "loop") this.loop(instruction, spentAt(i), block);
      else if (instruction.kind === "branch") this.branch(instruction, spentAt(i));
      else if (isPut(instruction)) {
        const args = this.taken(instruction.args, spentAt(i), block);
        this.buffers.set(instruction.outputs[0], args[0]);
        instructions.push(operation(internal.put, args));
      } else
        instructions.push(uses[i].length ? { ...instruction, args: instruction.args.map(this.bufferOf) } : instruction);
    });
    const results = finish(this.taken(block.results, spentAt(ordered.length), block));
    this.written = outer;
    return { ...block, instructions, results };
  }

  private branch(branch: Branch, spent: Set<Value>): void {
    const arms = branch.blocks.map((arm) => this.block(arm, spent));
    const stays = branch.outputs.map((output, i) => {
      const [a, b] = arms.map((arm) => arm.results[i]);
      if (!isSeries(output)) return true;
      if (a === b) this.buffers.set(output, a);
      else this.choices.set(output, [...new Set([output, ...this.mayBe(a), ...this.mayBe(b)])]);
      return a !== b;
    });
    for (const arm of arms) arm.results = arm.results.filter((_, i) => stays[i]);
    this.written.push({ ...branch, blocks: arms, outputs: branch.outputs.filter((_, i) => stays[i]) });
  }

  /** A series of the state stays in one buffer for the whole loop, and so leaves the state. */
  private loop(loop: Loop, spent: Set<Value>, block: Block): void {
    const { state, outputs, blocks } = loop;
    if (spent.size) for (const operand of freeOperands(blocks)) spent.delete(operand as Value);
    const [steps, ...initial] = this.taken(loop.args, spent, block);
    state.forEach((part, i) => isSeries(part) && this.buffers.set(part, initial[i]).set(outputs[i], initial[i]));
    const others = <T>(list: readonly T[]): T[] => list.filter((_, i) => !isSeries(state[i]));
    const body = this.block(blocks[0], new Set(), (results) => {
      // What lies in the buffer of another part moves out first, since that buffer is about to be overwritten.
      const sources = results.map((result, i) => {
        if (!isSeries(result) || result === initial[i]) return result;
        const isInTheWay = this.mayBe(result).some((buffer) =>
          initial.some((other, j) => j !== i && this.mayBe(other).includes(buffer)),
        );
        return isInTheWay ? this.copy(result, blocks[0]) : result;
      });
      sources.forEach((source, i) => {
        if (isSeries(source) && source !== initial[i])
          this.written.push(operation(onBuffers.overwrite, [initial[i], source]));
      });
      return others(results);
    });
    this.written.push({
      ...loop,
      args: [steps, ...others(initial)],
      blocks: [body],
      state: others(state),
      outputs: others(outputs),
    });
  }
}

/** The same program on buffers. Instructions that touch no series are the same objects. */
export function inPlace(root: Block): Block {
  let onlyReads = !root.results.some(isSeries);
  walk(root, (each) => {
    onlyReads &&= !each.outputs.some(isSeries) || (each.kind === "operation" && each.operator === internal.series);
  });
  return onlyReads ? root : new Lowering().block(root, new Set());
}
