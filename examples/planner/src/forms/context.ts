import type { InputIssue } from "@mg/simulator";
import { signal } from "@preact/signals";
import { createContext } from "preact";
import type { Path } from "../project/paths.js";
import { chartLane } from "../state/lanes.js";
import type { Schema } from "./schema.js";

/** A name under which a value may be given. */
export interface Name {
  readonly key: string;
  readonly label: string;
  readonly schema?: Schema;
  /** The value that it starts from. */
  readonly start: unknown;
}

/** What a form edits. */
export interface FormModel {
  readonly root: unknown;
  readonly set: (path: Path, value: unknown) => void;
  readonly issues: readonly InputIssue[];
  readonly currency?: string;
  /** The names of the columns in the file that the reference at `path` names, once they are known. */
  readonly columns: (path: Path) => readonly string[] | undefined;
  /** Asks for a file for the reference at `path`. */
  readonly chooseFile?: (path: Path) => void;
  /** What a field starts from when it takes another form. */
  readonly startFrom?: (path: Path, form: Schema) => unknown;
  /** The next entry of the list at `path`. */
  readonly newEntry?: (path: Path) => unknown;
  /** The names on offer in the record at `path`. */
  readonly namesAt?: (path: Path) => readonly Name[];
  /** For a field that names another part of the project, the names that there are. */
  readonly choices?: (path: Path) => readonly string[] | undefined;
}

export const Form = createContext<FormModel>({ root: undefined, set() {}, issues: [], columns: () => undefined });

const schema = signal<Schema>();
let asked = false;

/** The project file's schema. The first call asks a worker for it, so that the page need not carry the validator. */
export function projectSchema(): Schema | undefined {
  if (!asked) void chartLane.run("schema", undefined).then((outcome) => (schema.value = outcome?.value));
  asked = true;
  return schema.value;
}
