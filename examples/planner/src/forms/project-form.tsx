// Binds forms to the visitor's project.
import { nameOf } from "@mg/simulator";
import { signal } from "@preact/signals";
import type { ComponentChildren, JSX } from "preact";
import { useEffect } from "preact/hooks";
import { rangeAround } from "../answer/sizes.js";
import { chooseFiles, receiveFor } from "../files/receive.js";
import { purchasesIn } from "../project/components.js";
import { householdsFor, newEntry } from "../project/examples.js";
import { fieldName, isFields, type Path, samePath, valueAt } from "../project/paths.js";
import { fileReferences, own } from "../project/work.js";
import { answer, failure } from "../state/answer.js";
import { quickLane } from "../state/lanes.js";
import { setField, work } from "../state/work.js";
import { Form, projectSchema } from "./context.js";
import { namesAt } from "./names.js";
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
    const isTable = reference[0] === "network" && reference.length === 2;
    if (!blob || isTable || columnNames.value[key]) continue;
    const options = layoutOf(valueAt(work.value.project, reference));
    const outcome = await quickLane.run("columns", { name: file, blob, options });
    if (outcome?.value) columnNames.value = { ...columnNames.value, [key]: outcome.value };
  }
}

/** A size starts from the design on screen, and a series from its present mean. */
function startFrom(path: Path, form: Schema): unknown {
  if (path[0] === "components" && path.at(-1) === "size") {
    const { name } = purchasesIn(work.value.project).find((purchase) => samePath(purchase.path, path))!;
    const size = own(answer.value?.design.sizes ?? {}, name) ?? 0;
    return isGroup(form) ? rangeAround(size) : size;
  }
  if (path.at(-1) === "shape") return form.enum?.[0] ?? Array<number>(24).fill(1);
  if (path.at(-1) === "growth") {
    const [rate = 0.03] = [work.value.project.project.growth].flat();
    return form.type === "array" ? [rate] : rate;
  }
  const mean = answer.value?.sources.find((source) => source.field === fieldName(path))?.mean;
  // An entry of a list or under a name would vanish if it had no value, and the load would change its form.
  const blank =
    samePath(path, ["load"]) || typeof path.at(-1) === "number" || ["set", "loads"].includes(String(path.at(-2)));
  const empty = isGroup(form) ? { [form.required![0]]: "" } : form.type === "array" ? [] : 0;
  if (mean === undefined) return blank ? empty : undefined;
  const value = Number(
    (path.includes("load") || path.includes("loads") ? mean / answer.value!.work.demand : mean).toPrecision(3),
  );
  if (form.properties?.monthly) return { monthly: Array<number>(12).fill(value) };
  if (form.properties?.count) return householdsFor(value);
  if (form.properties?.sum) return { sum: [householdsFor(value)] };
  if (form.properties?.value) return { value };
  return form.type === "number" ? value : blank ? empty : undefined;
}

/** The names in one of the feeder's lists. Those of a table are known from the last design. */
function namesIn(list: "buses" | "cables"): string[] {
  const given = work.value.project.network?.[list];
  return Array.isArray(given) ? given.flatMap(({ name }) => name ?? []) : (answer.value?.names[list] ?? []);
}

function choices(path: Path): string[] | undefined {
  const key = String(path.at(-1));
  if (path.includes("columns") || path.includes("set") || path.includes("sizes")) return undefined;
  if (key === "converter") return work.value.project.components.filter(({ type }) => type === key).map(nameOf);
  if (key === "cable") return namesIn("cables");
  return key === "bus" || (path[0] === "network" && ["main", "from", "to"].includes(key))
    ? namesIn("buses")
    : undefined;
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
    choices,
    newEntry: (path: Path) => newEntry(project, path),
    namesAt: (path: Path) => namesAt(schema!, project, namesIn("buses"), path),
  };
  return (
    <Form.Provider value={model}>{schema ? children(schema) : <p class="soft">Loading the form…</p>}</Form.Provider>
  );
}
