// Scenario 4 of the thesis, at the sizes that the yardstick runs.
import { microgridOf } from "@mg/example-ushant";
import { compileModel } from "@mg/simulator";

export const sizes = { pv: 1226.17, wind: 1831.37, battery: 1181.6, diesel: 1330.54 };

/** The sizes drift from call to call as the yardstick's do, so that no result can be reused. */
export const designs = Array.from({ length: 200 }, (_, i) => [
  sizes.pv + i,
  sizes.wind - i,
  sizes.battery + 2 * i,
  sizes.diesel,
]);

export const RELAXATION = 0.25;

export const modelOf = (microgrid, options) =>
  compileModel(microgrid, { sizes: Object.keys(sizes), indicators: ["npc", "sheddingFraction"], ...options });

export const microgridIn = (year) => microgridOf(year, sizes);

/** The same problem with its components in the nth other order: a new structure, which must be compiled anew. */
export function reordered(problem, n) {
  const left = [...problem.components];
  const components = [];
  for (let code = n + 1; left.length; code = Math.floor(code / (left.length + 1)))
    components.push(...left.splice(code % left.length, 1));
  return { ...problem, components };
}
