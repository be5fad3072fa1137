/** The mean and range of the values that are not NaN; all NaN if there are none. */
export function summarize(values: Float64Array): { mean: number; min: number; max: number; missing: number } {
  let [sum, min, max, missing] = [0, Infinity, -Infinity, 0];
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    if (Number.isNaN(value)) missing++;
    else sum += value;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  const given = values.length - missing;
  return given === 0 ? { mean: NaN, min: NaN, max: NaN, missing } : { mean: sum / given, min, max, missing };
}
