import { nameOf } from "@mg/simulator";
import type { ProjectComponent, ProjectFile } from "@mg/site";
import { meanLoad } from "./island.js";
import { freeName } from "./work.js";

/** The component with its range of sizes in proportion to a demand that is `factor` times as large. */
export function withScaledRange(component: ProjectComponent, factor: number): ProjectComponent {
  const { size } = component;
  // Whole units and least sizes are facts about the equipment, not guesses at the demand.
  if (typeof size !== "object" || size.step !== undefined || size.min !== 0) return component;
  return { ...component, size: { min: 0, max: Number((size.max * factor).toPrecision(2)) } };
}

/** The project with one more component, in a range that suits a mean demand in kW. */
export function withNewComponent(project: ProjectFile, example: ProjectComponent, demand = meanLoad): ProjectFile {
  const component = withScaledRange(example, demand / meanLoad);
  const name = freeName(nameOf(component), project.components.map(nameOf));
  return { ...project, components: [...project.components, { ...component, name }] };
}
