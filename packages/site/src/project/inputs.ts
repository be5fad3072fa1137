// The series of a project, each with its file opened.
import { nameOf, type Warning } from "@mg/simulator";
import { seriesFieldsOf } from "@mg/simulator/internal";
import { type DataFile, readDataFile } from "../read/data-file.js";
import { DataError } from "../read/types.js";
import { busLoadsOf } from "./network/resolve-network.js";
import type {
  DataSource,
  FileReference,
  LoadSum,
  ProjectFile,
  ResolveOptions,
  ScaledValues,
  SeriesInput,
  WeatherReference,
} from "./types.js";

type Given = SeriesInput | WeatherReference;

/** A field that holds a series or names a power curve's file, and what is learnt while it is read. */
export interface Input {
  readonly path: readonly (string | number)[];
  readonly kind: DataSource["kind"];
  readonly component?: string;
  readonly value: Exclude<Given, ScaledValues>;
  /** A factor on the values. That of a file reference is not in it, as it is applied when the file is read. */
  readonly scale: number;
  /** The name of a part of a sum, or of a class of customers. */
  readonly name?: string;
  /** The parts of a sum. */
  readonly parts?: readonly Input[];
  readonly reference?: FileReference;
  readonly warnings: Warning[];
  readonly notes: string[];
}

const fieldsToRead = (type: string): Record<string, Input["kind"]> => ({
  ...seriesFieldsOf(type),
  ...(type === "wind" && { curve: "power-curve" }),
});

function referenceOf(value: Given): FileReference | undefined {
  if (typeof value === "number") return undefined;
  if ("weather" in value) return typeof value.weather === "string" ? { file: value.weather } : value.weather;
  return "file" in value ? value : undefined;
}

/** The name of each part of a sum: its own, or else that of its shape or file, or else its position. */
function partNames(parts: LoadSum["sum"]): string[] {
  const fields = parts.map((part) => Object(part) as { name?: string; count?: number; shape?: unknown; file?: string });
  const names = fields.map(
    ({ name, count, shape, file }) =>
      name ?? (count !== undefined && typeof shape === "string" ? shape : file?.replace(/.*[\\/]/, "")),
  );
  return names.map((name = "part", index) =>
    fields[index].name !== undefined || (names[index] && names.indexOf(name) === names.lastIndexOf(name))
      ? name
      : `${name} ${index + 1}`,
  );
}

type Field = Pick<Input, "path" | "kind" | "component" | "name"> & { readonly value: Given };

function inputOf(field: Field, references: readonly (FileReference | undefined)[], outerScale = 1): Input {
  const given = field.value;
  const isGroup = typeof given === "object" && !("length" in given);
  const scale = outerScale * ((isGroup && !("file" in given) && given.scale) || 1);
  const value = isGroup && "value" in given ? given.value : (given as Input["value"]);
  const input = {
    ...field,
    value,
    scale,
    reference: complete(referenceOf(value), references),
    warnings: [],
    notes: [],
  };
  if (isGroup && "count" in given) return { ...input, name: field.name ?? partNames([given])[0] };
  if (!isGroup || !("sum" in given)) return input;
  const parts = partNames(given.sum).map((name, index) =>
    inputOf({ ...field, path: [...field.path, "sum", index], name, value: given.sum[index] }, references, scale),
  );
  return { ...input, parts };
}

/**
 * Every series of a project, the load first and each sum followed by its parts, and every power curve in a file.
 * @param known - Further references, for what they say of a whole file.
 */
export function inputsOf(
  { load, components, network, deferrable = [] }: ProjectFile,
  known: readonly (FileReference | undefined)[] = [],
): Input[] {
  const others = components.flatMap((component, index) =>
    Object.entries(fieldsToRead(component.type)).flatMap(([field, kind]) => {
      const value = (component as unknown as Record<string, Given | undefined>)[field];
      if (value === undefined || (kind === "power-curve" && !referenceOf(value))) return [];
      return [{ path: ["components", index, field], kind, component: nameOf(component), value }];
    }),
  );
  const tanks = deferrable.map(
    ({ name, load: value }, index) =>
      ({ path: ["deferrable", index, "load"], kind: "load", component: name, value }) as const,
  );
  const fields = [{ path: ["load"], kind: "load", value: load } as const, ...others, ...tanks, ...busLoadsOf(network)];
  const references = fields
    .flatMap(({ value }): readonly Given[] => (typeof value === "object" && "sum" in value ? value.sum : [value]))
    .map(referenceOf)
    .concat(known);
  return fields.map((field) => inputOf(field, references)).flatMap((input) => [input, ...(input.parts ?? [])]);
}

/** The input that sets the steps: the load, or of its parts the first file, else list, else that is no constant. */
export function leaderOf(load: Input): Input {
  const { parts = [load] } = load;
  return (
    parts.find(({ reference }) => reference) ??
    parts.find(({ value }) => Array.isArray(value)) ??
    parts.find(({ value }) => typeof value !== "number") ??
    parts[0]
  );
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

/** The content of a file that the project names. */
export async function contentOf(readFile: ResolveOptions["readFile"], file: string): Promise<Uint8Array | string> {
  let content;
  try {
    content = await readFile?.(file);
  } catch (error) {
    throw new DataError(
      error instanceof DataError
        ? error.message
        : `The file cannot be read: ${error instanceof Error ? error.message : String(error)}`,
    );
  }
  if (content === undefined) throw new DataError("There is no such file.");
  return content;
}

/** Opens files, each once however many fields refer to it. */
export function fileOpener(readFile: ResolveOptions["readFile"]): (reference: FileReference) => Promise<DataFile> {
  const opened = new Map<string, Promise<DataFile>>();
  const open = async (reference: FileReference): Promise<DataFile> =>
    readDataFile(await contentOf(readFile, reference.file), { ...reference, year: undefined });
  return (reference) => {
    const { file, encoding, sheet, decimal, dateOrder, missing, timestep } = reference;
    const key = JSON.stringify([file, encoding, sheet, decimal, dateOrder, missing, timestep]);
    if (!opened.has(key)) opened.set(key, open(reference));
    return opened.get(key)!;
  };
}
