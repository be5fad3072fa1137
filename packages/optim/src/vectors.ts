export type Vector = readonly number[];

/** A list of rows, unless its name says columns. */
export type Matrix = readonly Vector[];

export function filled(length: number, value: number): number[] {
  const result = new Array<number>(length);
  for (let i = 0; i < length; i++) result[i] = value;
  return result;
}

export function zeros(length: number): number[] {
  // -0 + 0 is 0. Passing through -0 makes engines store doubles from the start, so every vector has one layout.
  const result = new Array<number>(length);
  if (length > 0) result[0] = -0;
  for (let i = 0; i < length; i++) result[i] = 0;
  return result;
}

/** `value` times the unit vector along `axis`. */
export function along(length: number, axis: number, value: number): number[] {
  const result = zeros(length);
  result[axis] = value;
  return result;
}

/** The scalar product, over the entries of `a` from `from` on. */
export function dot(a: Vector, b: Vector, from = 0): number {
  let sum = 0;
  for (let i = from; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

export function largest(a: Vector, from = 0): number {
  let result = 0;
  for (let i = from; i < a.length; i++) result = Math.max(result, Math.abs(a[i]));
  return result;
}

/** The Euclidean length of the entries from `from` on, safe from overflow and underflow. */
export function norm(a: Vector, from = 0): number {
  const squares = dot(a, a, from);
  if (squares > 1e-280 && squares < 1e280) return Math.sqrt(squares);
  const unit = largest(a, from);
  if (unit === 0 || unit === Infinity) return unit;
  let sum = 0;
  for (let i = from; i < a.length; i++) sum += (a[i] / unit) ** 2;
  return unit * Math.sqrt(sum);
}

export function times(a: Vector, factor: number): number[] {
  const result = zeros(a.length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] * factor;
  return result;
}

export function copy(a: Vector): number[] {
  return times(a, 1);
}

/** The entrywise product, padded with zeros to `length`. */
export function product(a: Vector, b: Vector, length = a.length): number[] {
  const result = zeros(length);
  for (let i = 0; i < a.length; i++) result[i] = a[i] * b[i];
  return result;
}

/** Adds `factor * b` to `a`, in place. */
export function addTimes(a: number[], factor: number, b: Vector): void {
  for (let i = 0; i < b.length; i++) a[i] += factor * b[i];
}

export function clamp(value: number, low: number, high: number): number {
  return value < low ? low : value > high ? high : value;
}

export function allFinite(a: Vector): boolean {
  for (let i = 0; i < a.length; i++) if (!Number.isFinite(a[i])) return false;
  return true;
}
