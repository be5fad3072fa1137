/** The values that a number may take, both ends included. */
export interface Range {
  readonly min: number;
  readonly max: number;
  readonly unit?: string;
  /** What to try, added to the error. */
  readonly hint?: string;
}

const isWithin = (value: unknown, { min, max }: Range): boolean =>
  Number.isFinite(value) && (value as number) >= min && (value as number) <= max;

/** Throws unless `value` is a finite number in the range. */
export function checkNumber(field: string, value: unknown, range: Range): void {
  if (isWithin(value, range)) return;
  const { min, max, unit, hint } = range;
  const bounds = max === Infinity ? `of at least ${min}` : `from ${min} to ${max}`;
  const shown = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new RangeError(
    `${field} is ${shown}; it must be a number ${bounds}${unit ? ` ${unit}` : ""}.${hint ? ` ${hint}` : ""}`,
  );
}

/** Throws unless `values` holds `length` finite numbers in the range. */
export function checkSeries(field: string, values: ArrayLike<number>, length: number, range: Range): void {
  if (values?.length !== length) {
    const found = values?.length === undefined ? "is not a list" : `has ${values.length} values`;
    throw new RangeError(`${field} ${found}; it must have ${length} values.`);
  }
  for (let index = 0; index < length; index++) {
    if (!isWithin(values[index], range)) checkNumber(`${field}[${index}]`, values[index], range);
  }
}

export const latitudes: Range = { min: -90, max: 90, unit: "degrees" };
export const longitudes: Range = { min: -180, max: 360, unit: "degrees" };
/** The years 1800 to 2200. */
export const instants: Range = { min: Date.UTC(1800, 0), max: Date.UTC(2200, 0), unit: "ms since 1970" };
