// Reverse mode keeps each step of a loop, but runs an inner loop again when the way back comes to it. So cutting a loop
// of n steps into √n stretches of √n keeps 2√n states in place of n, for one more sweep forwards.
import { add, div, mul, sub } from "../../arithmetic.js";
import { ceil, max, min, sqrt } from "../../functions.js";
import type { Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import type { Block, Loop, Operand, Value } from "../ir.js";
import { prune } from "../passes/prune.js";
import { Rewriter } from "../passes/rewriter.js";

/** A loop known to have no more steps stays whole. */
const FEW_STEPS = 16;

class Cutter extends Rewriter {
  private repeat(
    { reversed, isConditional }: Loop,
    steps: Scalar,
    initial: Operand[],
    body: (index: Value, state: Value[]) => Operand[],
  ): Value[] {
    const loop = this.builder.add(this.builder.loop(steps as Operand, initial, reversed, body));
    loop.isConditional = isConditional;
    return loop.outputs;
  }

  protected override loop(loop: Loop): void {
    const [count, ...initial] = loop.args.map(this.first);
    const steps = count as Scalar;
    if (typeof steps === "number" && steps <= FEW_STEPS) return super.loop(loop);
    const length = max(1, ceil(sqrt(steps)));
    const outputs = this.repeat(loop, ceil(div(steps, length)), initial, (stretch, checkpoint) => {
      const start = mul(stretch, length);
      return this.repeat(loop, min(length, sub(steps, start)), checkpoint, (offset, state) => {
        this.set(loop.index, [add(start, offset) as Operand]);
        this.scatter(loop.state, state);
        return this.step(loop);
      });
    });
    this.scatter(loop.outputs, outputs);
  }
}

/** The same function, with each of its loops cut into stretches. */
export function withCheckpoints(
  builder: Builder,
  source: { block: Block; parameters: readonly Value[] },
): { block: Block; parameters: Value[] } {
  const cutter = new Cutter(builder);
  const parameters: Value[] = [];
  const block = builder.nested(() => {
    for (const parameter of source.parameters) {
      parameters.push(builder.fresh("number"));
      cutter.set(parameter, parameters.slice(-1));
    }
    cutter.block(source.block);
    return source.block.results.map(cutter.first);
  });
  return { block: prune(block), parameters };
}
