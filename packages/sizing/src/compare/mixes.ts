// Which components may be left out of a problem, and the sensible mixes of them.
import { InputError, type KindInfo, kindOf, nameOf } from "@mg/simulator";
import { purchasesOf } from "@mg/simulator/internal";
import type { SizingProblem } from "../problem.js";
import { variableOf } from "../variable.js";

type Part = SizingProblem["components"][number];

/** Each doubles the work. */
const MOST_OPTIONAL = 8;

/** The least and the most that can be bought of a component, over the project's life. */
function boundsOf(part: Part): { lower: number; upper: number } {
  return purchasesOf(part)
    .map(({ name, size }) => (typeof size === "number" ? { lower: size, upper: size } : variableOf(name, size)))
    .reduce((sum, { lower, upper }) => ({ lower: sum.lower + lower, upper: sum.upper + upper }));
}

/** A converter is no choice of its own: it comes and goes with what is behind it. */
const equipmentOf = ({ components }: SizingProblem): Part[] =>
  components.filter((part) => kindOf(part).role !== "converter" && boundsOf(part).upper > 0);

function hasRole(problem: SizingProblem, mix: readonly string[], role: KindInfo["role"]): boolean {
  return problem.components.some((part) => mix.includes(nameOf(part)) && kindOf(part).role === role);
}

/** Cycle charging differs from load following only where a generator has a battery to charge. */
export const hasStrategy = (problem: SizingProblem, mix: readonly string[]): boolean =>
  hasRole(problem, mix, "dispatchable") && hasRole(problem, mix, "storage");

/** The names in each mix that can make energy, the largest mixes first. The first has every component. */
export function mixesOf(problem: SizingProblem): string[][] {
  const equipment = equipmentOf(problem);
  const optional = equipment.filter((part) => boundsOf(part).lower === 0).map(nameOf);
  if (optional.length > MOST_OPTIONAL) {
    const message =
      `components has ${optional.length} that may be absent, but a comparison takes at most ${MOST_OPTIONAL}. ` +
      "Give the others a fixed size, or a min above 0.";
    throw new InputError([{ path: ["components"], message }]);
  }
  const [all, ...others] = optional.reduce<string[][]>(
    (mixes, absent) => mixes.flatMap((mix) => [mix, mix.filter((name) => name !== absent)]),
    [equipment.map(nameOf)],
  );
  const sensible = others.filter((mix) => hasRole(problem, mix, "source") || hasRole(problem, mix, "dispatchable"));
  return [all, ...sensible.sort((a, b) => b.length - a.length)];
}

/** The problem with only `mix`. The other components stay at a size of 0, so that all that names them still holds. */
export function withOnly(problem: SizingProblem, mix: readonly string[]): SizingProblem {
  const parts = problem.components;
  const converters = parts.flatMap((part) => (mix.includes(nameOf(part)) && "converter" in part ? part.converter : []));
  const components = parts.map((part) => {
    if ([...mix, ...converters].includes(nameOf(part)) || boundsOf(part).lower > 0) return part;
    const additions = part.additions?.map((addition) => ({ ...addition, size: 0 }));
    return { ...part, size: 0, ...(additions && { additions }) };
  });
  return { ...problem, components };
}

/** The mix that a design builds, in any year. */
export function builtIn(problem: SizingProblem, sizes: Readonly<Record<string, number>>): string[] {
  const isBuilt = (part: Part): boolean => purchasesOf(part).some(({ name }) => sizes[name] > 0);
  return equipmentOf(problem).filter(isBuilt).map(nameOf);
}
