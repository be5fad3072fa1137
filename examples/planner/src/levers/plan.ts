// Which prices and rates of a project the visitor can decide, and so get a slider.
import { kindOf, nameOf } from "@mg/simulator";
import type { ProjectFile } from "@mg/site";
import { isOwned } from "../project/components.js";
import { type Path, valueAt } from "../project/paths.js";

/** A slider for a price, which it sets at each of `paths`. */
export interface Price {
  readonly label: string;
  /** What the price is for, such as "kW". */
  readonly per: string;
  readonly paths: readonly Path[];
}

export interface Plan {
  readonly prices: readonly Price[];
  readonly hasDiscountRate: boolean;
  readonly hasGrowth: boolean;
}

/** Whether every scenario puts a value of its own at one of these paths, so that the project's counts for nothing. */
const isOverruled = ({ scenarios }: ProjectFile, ...paths: string[]): boolean =>
  scenarios?.every(({ set = {} }) => paths.some((path) => path in set)) ?? false;

const capitalized = (name: string): string => name.replace(/^\p{Ll}(?=\p{Ll}*( |$))/u, (first) => first.toUpperCase());

/** Generators that pay the same for their fuel burn the same fuel. */
function fuelPrices(project: ProjectFile): Price[] {
  const burners = project.components.flatMap((component, index) => {
    const [name, path] = [nameOf(component), ["components", index, "fuel", "price"]];
    const burns = component.type === "generator" && !isOverruled(project, "fuel.price", `${name}.fuel.price`);
    return burns ? [{ name, path, price: valueAt(project, path) }] : [];
  });
  const fleets = [...new Set(burners.map(({ price }) => price))].map((price) =>
    burners.filter((each) => each.price === price),
  );
  return fleets.map((fleet) => ({
    label: fleets.length > 1 ? `Fuel for ${fleet.map(({ name }) => name).join(", ")}` : "Fuel price",
    per: "L",
    paths: fleet.map(({ path }) => path),
  }));
}

function purchasePrices(project: ProjectFile): Price[] {
  const generators = project.components.filter(({ type }) => type === "generator");
  return project.components.flatMap((component, index) => {
    const name = nameOf(component);
    if (isOwned(component) || isOverruled(project, "cost.investment", `${name}.cost.investment`)) return [];
    // "Diesel price" would be taken for that of the fuel.
    const label = generators.length === 1 && component === generators[0] ? "Generator" : capitalized(name);
    return [
      {
        label: `${label} price`,
        per: kindOf(component).sizeUnit,
        paths: [["components", index, "cost", "investment"]],
      },
    ];
  });
}

export function planOf(project: ProjectFile): Plan {
  const { growth } = project.project ?? {};
  return {
    prices: [...fuelPrices(project), ...purchasePrices(project)],
    hasDiscountRate: !isOverruled(project, "project.discountRate"),
    hasGrowth: growth !== undefined && !Array.isArray(growth) && !isOverruled(project, "project.growth"),
  };
}
