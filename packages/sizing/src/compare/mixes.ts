// Which components may be left out of a problem, and the sensible mixes of them.
import { InputError, kindOf, nameOf } from "@mg/simulator";
import type { SizingProblem } from "../problem.js";
import { type SizeRange, variableOf } from "../variable.js";

type Part = SizingProblem["components"][number] & {
  converter?: string;
  additions?: readonly { year: number; size: number | SizeRange }[];
};

/** Each doubles the work. */
const MOST_OPTIONAL = 8;

const roleOf = (part: Part): string => kindOf(part).role;

/** The least and the most that can be bought of a component, over the project's life. */
function boundsOf({ size, additions = [] }: Part): { lower: number; upper: number } {
  return [size, ...additions.map((addition) => addition.size)]
    .map((each) => (typeof each === "number" ? { lower: each, upper: each } : variableOf("", each)))
    .reduce((sum, { lower, upper }) => ({ lower: sum.lower + lower, upper: sum.upper + upper }));
}

/** A converter is no choice of its own: it comes and goes with what is behind it. */
const equipmentOf = ({ components }: SizingProblem): Part[] =>
  components.filter((part) => roleOf(part) !== "converter" && boundsOf(part).upper > 0);

function hasRole(problem: SizingProblem, mix: readonly string[], role: string): boolean {
  return problem.components.some((part) => mix.includes(nameOf(part)) && roleOf(part) === role);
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
  const parts: readonly Part[] = problem.components;
  const converters = parts.filter((part) => mix.includes(nameOf(part))).map(({ converter }) => converter);
  const components = parts.map((part) => {
    if ([...mix, ...converters].includes(nameOf(part)) || boundsOf(part).lower > 0) return part;
    const additions = part.additions?.map((addition) => ({ ...addition, size: 0 }));
    return { ...part, size: 0, ...(additions && { additions }) };
  });
  return { ...problem, components };
}

/** The mix that a design builds, in any year. */
export function builtIn(problem: SizingProblem, sizes: Readonly<Record<string, number>>): string[] {
  const isBuilt = (part: Part): boolean =>
    ["", ...(part.additions ?? []).map(({ year }) => `@${year}`)].some((when) => sizes[nameOf(part) + when] > 0);
  return equipmentOf(problem).filter(isBuilt).map(nameOf);
}
