// The parts of the WebAssembly binary format that the compiler writes.
import type { ValueType } from "../ir.js";

export type Bytes = readonly number[];

/** Appends a number to `bytes`, seven bits at a time. */
export function unsigned(value: number, bytes: number[] = []): number[] {
  for (; value > 127; value >>>= 7) bytes.push((value & 127) | 128);
  bytes.push(value);
  return bytes;
}

function signed(value: number, bytes: number[]): number[] {
  for (; value > 63 || value < -64; value >>= 7) bytes.push((value & 127) | 128);
  bytes.push(value & 127);
  return bytes;
}

const scratch = /* @__PURE__ */ new DataView(/* @__PURE__ */ new ArrayBuffer(8));

function double(value: number, bytes: number[]): number[] {
  scratch.setFloat64(0, value, true);
  for (let i = 0; i < 8; i++) bytes.push(scratch.getUint8(i));
  return bytes;
}

export const simd = (opcode: number): number[] => unsigned(opcode, [0xfd]);

export const I32 = 0x7f;
export const F64 = 0x7c;
export const V128 = 0x7b;

export const machineType: Record<ValueType, number> = {
  number: F64,
  condition: I32,
  series: I32,
  pair: V128,
  mask: V128,
};

const NO_RESULT = 0x40;

export const control = {
  block: [0x02, NO_RESULT],
  loop: [0x03, NO_RESULT],
  if: [0x04, NO_RESULT],
  else: [0x05],
  end: [0x0b],
  return: [0x0f],
  select: [0x1b],
  break: (depth: number): Bytes => unsigned(depth, [0x0c]),
  breakIf: (depth: number): Bytes => unsigned(depth, [0x0d]),
  call: (index: number): Bytes => unsigned(index, [0x10]),
};

export const local = {
  get: (index: number): Bytes => unsigned(index, [0x20]),
  set: (index: number): Bytes => unsigned(index, [0x21]),
  tee: (index: number): Bytes => unsigned(index, [0x22]),
};

export const memory = {
  size: [0x3f, 0],
  grow: [0x40, 0],
  /** Reads from the address on the stack plus `offset`. */
  load: (type: number, offset = 0): Bytes =>
    unsigned(offset, type === V128 ? [0xfd, 0x00, 0] : [type === F64 ? 0x2b : 0x28, 0]),
  store: (type: number, offset = 0): Bytes =>
    unsigned(offset, type === V128 ? [0xfd, 0x0b, 0] : [type === F64 ? 0x39 : 0x36, 0]),
};

export const i32 = {
  constant: (value: number): Bytes => signed(value, [0x41]),
  isZero: [0x45],
  eq: [0x46],
  ne: [0x47],
  lessThan: [0x48],
  greaterThan: [0x4a],
  add: [0x6a],
  sub: [0x6b],
  and: [0x71],
  or: [0x72],
  shiftLeft: [0x74],
  shiftRight: [0x76],
  fromF64: [0xfc, 0x02],
  /** The low half of the bits of a double. */
  lowBits: [0xbd, 0xa7],
};

export const f64 = {
  constant: (value: number): Bytes => double(value, [0x44]),
  eq: [0x61],
  greaterThan: [0x64],
  ceil: [0x9b],
  add: [0xa0],
  mul: [0xa2],
  fromI32: [0xb7],
};

export const pair = {
  constant: (low: number, high: number): Bytes => double(high, double(low, simd(0x0c))),
  splat: simd(0x14),
  splatI32: simd(0x11),
  extract: (lane: number): Bytes => unsigned(lane, simd(0x21)),
  replace: (lane: number): Bytes => unsigned(lane, simd(0x22)),
  eq: simd(0x47),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  blend: simd(0x52),
  /** One bit for each lane of a mask. */
  bits: simd(0xc4),
  mul: simd(0xf2),
};
