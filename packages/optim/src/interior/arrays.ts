// The helpers of ../vectors.ts, for typed arrays. Kept apart so that each stays compiled for one kind of list.

export function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

/** `Σ |a[i]·b[i]|`. */
export function absoluteDot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += Math.abs(a[i] * b[i]);
  return sum;
}

export function absoluteSum(a: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += Math.abs(a[i]);
  return sum;
}

/** How much a function with this gradient changes, to first order, when each unknown moves by its size or by 1. */
export function variation(gradient: Float64Array, position: Float64Array): number {
  let sum = 0;
  for (let j = 0; j < position.length; j++) sum += Math.abs(gradient[j]) * Math.max(1, Math.abs(position[j]));
  return sum;
}

/** The largest magnitude; NaN if any entry is. */
export function largest(a: Float64Array): number {
  let result = 0;
  for (let i = 0; i < a.length; i++) {
    const magnitude = Math.abs(a[i]);
    if (magnitude > result) result = magnitude;
    else if (Number.isNaN(magnitude)) return NaN;
  }
  return result;
}

/** `a + factor·b`, as a new list. */
export function plus(a: Float64Array, factor: number, b: Float64Array): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] + factor * b[i];
  return result;
}

export function times(a: Float64Array, factor: number): Float64Array {
  const result = new Float64Array(a.length);
  for (let i = 0; i < a.length; i++) result[i] = factor * a[i];
  return result;
}

/** The longest step, up to 1, along `changes` that takes no more than `share` off any of the positive `values`. */
export function longestStep(values: Float64Array, changes: Float64Array, share: number): number {
  let length = 1 / share;
  for (let i = 0; i < values.length; i++) if (values[i] + length * changes[i] < 0) length = -values[i] / changes[i];
  return Math.min(1, share * length);
}

/** Numbers from 0 to 1 that share no simple ratio: the fractional parts of the golden ratio's multiples. */
export function scattered(index: number): number {
  return (((index + 1) * (1 + Math.sqrt(5))) / 2) % 1;
}
