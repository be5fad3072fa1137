// What the decisions and checks on one path tell of its values. NaN is never assumed away: a comparison that failed
// leaves it possible.
import { argsIf, builtinName, keyOf, type Operand, Value } from "../ir.js";
import { ANY, common, exactly, type Range, rangeRules } from "./ranges.js";
import type { Scopes } from "./scopes.js";

/** The ways in which two numbers can compare, a bit for each. */
export const [LESS, EQUAL, GREATER, UNORDERED] = [1, 2, 4, 8];
const ANY_ORDER = 15;

/** The orders in which each comparison holds. */
const HOLDS_IN: Record<string, number | undefined> = {
  lt: LESS,
  le: LESS | EQUAL,
  gt: GREATER,
  ge: GREATER | EQUAL,
  eq: EQUAL,
  ne: ANY_ORDER & ~EQUAL,
};

/** Ranges are followed back through this many operations. */
const REACH = 3;

export const isComparison = (name: string): boolean => HOLDS_IN[name] !== undefined;

const mirrored = (order: number): number =>
  (order & (EQUAL | UNORDERED)) | (order & LESS && GREATER) | (order & GREATER && LESS);

const orderOfRanges = (a: Range, b: Range): number =>
  (a.low < b.high ? LESS : 0) |
  (a.low <= b.high && b.low <= a.high ? EQUAL : 0) |
  (a.high > b.low ? GREATER : 0) |
  (a.mayBeNaN || b.mayBeNaN ? UNORDERED : 0);

/** The range of a number that compares in `order` with one in the range `other`. */
function rangeFrom(order: number, other: Range): Range {
  const mayBeNaN = Boolean(order & UNORDERED);
  if (mayBeNaN && other.mayBeNaN) return ANY;
  return { low: order & LESS ? -Infinity : other.low, high: order & GREATER ? Infinity : other.high, mayBeNaN };
}

export class Facts {
  private readonly truths = new Map<Operand, boolean>();
  private readonly ranges = new Map<Operand, Range>();
  private readonly orders = new Map<string, number>();

  constructor(private readonly scopes: Scopes) {}

  private noted(a: Operand, b: Operand): number {
    if (a === b) return EQUAL | UNORDERED;
    return this.orders.get(`${keyOf(a)} ${keyOf(b)}`) ?? ANY_ORDER;
  }

  /** A difference compares with 0 as its terms do with each other, except that equal infinities give NaN. */
  private signOfDifference(x: Operand): number {
    const terms = argsIf("sub", x);
    const order = terms ? this.noted(terms[0], terms[1]) : ANY_ORDER;
    return order & EQUAL ? order | UNORDERED : order;
  }

  /** How `x` compares with `base`, if it is that plus or minus something. Rounding may swallow that, but never turn it. */
  private orderByShift(x: Operand, base: Operand): number {
    const [terms, parts] = [argsIf("add", x), argsIf("sub", x)];
    const shift = parts?.[0] === base ? parts[1] : terms?.includes(base) ? terms[1 - terms.indexOf(base)] : undefined;
    if (shift === undefined) return ANY_ORDER;
    const sign = orderOfRanges(this.range(shift), exactly(0));
    return (parts ? mirrored(sign) : sign) | EQUAL | UNORDERED;
  }

  range(x: Operand, reach = REACH): Range {
    if (!(x instanceof Value)) return exactly(x as number);
    const known = this.ranges.get(x) ?? ANY;
    const rule = reach && x.definition && rangeRules[builtinName(x.definition.operator)];
    if (!rule) return known;
    const computed = rule(...x.definition!.args.map((arg) => this.range(arg, reach - 1)));
    return common(common(known, computed), rangeFrom(this.signOfDifference(x), exactly(0)));
  }

  /** The ways in which `a` can compare with `b`. */
  order(a: Operand, b: Operand): number {
    return (
      this.noted(a, b) &
      orderOfRanges(this.range(a), this.range(b)) &
      this.orderByShift(a, b) &
      mirrored(this.orderByShift(b, a)) &
      (b === 0 ? this.signOfDifference(a) : a === 0 ? mirrored(this.signOfDifference(b)) : ANY_ORDER)
    );
  }

  /** Whether a condition holds, if that is known. */
  truth(condition: Operand): boolean | undefined {
    if (!(condition instanceof Value)) return condition as boolean;
    const known = this.truths.get(condition);
    if (known !== undefined || !condition.definition) return known;
    const [a, b] = condition.definition.args;
    const name = builtinName(condition.definition.operator);
    if (isComparison(name)) {
      const order = this.order(a, b);
      return !(order & HOLDS_IN[name]!) ? false : order & ~HOLDS_IN[name]! ? undefined : true;
    }
    // The parts of a compound were simplified when it was made; only what was assumed since can add to that.
    const [first, second] = [this.truths.get(a), this.truths.get(b)];
    if (name === "not") return first === undefined ? undefined : !first;
    if (name !== "and" && name !== "or") return undefined;
    const decisive = name === "or";
    return first === decisive || second === decisive ? decisive : first === second ? first : undefined;
  }

  /** Takes it that a condition holds, or does not, until the current scope ends. */
  assume(condition: Operand, holds: boolean): void {
    if (!(condition instanceof Value) || this.truths.has(condition)) return;
    this.scopes.set(this.truths, condition, holds);
    if (!condition.definition) return;
    const { operator, args } = condition.definition;
    const name = builtinName(operator);
    if (isComparison(name)) this.narrow(args[0], args[1], holds ? HOLDS_IN[name]! : ANY_ORDER & ~HOLDS_IN[name]!);
    else if (name === "not") this.assume(args[0], !holds);
    else if (name === (holds ? "and" : "or")) for (const part of args) this.assume(part, holds);
  }

  private note(a: Operand, b: Operand, order: number): void {
    this.scopes.set(this.orders, `${keyOf(a)} ${keyOf(b)}`, order & this.noted(a, b));
    this.scopes.set(this.orders, `${keyOf(b)} ${keyOf(a)}`, mirrored(order) & this.noted(b, a));
  }

  private narrow(a: Operand, b: Operand, allowed: number): void {
    const order = allowed & this.order(a, b);
    this.note(a, b, order);
    this.bound(a, rangeFrom(order, this.range(b)));
    this.bound(b, rangeFrom(mirrored(order), this.range(a)));
  }

  /** Takes it that a number lies in a range, until the current scope ends. */
  bound(x: Operand, range: Range): void {
    if (!(x instanceof Value)) return;
    this.scopes.set(this.ranges, x, common(range, this.ranges.get(x) ?? ANY));
    const terms = argsIf("sub", x);
    if (!terms) return;
    const sign = this.order(x, 0);
    this.note(terms[0], terms[1], sign & UNORDERED ? sign | EQUAL : sign);
  }
}
