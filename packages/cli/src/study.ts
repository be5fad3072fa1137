// What the commands that run a project share: opening it, and handing over the result.
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { htmlReport, operationTable, type ReportInput, type Table, toCsv } from "@mg/report";
import { appraise, type Microgrid, type Operation, simulate, type Simulation, type Warning } from "@mg/simulator";
import type { Project } from "@mg/site";
import { loadProject } from "@mg/site/node";
import { type Design, sensitivity, withSizes } from "@mg/sizing";
import { describeData } from "./describe.js";
import { EXIT } from "./errors.js";
import { checkOutputs, writeOutputs } from "./outputs.js";
import { complain, note, type Paragraph, print, printJson, warn } from "./terminal.js";

export interface StudyOptions {
  readonly json?: boolean;
  readonly report?: string;
  readonly csv?: string;
  readonly seed?: number;
}

/** Reads a project, checks the outputs against its files, and says what was read. */
export async function openProject(given: string, { report, csv }: StudyOptions): Promise<Project> {
  const inFolder = join(given, "project.yaml");
  const path = existsSync(inFolder) ? inFolder : given;
  checkOutputs({ report, csv }, [path]);
  const project = await loadProject(path);
  const dataFiles = project.sources
    .filter(({ format }) => format !== undefined)
    .map(({ origin }) => resolve(dirname(path), origin.replaceAll("\\", "/")));
  checkOutputs({ report, csv }, dataFiles);
  note(...describeData(project));
  warn(project.warnings);
  note("");
  return project;
}

export interface Outcome {
  /** The library's result. */
  readonly result: { readonly status?: string; readonly message?: string; readonly warnings?: readonly Warning[] };
  readonly text: readonly Paragraph[];
  /** By default, the result's own. */
  readonly warnings?: readonly Warning[];
  /** The design that a report describes. It is asked for only if it is needed. */
  readonly design: () => Design | Simulation;
  /** What `--csv` writes, if not that design's steps. */
  readonly table?: Table;
  readonly alternatives?: Pick<ReportInput, "front" | "sweep">;
}

function operate(
  project: Project,
  result: Design | Simulation,
): ReportInput & { microgrid: Microgrid; sizes: Record<string, number> } {
  const sizes = "sizes" in result ? result.sizes : {};
  const microgrid = withSizes(project.problem, sizes);
  const operation = simulate(microgrid, { series: true }).operation as Operation;
  return { ...project, result, sizes, microgrid, operation, appraisal: appraise(microgrid) };
}

/** Writes the files, prints the result, and gives the exit status. */
export function deliver(project: Project, options: StudyOptions, outcome: Outcome): number {
  const { result, text, design, table, alternatives } = outcome;
  let operated: ReturnType<typeof operate> | undefined;
  const details = (): ReturnType<typeof operate> => (operated ??= operate(project, design()));
  const files: [string, string][] = [];
  if (options.report !== undefined) {
    const slopes = sensitivity(project.problem, details().sizes);
    files.push([options.report, htmlReport({ ...details(), sensitivity: slopes, ...alternatives })]);
  }
  if (options.csv !== undefined) {
    const csv = toCsv(table ?? operationTable(project.problem, details().operation, project.calendar));
    // Excel takes a file for UTF-8 only if it starts with this mark, which plain ASCII is better without.
    files.push([options.csv, /\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv]);
  }
  writeOutputs(files);

  if (options.json) printJson(result);
  else print(text);
  warn(outcome.warnings ?? result.warnings ?? []);
  note(...files.map(([path]) => `Wrote ${path}`));
  if (result.status !== "infeasible") return EXIT.done;
  complain(result.message!);
  return EXIT.infeasible;
}
