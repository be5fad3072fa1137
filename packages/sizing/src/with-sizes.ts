import { type Component, InputError, type InputIssue, type Microgrid, nameOf } from "@mg/simulator";
import { microgridSchema, suggestion } from "@mg/simulator/internal";
import type { SizingProblem } from "./problem.js";

/** Those of a microgrid. */
let fields: string[] | undefined;

/**
 * The microgrid of a problem at some sizes, such as those of a design, ready for `simulate` or `appraise`.
 * A component that is not named keeps its own size, which must then be a number. Scenarios are left out.
 */
export function withSizes(problem: SizingProblem, sizes: Readonly<Record<string, number>> = {}): Microgrid {
  if (typeof sizes.sizes === "object")
    throw new InputError([
      { path: ["sizes"], message: "sizes is a whole design, but must be its sizes: pass design.sizes." },
    ]);
  const names = problem.components.map(nameOf);
  const issues: InputIssue[] = Object.keys(sizes)
    .filter((name) => !names.includes(name))
    .map((name) => ({
      path: ["sizes", name],
      message: `sizes names ${JSON.stringify(name)}, but the components are ${names.join(", ")}.${suggestion(name, names)}`,
    }));
  const components = problem.components.map((component, i) => {
    const size = Object.hasOwn(sizes, names[i]) ? sizes[names[i]] : component.size;
    if (typeof size === "object") {
      const message = `components[${i}].size (${JSON.stringify(names[i])}) is a range, but must be a number to be simulated. Size it first, or give a number.`;
      issues.push({ path: ["components", i, "size"], message });
    }
    return { ...component, size } as Component;
  });
  if (issues.length) throw new InputError(issues);
  fields ??= Object.keys(microgridSchema().shape);
  const own = Object.entries(problem).filter(([field, value]) => fields!.includes(field) && value !== undefined);
  return { ...Object.fromEntries(own), components } as unknown as Microgrid;
}
