// Opens a project. It replaces the work only once every file that it names is here and can be read.
import type { JSX } from "preact";
import { useEffect } from "preact/hooks";
import { Dialog } from "../parts/dialog.js";
import { baseName, filesNamedBy, freshWork } from "../project/work.js";
import { quickLane } from "../state/lanes.js";
import { useTask } from "../state/use-task.js";
import { notice, open } from "../state/work.js";
import { type Arrival, arrivals, chooseFiles, copyOf, dismissArrival, type Received } from "./receive.js";

type ProjectArrival = Extract<Arrival, { kind: "project" }>;

/** Adds files to the project that is being opened; with `path`, as the file of that path whatever its name. */
export async function supply(files: File[], path?: string): Promise<void> {
  try {
    const more = await Promise.all(files.map((blob) => copyOf({ name: path ?? blob.name, blob })));
    const [first, ...rest] = arrivals.value;
    if (first?.kind === "project") arrivals.value = [{ ...first, beside: [...more, ...first.beside] }, ...rest];
  } catch (error) {
    notice.value = (error as Error).message;
  }
}

/** A browser gives only a file's name, not its folder, so a name counts only where it can mean one path and one file. */
function fileFor(path: string, named: readonly string[], { name, beside }: ProjectArrival): Received | undefined {
  const inArchive = name.replace(/[^/]*$/, "") + path.replace(/^\.\//, "");
  const isNamesake = (other: string): boolean => baseName(other).toLowerCase() === baseName(path).toLowerCase();
  return (
    beside.find((file) => file.name === path || file.name === inArchive) ??
    (named.filter(isNamesake).length === 1 ? beside.find((file) => isNamesake(file.name)) : undefined)
  );
}

export function ProjectDialog(arrival: ProjectArrival): JSX.Element | null {
  const named = filesNamedBy(arrival.project);
  const found = named.map((path) => [path, fileFor(path, named, arrival)] as const);
  const files = Object.fromEntries(
    found.flatMap(([path, file]) => (file ? [[path, { id: file.id, blob: file.blob }]] : [])),
  );
  const candidate = found.every(([, file]) => file) ? freshWork(arrival.project, files) : undefined;
  const { busy, failure } = useTask(quickLane, "check", candidate);
  const accept = (): void => {
    dismissArrival();
    void open(candidate!);
  };
  const ready = candidate !== undefined && !busy && !failure;
  useEffect(() => void (ready && accept()), [ready]);
  if (!named.length && !failure) return null;
  const faulty = candidate && !busy && failure;
  return (
    <Dialog
      title={`Open ${baseName(arrival.name)}`}
      onClose={dismissArrival}
      actions={
        faulty ? (
          <button onClick={accept}>Open it and mend it here</button>
        ) : (
          <button class="primary" onClick={() => chooseFiles(supply)}>
            Choose the files…
          </button>
        )
      }
    >
      {named.length > 0 && (
        <p>This project names data files, which a page cannot fetch by itself. Drop them here, or choose them.</p>
      )}
      <ul class="needed">
        {found.map(([path, file]) => (
          <li key={path} class="row apart">
            <span>
              <b>{path}</b> <span class="soft">{file ? "supplied" : "needed"}</span>
            </span>
            <button aria-label={`Choose ${path}`} onClick={() => chooseFiles((chosen) => supply(chosen, path), false)}>
              Choose…
            </button>
          </li>
        ))}
      </ul>
      {faulty && (
        <p class="note fault" role="alert">
          {faulty.message}
        </p>
      )}
    </Dialog>
  );
}
