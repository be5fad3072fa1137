import { InputError, type InputIssue } from "@mg/simulator";
import { DataError } from "./read/types.js";

/** A fault in a project or in one of its data files. */
export interface ProjectIssue extends InputIssue {
  /** The file that holds the fault, where it has a name. */
  readonly file?: string;
  /** Line, or a workbook's row, from 1. */
  readonly line?: number;
  /** Character in the line, from 1. */
  readonly column?: number;
}

const mostIssues = 100;

/** One error for all the faults, with a line of its message for each: `file:line:column: message`. */
export function errorFor(issues: readonly ProjectIssue[]): InputError<ProjectIssue> {
  const lines = issues.slice(0, mostIssues).map(({ file, line, column, message }) => {
    const place =
      file === undefined
        ? line === undefined
          ? ""
          : `line ${line}`
        : [file, line, column].filter((part) => part !== undefined).join(":");
    return place === "" ? message : `${place}: ${message}`;
  });
  if (issues.length > mostIssues) lines.push(`There are ${issues.length - mostIssues} more faults.`);
  return new InputError(issues.slice(0, mostIssues), lines.join("\n"));
}

/** A field's name, such as `components[1].speed`. */
export function fieldName(path: InputIssue["path"]): string {
  return path.map((key, index) => (typeof key === "number" ? `[${key}]` : index > 0 ? `.${key}` : key)).join("");
}

/** The issue for a fault met while reading a field's data. Any other error is a bug, and is thrown again. */
export function issueFor(error: unknown, path: InputIssue["path"], file?: string): ProjectIssue {
  if (!(error instanceof DataError)) throw error;
  const message = path.length > 0 ? `${fieldName(path)}: ${error.message}` : error.message;
  return { ...(file !== undefined && { file }), ...(error.line !== undefined && { line: error.line }), path, message };
}
