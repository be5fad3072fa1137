// What a data file can be used for, and the work that results.
import { nameOf } from "@mg/simulator";
import type { ColumnSummary, FileReference, Inspection, ProjectFile, ReadOptions, Site } from "@mg/site";
import { withScaledRange } from "../project/components.js";
import { type Path, withValue } from "../project/paths.js";
import { baseName, freeName, type Work } from "../project/work.js";
import type { Received } from "./receive.js";

/** A field of the project that can name a file. */
export interface Use {
  readonly kind: "load" | "solar" | "wind" | "curve" | "output";
  readonly label: string;
  readonly path: Path;
}

/** What the visitor has said in the dialog. */
export interface Choices {
  /** Options for the whole file. */
  readonly reading?: Omit<FileReference, "file">;
  readonly site?: Site;
  /** By the use's position. */
  readonly uses?: Record<number, UseChoices | undefined>;
}

export interface UseChoices extends Pick<ReadOptions, "column" | "unit" | "ratedPower"> {
  readonly on?: boolean;
  readonly measurementHeight?: number;
}

export function usesOf({ components }: ProjectFile, { format }: Inspection): Use[] {
  const isCurve = format === "power-curve";
  const others = components.flatMap((component, index): Use[] => {
    const use = (kind: Use["kind"], key: string, what: string): Use[] => [
      { kind, label: `${what} for ${nameOf(component)}`, path: ["components", index, key] },
    ];
    if (component.type === "wind")
      return isCurve ? use("curve", "curve", "Power curve") : use("wind", "speed", "Wind speed");
    if (isCurve) return [];
    if (component.type === "photovoltaic") return use("solar", "output", "Sunshine or output");
    return component.type === "renewable" ? use("output", "output", "Output") : [];
  });
  return isCurve ? others : [{ kind: "load", label: "Demand", path: ["load"] }, ...others];
}

/** The column that the reader would take for a use, if there is a clear one. */
export const pickFor = ({ kind }: Use, { picks }: Inspection): string | undefined =>
  kind === "curve" || kind === "output" ? undefined : picks[kind];

export function columnFor(use: Use, { column }: UseChoices, inspection: Inspection): ColumnSummary | undefined {
  return inspection.columns.find(({ name }) => name === (column ?? pickFor(use, inspection)));
}

/** Whether a use reads sunshine, from which an output is worked out, and not the output itself. */
export function readsWeather(use: Use, choices: UseChoices, inspection: Inspection): boolean {
  return use.kind === "solar" && /\/m\^?[2²]/.test(choices.unit ?? columnFor(use, choices, inspection)?.unit ?? "");
}

function withUse(
  project: ProjectFile,
  use: Use,
  reference: object,
  choices: UseChoices,
  inspection: Inspection,
): ProjectFile {
  const { column, unit, ratedPower, measurementHeight } = choices;
  const read = columnFor(use, choices, inspection);
  const beside = (key: string): Path => use.path.with(2, key);
  const full = (more: object): object => JSON.parse(JSON.stringify({ ...reference, ...more }));
  if (use.kind === "wind") {
    // The height of the series that is replaced says nothing about this one.
    const moved = withValue(project, beside("measurementHeight"), measurementHeight ?? read?.height);
    return withValue(moved, use.path, full({ column, unit }));
  }
  if (use.kind !== "solar") return withValue(project, use.path, full({ column, unit, ratedPower }));
  const value = readsWeather(use, choices, inspection)
    ? { weather: full({ column, unit }) }
    : full({ column, unit, ratedPower });
  return withValue(withValue(project, beside("irradiance"), undefined), use.path, value);
}

/** The work with the file put to the uses that are on, each given with its position. */
export function withFile(
  work: Work,
  file: Received,
  inspection: Inspection,
  uses: [Use, number][],
  choices: Choices,
): Work {
  const name = freeName(baseName(file.name), Object.keys(work.files));
  const project = uses.reduce(
    (result, [use, index]) =>
      withUse(result, use, { file: name, ...choices.reading }, choices.uses?.[index] ?? {}, inspection),
    withValue(work.project, ["site"], choices.site),
  );
  const files = { ...work.files, [name]: { id: file.id, blob: file.blob } };
  return uses.some(([{ kind }]) => kind === "load")
    ? { project, files, demand: 1, held: {} }
    : { ...work, project, files };
}

export function withScaledRanges(work: Work, factor: number): Work {
  const components = work.project.components.map((component) => withScaledRange(component, factor));
  return { ...work, project: { ...work.project, components } };
}
