import { type Dispatch, nameOf } from "@mg/simulator";
import { type NamedPurchase, purchasesOf } from "@mg/simulator/internal";
import type { ProjectComponent, ProjectFile } from "@mg/site";
import { meanLoad } from "./island.js";
import { type Path, valueAt, withValue } from "./paths.js";
import { freeName } from "./work.js";

type Size = ProjectComponent["size"];

/** A component's first purchase or one of its additions, and where the project has its size. */
export interface Purchase extends NamedPurchase<Size> {
  readonly component: ProjectComponent;
  readonly path: Path;
}

export function purchasesIn({ components }: ProjectFile): Purchase[] {
  return components.flatMap((component, index) =>
    purchasesOf<Size>(component).map((purchase, place) => ({
      ...purchase,
      component,
      path: ["components", index, ...(place ? ["additions", place - 1] : []), "size"],
    })),
  );
}

export const isAddition = ({ path }: Purchase): boolean => path.includes("additions");

export const purchaseLabel = (purchase: Purchase): string =>
  isAddition(purchase) ? `${nameOf(purchase.component)} after year ${purchase.year ?? "…"}` : purchase.name;

/** Whether it is already there: a fixed size, bought for 0. */
export const isOwned = ({ size, cost }: ProjectComponent): boolean =>
  typeof size === "number" && cost?.investment === 0;

function scaledRange(size: Size, factor: number): Size {
  // Whole units and least sizes are facts about the equipment, not guesses at the demand.
  if (typeof size !== "object" || size.step !== undefined || size.min !== 0) return size;
  return { min: 0, max: Number((size.max * factor).toPrecision(2)) };
}

/** The component with its ranges of sizes in proportion to a demand that is `factor` times as large. */
export function withScaledRange(component: ProjectComponent, factor: number): ProjectComponent {
  const additions = component.additions?.map((addition) => ({ ...addition, size: scaledRange(addition.size, factor) }));
  return { ...component, size: scaledRange(component.size, factor), ...(additions && { additions }) };
}

/** The project with each component that `isMoved` put behind the converter of a name, or behind none. */
export function behind(
  project: ProjectFile,
  name: string | undefined,
  isMoved: (component: ProjectComponent) => boolean,
): ProjectFile {
  const components = project.components.map((each) => (isMoved(each) ? withValue(each, ["converter"], name) : each));
  return { ...project, components };
}

export const converterOf = (component: ProjectComponent): unknown => valueAt(component, ["converter"]);

/** The project with one more component, in a range that suits a mean demand in kW. A converter takes what gives DC. */
export function withNewComponent(project: ProjectFile, example: ProjectComponent, demand = meanLoad): ProjectFile {
  const component = withScaledRange(example, demand / meanLoad);
  const name = freeName(nameOf(component), project.components.map(nameOf));
  const larger = { ...project, components: [...project.components, { ...component, name }] };
  const givesDirect = (each: ProjectComponent): boolean =>
    ["photovoltaic", "battery"].includes(each.type) && !converterOf(each) && !valueAt(each, ["bus"]);
  return component.type === "converter" ? behind(larger, name, givesDirect) : larger;
}

export function withoutComponent(project: ProjectFile, index: number): ProjectFile {
  const smaller = { ...project, components: project.components.toSpliced(index, 1) };
  return behind(smaller, undefined, (each) => converterOf(each) === nameOf(project.components[index]));
}

/** A set point belongs to cycle charging, and goes with it. */
export function withStrategy(project: ProjectFile, strategy: NonNullable<Dispatch["strategy"]>): ProjectFile {
  const dispatch = { ...project.dispatch, strategy };
  if (strategy === "load-following") delete dispatch.setPoint;
  return { ...project, dispatch };
}
