// What the commands that run a project share: opening it, and handing over the result.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ReportInput } from "@mg/report";
import { accountsTable, lineTable, operationTable, type Table, toCsv } from "@mg/report/text";
import type { Appraisal, Warning } from "@mg/simulator";
import type { Project } from "@mg/site";
import { loadProject } from "@mg/site/node";
import { appraiseDesign, sensitivity } from "@mg/sizing";
import { describeBusiness } from "./describe-business.js";
import { describeData } from "./describe.js";
import { EXIT, UsageError } from "./errors.js";
import { checkMoment, choicesOf, type Moment, operate, type Result } from "./operate.js";
import { checkOutputs, writeOutputs } from "./outputs.js";
import { withProgress } from "./progress.js";
import { complain, note, type Paragraph, print, printJson, warn } from "./terminal.js";

export interface StudyOptions extends Moment {
  readonly json?: boolean;
  readonly report?: string;
  readonly csv?: string;
  readonly accounts?: string;
  readonly lines?: string;
  readonly seed?: number;
}

/** The project file that an argument names: itself, or the one in that folder. */
export function projectPath(given: string): string {
  if (/\.(csv|tsv|xlsx?|epw)$/i.test(given))
    throw new UsageError(
      `${given} is a data file, not a project. Make a project with mg init, and name the file in it.`,
    );
  if (!existsSync(given) || !statSync(given).isDirectory()) return given;
  const path = join(given, "project.yaml");
  if (existsSync(path)) return path;
  throw new UsageError(`The folder ${given} has no project.yaml. Name a project file, or make one with mg init.`);
}

/** Refuses a name that would have the file opened by a program that cannot read it. */
function checkEndings({ report, csv, accounts, lines }: StudyOptions): void {
  if (/\.(pdf|docx?)$/i.test(report ?? ""))
    throw new UsageError(
      `--report writes HTML, so ${report} would not open. End the name in .html; a browser prints it to PDF.`,
    );
  for (const [option, path] of Object.entries({ csv, accounts, lines }))
    if (/\.(xlsx?|ods)$/i.test(path ?? ""))
      throw new UsageError(
        `--${option} writes CSV, so ${path} would not open. End the name in .csv; any spreadsheet opens that.`,
      );
}

/** Reads a project, checks the outputs against its files, and says what was read. */
export async function openProject(given: string, options: StudyOptions): Promise<Project> {
  const { report, csv, accounts, lines } = options;
  const path = projectPath(given);
  checkEndings({ report, csv, accounts, lines });
  checkOutputs({ report, csv, accounts, lines }, [path]);
  for (const option of ["year", "scenario"] as const)
    if (options[option] !== undefined && report === undefined && csv === undefined)
      throw new UsageError(`--${option} chooses the steps that --csv and --report show, so it needs one of them.`);
  const project = await loadProject(path);
  checkMoment(project, options);
  const dataFiles = project.sources
    .filter(({ format }) => format !== undefined)
    .map(({ origin }) => origin)
    .concat(project.tables ?? [])
    .map((origin) => resolve(dirname(path), origin.replaceAll("\\", "/")));
  checkOutputs({ report, csv, accounts, lines }, dataFiles);
  if (accounts !== undefined && !project.finance)
    throw new UsageError(
      `--accounts needs a business case, but ${path} has none. Add finance: { equityReturn: 0.12 }.`,
    );
  if (lines !== undefined && !project.problem.network?.lines.length)
    throw new UsageError(`--lines needs a network with lines, but ${path} has none.`);
  note(...describeData(project));
  warn(project.warnings);
  note("");
  return project;
}

export interface Outcome {
  /** The library's result. */
  readonly result: { readonly status?: string; readonly message?: string; readonly warnings?: readonly Warning[] };
  /** The appraisal of `design` is worked out only if it is asked for. */
  readonly text: readonly Paragraph[] | ((appraisal: () => Appraisal) => readonly Paragraph[]);
  /** By default, the result's own. */
  readonly warnings?: readonly Warning[];
  /** The design that a report describes. It is asked for only if it is needed. */
  readonly design: () => Result;
  /** What `--csv` writes, if not that design's steps. */
  readonly table?: Table;
  readonly alternatives?: Pick<ReportInput, "comparison" | "front" | "sweep">;
}

function once<Value>(make: () => Value): () => Value {
  let made: Value | undefined;
  return () => (made ??= make());
}

/** Excel takes a file for UTF-8 only if it starts with this mark, which plain ASCII is better without. */
const forExcel = (csv: string): string => (/\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv);

/** Writes the files, prints the result, and gives the exit status. */
export async function deliver(project: Project, options: StudyOptions, outcome: Outcome): Promise<number> {
  const { result, text, design, table, alternatives } = outcome;
  const { problem, baseline } = project;
  const shown = once(design);
  const steps = once(() => operate(project, shown(), options));
  const appraisal = once(() => appraiseDesign(problem, choicesOf(shown()), { baseline, finance: project.finance }));
  // A command that gives one design also gives its business case.
  const finance = project.finance && !table ? appraisal().finance : undefined;
  const files: [string, string][] = [];
  if (options.report !== undefined) {
    // The charts take longer to load than anything else.
    const { htmlReport } = await import("@mg/report");
    const { sizes, cables } = choicesOf(shown());
    const html = await withProgress("Writing the report", (onProgress) => {
      onProgress({ fraction: 0 });
      const studies = { result: shown(), ...steps(), appraisal: appraisal() };
      onProgress({ fraction: 0.5 });
      return htmlReport({ ...project, ...studies, sensitivity: sensitivity(problem, sizes, cables), ...alternatives });
    });
    files.push([options.report, html]);
  }
  if (options.csv !== undefined) {
    const csv = toCsv(table ?? operationTable(steps().microgrid, steps().operation, steps().calendar));
    files.push([options.csv, forExcel(csv)]);
  }
  if (options.accounts !== undefined)
    files.push([options.accounts, toCsv(accountsTable(appraisal().finance!, { exact: true }))]);
  const network = options.lines === undefined ? undefined : shown().network;
  if (network) files.push([options.lines!, forExcel(toCsv(lineTable(network)))]);
  writeOutputs(files);

  if (options.json) printJson(finance ? { ...result, finance } : result);
  else
    print([
      ...(typeof text === "function" ? text(appraisal) : text),
      ...(finance ? describeBusiness(finance, project.currency) : []),
    ]);
  warn([...(outcome.warnings ?? result.warnings ?? []), ...(finance?.warnings ?? [])]);
  note(...files.map(([path]) => `Wrote ${path}`));
  if (result.status !== "infeasible") return EXIT.done;
  complain(result.message!);
  return EXIT.infeasible;
}
