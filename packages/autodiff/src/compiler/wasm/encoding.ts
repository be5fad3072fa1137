// The parts of the WebAssembly binary format that the compiler writes.
import type { ValueType } from "../ir.js";

export type Bytes = readonly number[];

export function unsigned(value: number): number[] {
  const bytes: number[] = [];
  for (; value > 127; value >>>= 7) bytes.push((value & 127) | 128);
  bytes.push(value);
  return bytes;
}

function signed(value: number): number[] {
  const bytes: number[] = [];
  for (; value > 63 || value < -64; value >>= 7) bytes.push((value & 127) | 128);
  bytes.push(value & 127);
  return bytes;
}

function doubles(...values: number[]): number[] {
  const view = new DataView(new ArrayBuffer(8 * values.length));
  values.forEach((value, i) => view.setFloat64(8 * i, value, true));
  return [...new Uint8Array(view.buffer)];
}

export const simd = (opcode: number): number[] => [0xfd, ...unsigned(opcode)];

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
  breakIf: (depth: number): Bytes => [0x0d, depth],
  call: (index: number): Bytes => [0x10, ...unsigned(index)],
};

export const local = {
  get: (index: number): Bytes => [0x20, ...unsigned(index)],
  set: (index: number): Bytes => [0x21, ...unsigned(index)],
  tee: (index: number): Bytes => [0x22, ...unsigned(index)],
};

export const memory = {
  size: [0x3f, 0],
  grow: [0x40, 0],
  /** Reads from the address on the stack plus `offset`. */
  load: (type: number, offset = 0): Bytes => [
    ...(type === V128 ? simd(0x00) : [type === F64 ? 0x2b : 0x28]),
    0,
    ...unsigned(offset),
  ],
  store: (type: number, offset = 0): Bytes => [
    ...(type === V128 ? simd(0x0b) : [type === F64 ? 0x39 : 0x36]),
    0,
    ...unsigned(offset),
  ],
};

export const i32 = {
  constant: (value: number): Bytes => [0x41, ...signed(value)],
  isZero: [0x45],
  eq: [0x46],
  ne: [0x47],
  lessThan: [0x48],
  greaterThan: [0x4a],
  add: [0x6a],
  sub: [0x6b],
  or: [0x72],
  shiftLeft: [0x74],
  shiftRight: [0x76],
  fromF64: [0xfc, 0x02],
};

export const f64 = {
  constant: (value: number): Bytes => [0x44, ...doubles(value)],
  eq: [0x61],
  greaterThan: [0x64],
  ceil: [0x9b],
  add: [0xa0],
  mul: [0xa2],
  fromI32: [0xb7],
};

export const pair = {
  constant: (low: number, high: number): Bytes => [...simd(0x0c), ...doubles(low, high)],
  splat: simd(0x14),
  splatI32: simd(0x11),
  extract: (lane: number): Bytes => [...simd(0x21), lane],
  replace: (lane: number): Bytes => [...simd(0x22), lane],
  eq: simd(0x47),
  and: simd(0x4e),
  andNot: simd(0x4f),
  or: simd(0x50),
  blend: simd(0x52),
  /** One bit for each lane of a mask. */
  bits: simd(0xc4),
  mul: simd(0xf2),
};
