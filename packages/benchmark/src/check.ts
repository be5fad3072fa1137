/** Throws unless `values` holds at least one number, and only finite ones. */
export function checkSample(field: string, values: ArrayLike<number>): void {
  if (!(values?.length > 0)) throw new RangeError(`${field} is empty; it must hold at least one number.`);
  for (let index = 0; index < values.length; index++) {
    if (Number.isFinite(values[index])) continue;
    throw new RangeError(`${field}[${index}] is ${values[index]}; it must be a finite number.`);
  }
}

/** Throws unless `value` is a whole number of at least `min`. */
export function checkCount(field: string, value: number, min: number): void {
  if (Number.isInteger(value) && value >= min) return;
  throw new RangeError(`${field} is ${value}; it must be a whole number of at least ${min}.`);
}

/** Calls a task to be measured. Of an asynchronous one, only the launch would be seen. */
export function callSynchronously(task: () => unknown): void {
  if (task() instanceof Promise) throw new TypeError("The task returned a promise; it must be synchronous.");
}
