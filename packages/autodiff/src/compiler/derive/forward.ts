// Forward mode on a traced block. The derivatives of a value ride two to a register, and those always 0 are not carried.
import { addChained } from "../../arithmetic.js";
import type { Differentiated } from "../../context.js";
import type { Primitive } from "../../primitive.js";
import type { Scalar } from "../../scalar.js";
import type { Builder } from "../builder.js";
import {
  type Block,
  internal,
  isSeries,
  isWide,
  type Loop,
  type Operand,
  type Operation,
  usesMemory,
  type Value,
} from "../ir.js";
import { type Dependence, dependence } from "../passes/dependence.js";
import { Rewriter } from "../passes/rewriter.js";
import { bottlenecks } from "./bottleneck.js";

/** Directions that share a register: two, or one. */
type Group = readonly number[];

/** A function to differentiate. */
interface Source {
  readonly block: Block;
  readonly parameters: readonly Value[];
  /** What stands for a value from outside the block, if not itself. */
  readonly outside?: (operand: Operand) => Operand;
}

/** A value becomes itself, then one derivative for each group that it depends on. */
class ForwardRewriter extends Rewriter {
  private readonly groupsByBits = new Map<bigint, number[]>();

  private bottleneckOf: ReturnType<typeof bottlenecks> | undefined;
  /** The values that are differentiated by. They keep their seeds if the block computes them again. */
  readonly seeded = new Set<Value>();

  constructor(
    builder: Builder,
    private readonly source: Source,
    private readonly groups: readonly Group[],
    private readonly groupSize: 1 | 2,
    private readonly depends: Dependence,
  ) {
    super(builder, source.outside);
  }

  override set(value: Value, parts: Operand[]): void {
    if (!this.seeded.has(value)) super.set(value, parts);
  }

  activeGroups(operand: Operand): number[] {
    const bits = this.depends(operand);
    let active = this.groupsByBits.get(bits);
    if (!active) {
      active = [...bits.toString(2)].reverse().flatMap((bit, group) => (bit === "1" ? [group] : []));
      this.groupsByBits.set(bits, active);
    }
    return active;
  }

  /** The derivatives of `operand`, indexed by group; a hole stands for 0. */
  tangents(operand: Operand): (Operand | undefined)[] {
    const parts = this.get(operand);
    const tangents: Operand[] = [];
    this.activeGroups(operand).forEach((group, i) => (tangents[group] = parts[i + 1]));
    return tangents;
  }

  protected override width(value: Value): number {
    return 1 + this.activeGroups(value).length;
  }

  protected override partsLike(operand: Operand, target: Value): Operand[] {
    return [this.first(operand), ...this.activeGroups(target).map((group) => this.fitted(operand, group))];
  }

  /** The derivative of `operand` in one group, with as many lanes as the group has. */
  private fitted(operand: Operand, group: number): Operand {
    const { builder } = this;
    const fit = (tangent: Operand): Operand => (this.groups[group].length === 2 ? builder.widen(tangent) : tangent);
    const [value, tangent] = [this.first(operand), this.tangents(operand)[group]];
    return tangent === undefined && isSeries(value)
      ? builder.operate(internal.filled, [value.length, fit(0)])
      : fit(tangent ?? 0);
  }

  protected override operation(operation: Operation): void {
    const { operator, args, outputs } = operation;
    const [output] = outputs;
    if (!this.depends(output)) return super.operation(operation);
    const values = args.map(this.first);
    if (usesMemory(operator)) {
      // These are linear: the derivative is the same operation on derivatives, at the same index or length.
      const place = operator === internal.filled ? 0 : 1;
      const along = (group: number): Operand[] =>
        args.map((arg, i) => (i === place ? values[i] : this.fitted(arg, group)));
      const lists = [values, ...this.activeGroups(output).map(along)];
      return this.set(
        output,
        lists.map((list) => this.builder.operate(operator, list)),
      );
    }
    const result = this.builder.operate(operator, values);
    const terms = args.flatMap((arg, i) =>
      this.depends(arg)
        ? [
            {
              tangents: this.tangents(arg),
              factor: (operator as Primitive).rules[i](...(values as Scalar[]), result as Scalar),
            },
          ]
        : [],
    );
    const chained = (group: number): Scalar =>
      terms.reduce<Scalar>(
        (total, { tangents, factor }) => addChained(total, (tangents[group] ?? 0) as Scalar, factor),
        0,
      );
    this.set(output, [result, ...(this.activeGroups(output).map(chained) as Operand[])]);
  }

  /** Differentiates a loop by its bottleneck, where that takes fewer registers. */
  protected override loop(loop: Loop): void {
    const groups = new Set(loop.state.flatMap((part) => this.activeGroups(part))).size;
    const bottleneck =
      groups > 1 && (this.bottleneckOf ??= bottlenecks(this.source, this.depends))(loop, (groups - 1) * this.groupSize);
    if (!bottleneck) return super.loop(loop);
    const { parameters } = bottleneck;
    const { values, derivatives } = forwardThrough(
      this.builder,
      { ...bottleneck, outside: this.first },
      parameters.map(this.first),
      parameters.map((row) => parameters.map((column) => Number(row === column))),
      this.groupSize,
    );
    const tangents = parameters.map((parameter) => this.tangents(parameter));
    loop.outputs.forEach((output, i) => {
      const chained = (group: number): Scalar =>
        derivatives[i].reduce<Scalar>(
          (total, slope, k) => addChained(total, (tangents[k][group] ?? 0) as Scalar, slope),
          0,
        );
      this.set(output, [values[i], ...this.activeGroups(output).map(chained)] as Operand[]);
    });
  }
}

/** Adds to `builder` the results of `block`, with `parameters` at `x`, and their derivatives from `seeds[input][direction]`. */
export function forwardThrough(
  builder: Builder,
  source: Source,
  x: readonly Operand[],
  seeds: readonly (readonly Operand[])[],
  groupSize: 1 | 2,
): Differentiated {
  const { block, parameters } = source;
  const groups: number[][] = [];
  seeds[0]?.forEach((_, direction) => (groups[Math.floor(direction / groupSize)] ??= []).push(direction));
  const bitsOf = (row: readonly Operand[]): bigint =>
    row.reduce<bigint>(
      (bits, seed, direction) => (seed === 0 ? bits : bits | (1n << BigInt(Math.floor(direction / groupSize)))),
      0n,
    );
  const depends = dependence(
    block,
    parameters.map((parameter, i) => [parameter, bitsOf(seeds[i])]),
    "derivatives",
  );

  const rewriter = new ForwardRewriter(builder, source, groups, groupSize, depends);
  parameters.forEach((parameter, i) => {
    const tangents = rewriter
      .activeGroups(parameter)
      .map((group) => groups[group].map((direction) => seeds[i][direction]));
    rewriter.set(parameter, [
      x[i],
      ...tangents.map((lanes) => (lanes.length === 2 ? builder.operate(internal.pack, lanes) : lanes[0])),
    ]);
    rewriter.seeded.add(parameter);
  });
  rewriter.block(block);

  const unpacked = (tangents: readonly (Operand | undefined)[]): Operand[] =>
    groups.flatMap((directions, group) => {
      const tangent = tangents[group] ?? 0;
      return directions.map((_, lane) => (isWide(tangent) ? builder.operate(internal.lane, [tangent, lane]) : tangent));
    });
  return {
    values: block.results.map(rewriter.first),
    derivatives: block.results.map((result) => unpacked(rewriter.tangents(result)) as Scalar[]),
  };
}
