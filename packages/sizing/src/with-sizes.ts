import { type Component, InputError, type InputIssue, type Microgrid } from "@mg/simulator";
import { microgridSchema, purchasesOf, suggestion } from "@mg/simulator/internal";
import { withCables } from "./cables/choices.js";
import type { SizingProblem } from "./problem.js";

/** Those of a microgrid. */
let fields: string[] | undefined;

/**
 * The microgrid of a problem at some sizes, such as those of a design, ready for `simulate` or `appraise`.
 * An addition is named like `solar@5`. A size that is not named is kept, and must then be a number. Scenarios are left out.
 * @param cables - By the line's name, as in a design. A line that is not named must have just one.
 */
export function withSizes(
  problem: SizingProblem,
  sizes: Readonly<Record<string, number>> = {},
  cables: Readonly<Record<string, string>> = {},
): Microgrid {
  if (typeof sizes.sizes === "object")
    throw new InputError([
      { path: ["sizes"], message: "sizes is a whole design, but must be its sizes: pass design.sizes." },
    ]);
  const names = problem.components.flatMap(purchasesOf).map(({ name }) => name);
  const issues: InputIssue[] = Object.keys(sizes)
    .filter((name) => !names.includes(name))
    .map((name) => ({
      path: ["sizes", name],
      message: `sizes names ${JSON.stringify(name)}, but the sizes are ${names.join(", ")}.${suggestion(name, names)}`,
    }));
  const components = problem.components.map((component, i) => {
    const [size, ...added] = purchasesOf(component).map(({ name, size: own }, k) => {
      const chosen = Object.hasOwn(sizes, name) ? sizes[name] : own;
      if (typeof chosen !== "object") return chosen;
      const message = `components[${i}]${k ? `.additions[${k - 1}]` : ""}.size (${JSON.stringify(name)}) is a range, but must be a number to be simulated. Size it first, or give a number.`;
      issues.push({ path: ["components", i, ...(k ? ["additions", k - 1] : []), "size"], message });
    });
    const additions = component.additions?.map((addition, k) => ({ ...addition, size: added[k] }));
    return { ...component, size, ...(additions && { additions }) } as Component;
  });
  const network = withCables(problem.network, cables, issues);
  if (issues.length) throw new InputError(issues);
  fields ??= Object.keys(microgridSchema().shape);
  const own = Object.entries(problem).filter(([field, value]) => fields!.includes(field) && value !== undefined);
  return { ...Object.fromEntries(own), components, ...(network && { network }) } as unknown as Microgrid;
}
