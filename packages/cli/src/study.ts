// What the commands that run a project share: opening it, and handing over the result.
import { existsSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { ReportInput } from "@mg/report";
import { accountsTable, lineTable, operationTable, type Table, toCsv } from "@mg/report/text";
import {
  type Appraisal,
  appraise,
  type Microgrid,
  type Operation,
  simulate,
  type Simulation,
  type Warning,
} from "@mg/simulator";
import type { Project } from "@mg/site";
import { loadProject } from "@mg/site/node";
import { type Design, sensitivity, withSizes } from "@mg/sizing";
import { describeBusiness } from "./describe-business.js";
import { describeData } from "./describe.js";
import { EXIT, UsageError } from "./errors.js";
import { checkOutputs, writeOutputs } from "./outputs.js";
import { complain, note, type Paragraph, print, printJson, warn } from "./terminal.js";

export interface StudyOptions {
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
export async function openProject(given: string, { report, csv, accounts, lines }: StudyOptions): Promise<Project> {
  const path = projectPath(given);
  checkEndings({ report, csv, accounts, lines });
  checkOutputs({ report, csv, accounts, lines }, [path]);
  const project = await loadProject(path);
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
  readonly text: readonly Paragraph[];
  /** By default, the result's own. */
  readonly warnings?: readonly Warning[];
  /** The design that a report describes. It is asked for only if it is needed. */
  readonly design: () => Design | Simulation;
  /** What `--csv` writes, if not that design's steps. */
  readonly table?: Table;
  readonly alternatives?: Pick<ReportInput, "comparison" | "front" | "sweep">;
}

function operate(
  { problem }: Project,
  result: Design | Simulation,
): { result: Design | Simulation; sizes: Record<string, number>; microgrid: Microgrid; operation: Operation } {
  const sizes = "sizes" in result ? result.sizes : {};
  const microgrid = withSizes(problem, sizes, "sizes" in result ? result.cables : {});
  return { result, sizes, microgrid, operation: simulate(microgrid, { series: true }).operation as Operation };
}

/** Excel takes a file for UTF-8 only if it starts with this mark, which plain ASCII is better without. */
const forExcel = (csv: string): string => (/\P{ASCII}/u.test(csv) ? `\ufeff${csv}` : csv);

/** Writes the files, prints the result, and gives the exit status. */
export async function deliver(project: Project, options: StudyOptions, outcome: Outcome): Promise<number> {
  const { result, text, design, table, alternatives } = outcome;
  let operated: ReturnType<typeof operate> | undefined;
  const details = (): ReturnType<typeof operate> => (operated ??= operate(project, design()));
  let appraised: Appraisal | undefined;
  const appraisal = (): Appraisal => (appraised ??= appraise(details().microgrid, { finance: project.finance }));
  // A command that gives one design also gives its business case.
  const finance = project.finance && !table ? appraisal().finance : undefined;
  const files: [string, string][] = [];
  if (options.report !== undefined) {
    // The charts take longer to load than anything else.
    const { htmlReport } = await import("@mg/report");
    const { sizes, ...shown } = details();
    const studies = {
      appraisal: appraisal(),
      sensitivity: sensitivity(project.problem, sizes, (shown.result as Design).cables),
    };
    files.push([options.report, htmlReport({ ...project, ...shown, ...studies, ...alternatives })]);
  }
  if (options.csv !== undefined) {
    const csv = toCsv(table ?? operationTable(project.problem, details().operation, project.calendar));
    files.push([options.csv, forExcel(csv)]);
  }
  if (options.accounts !== undefined)
    files.push([options.accounts, toCsv(accountsTable(appraisal().finance!, { exact: true }))]);
  const network = options.lines === undefined ? undefined : design().network;
  if (network) files.push([options.lines!, forExcel(toCsv(lineTable(network)))]);
  writeOutputs(files);

  if (options.json) printJson(finance ? { ...result, finance } : result);
  else print([...text, ...(finance ? describeBusiness(finance, project.currency) : [])]);
  warn([...(outcome.warnings ?? result.warnings ?? []), ...(finance?.warnings ?? [])]);
  note(...files.map(([path]) => `Wrote ${path}`));
  if (result.status !== "infeasible") return EXIT.done;
  complain(result.message!);
  return EXIT.infeasible;
}
