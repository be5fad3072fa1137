// Binds forms to the visitor's project.
import { nameOf } from "@mg/simulator";
import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { rangeAround } from "../answer/sizes.js";
import { chooseFiles, receiveFor } from "../files/receive.js";
import { fieldName, isFields, type Path, valueAt } from "../project/paths.js";
import { fileReferences, own } from "../project/work.js";
import { answer, failure } from "../state/answer.js";
import { quickLane } from "../state/lanes.js";
import { setField, work } from "../state/work.js";
import { Form, projectSchema } from "./context.js";
import { isGroup, type Schema } from "./schema.js";

/** The columns of each file, by `keyOf` its reference. */
const columnNames = signal<Record<string, string[]>>({});

/** The options that decide what a file's columns are. */
function layoutOf(reference: unknown): object {
  const { sheet, encoding, decimal, dateOrder, timestep } = isFields(reference)
    ? reference
    : ({} as Record<string, unknown>);
  return { sheet, encoding, decimal, dateOrder, timestep };
}

function keyOf(path: Path): string {
  const { project, files } = work.value;
  return JSON.stringify([
    own(files, String(valueAt(project, [...path, "file"])))?.id,
    layoutOf(valueAt(project, path)),
  ]);
}

async function findColumns(): Promise<void> {
  for (const { path, file } of fileReferences(work.value.project)) {
    const reference = path.slice(0, -1);
    const [key, blob] = [keyOf(reference), own(work.value.files, file)?.blob];
    if (!blob || columnNames.value[key]) continue;
    const options = layoutOf(valueAt(work.value.project, reference));
    const outcome = await quickLane.run("columns", { name: file, blob, options });
    if (outcome?.value) columnNames.value = { ...columnNames.value, [key]: outcome.value };
  }
}

/** A size starts from the design on screen, and a series from its present mean. */
function startFrom(path: Path, form: Schema): unknown {
  if (path.at(-1) === "size") {
    const size = own(answer.value?.design.sizes ?? {}, nameOf(work.value.project.components[Number(path[1])])) ?? 0;
    return isGroup(form) ? rangeAround(size) : size;
  }
  const mean = answer.value?.sources.find((source) => source.field === fieldName(path))?.mean;
  if (mean === undefined) return undefined;
  const value = Number((path[0] === "load" ? mean / answer.value!.work.demand : mean).toPrecision(3));
  if (form.properties?.monthly) return { monthly: Array<number>(12).fill(value) };
  return form.type === "number" ? value : undefined;
}

export function ProjectForm({ children }: { children: (schema: Schema) => ComponentChildren }): JSX.Element {
  const { project } = work.value;
  const schema = projectSchema();
  const references = fileReferences(project).map(({ path }) => keyOf(path.slice(0, -1)));
  useEffect(() => void findColumns(), [references.join()]);
  const names = columnNames.value;
  const model = {
    root: project,
    set: setField,
    issues: failure.value?.issues ?? [],
    currency: project.currency,
    columns: (path: Path) => names[keyOf(path)],
    chooseFile: (path: Path) => chooseFiles((files) => receiveFor(path, files[0]), false),
    startFrom,
  };
  return <Form.Provider value={model}>{schema && children(schema)}</Form.Provider>;
}
