// Takes in the files that are dropped or chosen, and decides what each is.
import type { ProjectFile } from "@mg/site";
import { signal } from "@preact/signals";
import { type Path, samePath, withValue } from "../project/paths.js";
import { type DataFile, freeName } from "../project/work.js";
import { quickLane } from "../state/lanes.js";
import { changeFiles, work } from "../state/work.js";
import type { NamedBlob } from "../worker/files.js";

export interface Received extends DataFile {
  readonly name: string;
}

/** Something that waits for the visitor's word. */
export type Arrival =
  | { readonly kind: "data"; readonly file: Received; /** The field that it was chosen for. */ readonly field?: Path }
  | { readonly kind: "project"; readonly name: string; readonly project: ProjectFile; readonly beside: Received[] }
  | { readonly kind: "refusal"; readonly name: string; readonly message: string };

/** They are dealt with one at a time. */
export const arrivals = signal<readonly Arrival[]>([]);

export const dismissArrival = (): void => void (arrivals.value = arrivals.value.slice(1));
const announce = (...more: Arrival[]): void => void (arrivals.value = [...arrivals.value, ...more]);

/** No reader takes more, so nothing larger is even copied. */
const MOST_BYTES = 100e6;

export function chooseFiles(take: (files: File[]) => unknown, multiple = true): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.onchange = (): void => void (input.files?.length && take([...input.files]));
  input.click();
}

/** A copy, since a `File` stops being readable when the one on disk changes. */
export async function copyOf({ name, blob }: NamedBlob): Promise<Received> {
  if (blob.size > MOST_BYTES) throw new Error(`${name} is larger than ${MOST_BYTES / 1e6} MB, which is the limit.`);
  const bytes = await blob.arrayBuffer().catch((cause: unknown) => {
    throw new Error(`${name} cannot be read. If it is a folder, drop the files inside it.`, { cause });
  });
  return { name, blob: new Blob([bytes]), id: crypto.getRandomValues(new Uint32Array(4)).join("-") };
}

async function contentsOf(file: File): Promise<Received[]> {
  const copy = await copyOf({ name: file.name, blob: file });
  if (!/\.zip$/i.test(file.name)) return [copy];
  const outcome = await quickLane.run("unpack", copy);
  if (outcome?.failure) throw new Error(outcome.failure.message);
  if (outcome?.value.length === 0) throw new Error(`${file.name} holds no files.`);
  return Promise.all((outcome?.value ?? []).map(copyOf));
}

async function isProject({ name, blob }: Received): Promise<boolean> {
  if (/\.ya?ml$/i.test(name)) return true;
  return /\.json$/i.test(name) && /"components"\s*:\s*\[/.test(await blob.text());
}

async function sort(files: File[]): Promise<Arrival[]> {
  const received = [];
  for (const file of files) received.push(...(await contentsOf(file)));
  const flags = await Promise.all(received.map(isProject));
  const [first, second] = received.filter((_, index) => flags[index]);
  if (!first) return received.map((file) => ({ kind: "data", file }));
  if (second) throw new Error(`${first.name} and ${second.name} are both projects. Open one at a time.`);
  const outcome = await quickLane.run("parse", first);
  if (outcome?.failure) throw new Error(outcome.failure.message);
  const beside = received.filter((file) => file !== first);
  return outcome ? [{ kind: "project", name: first.name, project: outcome.value, beside }] : [];
}

const refusal = (files: File[], error: unknown): Arrival => ({
  kind: "refusal",
  name: files.length > 1 ? "These files" : files[0].name,
  message: (error as Error).message,
});

/** A project with its data files, an archive of them, or data files alone. */
export async function receive(files: File[]): Promise<void> {
  announce(...(await sort(files).catch((error: unknown) => [refusal(files, error)])));
}

/** Puts a file in a reference that the dialog does not know, such as a feeder's table. Its form then shows any fault. */
async function attach(field: Path, { name, id, blob }: Received): Promise<void> {
  const { project, files } = work.value;
  const free = freeName(name, Object.keys(files));
  await changeFiles({
    ...work.value,
    project: withValue(project, [...field, "file"], free),
    files: { ...files, [free]: { id, blob } },
  });
}

/** A data file for the reference at `field`. */
export async function receiveFor(field: Path, chosen: File): Promise<void> {
  try {
    const file = await copyOf({ name: chosen.name, blob: chosen });
    if (field[0] === "components" || samePath(field, ["load"])) announce({ kind: "data", field, file });
    else await attach(field, file);
  } catch (error) {
    announce(refusal([chosen], error));
  }
}
