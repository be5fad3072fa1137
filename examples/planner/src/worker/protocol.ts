// What passes between the page and its workers.
import type { InputIssue } from "@mg/simulator";
import type { tasks } from "./tasks.js";

export type TaskName = keyof typeof tasks;
export type TaskInput<Name extends TaskName> = Parameters<(typeof tasks)[Name]>[0];
export type TaskOutput<Name extends TaskName> = Awaited<ReturnType<(typeof tasks)[Name]>>;

export interface Request {
  readonly task: TaskName;
  readonly input: unknown;
}

/** Why a task gave no result. */
export interface Failure {
  readonly message: string;
  /** The faults that belong to a field of the project. */
  readonly issues: readonly InputIssue[];
}

export type Reply =
  { readonly progress: number; readonly soFar?: unknown } | { readonly value: unknown } | { readonly failure: Failure };
