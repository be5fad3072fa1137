// A level that is reset to a bound, as in a tank that is full or empty, tends to stay there for many steps. A loop
// that remembers the reset can have those steps written apart, where the bound stands for the level and most work folds.
import { conjunction } from "../../comparison.js";
import type { Builder } from "../builder.js";
import { type Block, type Branch, inflows, type Instruction, type Loop, type Operand, Value, walk } from "../ir.js";

/** A part of a loop's state that is known to equal `bound` in the steps where `flag` holds. */
export interface Reset {
  readonly level: Value;
  readonly bound: Operand;
  readonly flag: Value;
  /**
   * That the bounds and rates around the level are finite and not negative, as is usual. It lets more fold. The flag is
   * set only if it holds, so it is no more than a guess at what will pay.
   */
  readonly isUsual: Operand;
}

/** Each bound makes one more copy of the step. */
const MOST_BOUNDS = 2;

/** What is combined with a level within this many instructions counts as its bounds and rates. */
const NEARBY = 3;

const atLeast = { name: "ge", evaluate: (a: number, b: number) => a >= b };

const operandsOf = (instruction: Instruction): Operand[] => [
  ...instruction.args,
  ...instruction.outputs,
  ...instruction.blocks.flatMap(({ results }) => results),
];

/** The first part of the state that decides something and is reset, with its bounds and the numbers near it. */
function findLevel({ state, blocks: [body] }: Loop): { level: Value; bounds: Operand[]; nearby: Value[] } | undefined {
  const isFixed = (operand: Operand): boolean => !(operand instanceof Value) || operand.block.depth < body.depth;
  const sources = inflows(body);
  const simple: Instruction[] = [];
  walk(body, (each) => each.blocks.every((block) => !block.instructions.length) && simple.push(each));
  for (const [i, level] of state.entries()) {
    const outcomes = new Set([body.results[i]]);
    for (const each of outcomes) for (const source of sources.get(each as Value) ?? []) outcomes.add(source);
    const bounds = [...outcomes].filter(isFixed);
    if (level.type !== "number" || !bounds.length || bounds.length > MOST_BOUNDS) continue;
    const near = new Set<Operand>([level]);
    for (let distance = 0; distance < NEARBY; distance++) {
      const touching = simple.map(operandsOf).filter((all) => all.some((each) => near.has(each) && !isFixed(each)));
      for (const operand of touching.flat()) near.add(operand);
    }
    const values = [...near, ...bounds].filter((operand) => operand instanceof Value);
    if (values.some((value) => value.isCondition && !isFixed(value)))
      return {
        level,
        bounds,
        nearby: [...new Set(values)].filter((value) => isFixed(value) && value.type === "number"),
      };
  }
  return undefined;
}

const branchesOnState = ({ state, blocks: [body] }: Loop): boolean =>
  body.instructions.some(({ kind, args }) => kind === "branch" && state.includes(args[0] as Value));

/** Whether a loop's step is one branch on its own state, as it is once it has been written apart for its resets. */
export const isWrittenApart = (loop: Loop): boolean =>
  loop.blocks[0].instructions.length === 1 && branchesOnState(loop);

/** Adds to a loop's state a flag for each bound of its first level. The block around the loop must be the current one. */
export function rememberResets(builder: Builder, loop: Loop): Reset[] {
  const [body] = loop.blocks;
  const found = branchesOnState(loop) || loop.reversed ? undefined : findLevel(loop);
  if (!found) return [];
  const { level, bounds, nearby } = found;
  const isUsual = nearby
    .flatMap((value) => [builder.operate(atLeast, [value, 0]), builder.operate(atLeast, [Number.MAX_VALUE, value])])
    .reduce((all, each) => builder.operate(conjunction, [all, each]), true);
  const branches = new Map<Operand, Branch>();
  walk(body, (each) => each.kind === "branch" && each.outputs.forEach((output) => branches.set(output, each)));
  const conditionIn = (block: Block): Value => builder.within(block, () => builder.fresh("condition"));

  return bounds.map((bound) => {
    const flag = conditionIn(body);
    const flags = new Map<Operand, Operand>().set(level, flag);
    /** Whether an operand is the bound by a reset. Each branch on its way gets one more output to tell. */
    const isReset = (operand: Operand): Operand => {
      const branch = branches.get(operand);
      if (branch && !flags.has(operand)) {
        const place = branch.outputs.indexOf(operand as Value);
        const sides = branch.blocks.map(({ results }) => isReset(results[place]));
        branch.blocks.forEach(({ results }, side) => results.push(sides[side]));
        branch.outputs.push(conditionIn((operand as Value).block));
        flags.set(operand, branch.outputs.at(-1)!);
      }
      return Object.is(operand, bound) ? isUsual : (flags.get(operand) ?? false);
    };
    body.results.push(isReset(body.results[loop.state.indexOf(level)]));
    loop.state.push(flag);
    loop.args.push(false);
    loop.outputs.push(builder.fresh("condition"));
    return { level, bound, flag, isUsual };
  });
}
