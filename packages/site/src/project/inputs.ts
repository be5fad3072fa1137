// The series of a project, each with its file opened.
import { nameOf, type Warning } from "@mg/simulator";
import { seriesFieldsOf } from "@mg/simulator/internal";
import { type DataFile, readDataFile } from "../read/data-file.js";
import { DataError } from "../read/types.js";
import type { DataSource, FileReference, ProjectFile, ResolveOptions, SeriesInput, WeatherReference } from "./types.js";

/** A field that holds a series or names a power curve's file, and what is learnt while it is read. */
export interface Input {
  readonly path: readonly (string | number)[];
  readonly kind: DataSource["kind"];
  readonly component?: string;
  readonly value: SeriesInput | WeatherReference;
  readonly reference?: FileReference;
  readonly warnings: Warning[];
  readonly notes: string[];
}

const fieldsToRead = (type: string): Record<string, Input["kind"]> => ({
  ...seriesFieldsOf(type),
  ...(type === "wind" && { curve: "power-curve" }),
});

function referenceOf(value: Input["value"]): FileReference | undefined {
  if (typeof value === "number") return undefined;
  if ("weather" in value) return typeof value.weather === "string" ? { file: value.weather } : value.weather;
  return "file" in value ? value : undefined;
}

/** Every series of a project, the load first, and every power curve in a file. */
export function inputsOf({ load, components }: ProjectFile): Input[] {
  const others = components.flatMap((component, index) =>
    Object.entries(fieldsToRead(component.type)).flatMap(([field, kind]) => {
      const value = (component as unknown as Record<string, Input["value"] | undefined>)[field];
      if (value === undefined || (kind === "power-curve" && !referenceOf(value))) return [];
      return [{ path: ["components", index, field], kind, component: nameOf(component), value }];
    }),
  );
  const fields = [{ path: ["load"], kind: "load", value: load } as const, ...others];
  const references = fields.map(({ value }) => referenceOf(value));
  return fields.map((field, index) => ({
    ...field,
    reference: complete(references[index], references),
    warnings: [],
    notes: [],
  }));
}

/** What is true of a whole file need be said in only one of the references to it. */
function complete(
  reference: FileReference | undefined,
  all: readonly (FileReference | undefined)[],
): FileReference | undefined {
  const same = all.filter((other) => other?.file === reference?.file && other?.sheet === reference?.sheet);
  const shared = (["timezone", "stamp", "dateOrder", "decimal", "encoding", "timestep", "year"] as const).map((key) => [
    key,
    reference?.[key] ?? same.find((other) => other?.[key] !== undefined)?.[key],
  ]);
  return reference && { ...reference, ...Object.fromEntries(shared) };
}

/** Opens files, each once however many fields refer to it. */
export function fileOpener(readFile: ResolveOptions["readFile"]): (reference: FileReference) => Promise<DataFile> {
  const opened = new Map<string, Promise<DataFile>>();
  const open = async (reference: FileReference): Promise<DataFile> => {
    let content;
    try {
      content = await readFile?.(reference.file);
    } catch (error) {
      throw new DataError(
        error instanceof DataError
          ? error.message
          : `The file cannot be read: ${error instanceof Error ? error.message : String(error)}`,
      );
    }
    if (content === undefined) throw new DataError("There is no such file.");
    return readDataFile(content, reference);
  };
  return (reference) => {
    const { file, encoding, sheet, decimal, dateOrder, missing, timestep } = reference;
    const key = JSON.stringify([file, encoding, sheet, decimal, dateOrder, missing, timestep]);
    if (!opened.has(key)) opened.set(key, open(reference));
    return opened.get(key)!;
  };
}
