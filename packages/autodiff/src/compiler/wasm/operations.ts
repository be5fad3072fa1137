// The operators that are one instruction. Any other is spelt out in `expressions.ts`, or is a call to its JavaScript.
import type { Operator } from "../../primitive.js";
import { builtinName } from "../ir.js";
import { type Bytes, simd } from "./encoding.js";

/** The opcode for one number or condition, and the SIMD opcode for two. */
const OPCODES: Record<string, readonly [number | undefined, number] | undefined> = {
  add: [0xa0, 0xf0],
  sub: [0xa1, 0xf1],
  mul: [0xa2, 0xf2],
  chain: [0xa2, 0xf2],
  div: [0xa3, 0xf3],
  min: [0xa4, 0xf4],
  max: [0xa5, 0xf5],
  lesser: [undefined, 0xf6],
  greater: [undefined, 0xf7],
  abs: [0x99, 0xec],
  neg: [0x9a, 0xed],
  ceil: [0x9b, 0x74],
  floor: [0x9c, 0x75],
  trunc: [0x9d, 0x7a],
  sqrt: [0x9f, 0xef],
  eq: [0x61, 0x47],
  ne: [0x62, 0x48],
  lt: [0x63, 0x49],
  gt: [0x64, 0x4a],
  le: [0x65, 0x4b],
  ge: [0x66, 0x4c],
  and: [0x71, 0x4e],
  or: [0x72, 0x50],
  not: [0x45, 0x4d],
};

export function hasPairForm(operator: Operator): boolean {
  return instructionFor(operator, true) !== undefined;
}

export function instructionFor(operator: Operator, wide: boolean): Bytes | undefined {
  // It only marks a value for differentiation, and so needs no code.
  if (builtinName(operator) === "stopGradient") return [];
  // Its value is its first argument: the second is dropped.
  if (builtinName(operator) === "graft") return [0x1a];
  const opcodes = OPCODES[builtinName(operator)];
  return opcodes && (wide ? simd(opcodes[1]) : [opcodes[0]!]);
}
