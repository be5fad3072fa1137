import { InputError } from "@mg/simulator";
import type { Scenario, SizingProblem } from "@mg/sizing";
import { checkBaseline, checkProblem } from "@mg/sizing/internal";
import { errorFor, type ProjectIssue } from "../issues.js";
import { quote } from "../text.js";
import { parseProject } from "./file/parse.js";
import { fileOpener } from "./inputs.js";
import { memory } from "./memory.js";
import { type Future, resolveFuture, type Shared } from "./resolve-future.js";
import { type Replacement, settingsFor, splitSettings, withReplacements } from "./scenario-series.js";
import type { DataSource, Project, ProjectFile, ProjectScenario, ResolveOptions } from "./types.js";

/** A project as it resolves in one year of `year: all`, or with no such file. */
interface Variant {
  readonly year?: number;
  /** Its year, and the scenario if that replaces a series. */
  readonly label: string;
  readonly project: Project;
}

/** A scenario of the project file, or the one that a project with none has. */
interface Stated extends Omit<Scenario, "name"> {
  readonly name?: string;
  readonly variants: readonly Variant[];
}

const nameFor = (name?: string, year?: number): string => [name, year].filter(Boolean).join(", ");

async function variantsOf(file: ProjectFile, shared: Shared, first: Future, name?: string): Promise<Variant[]> {
  const [year, ...later] = first.years;
  const variants = [{ year, label: nameFor(name, year), project: first.project }];
  for (const each of later)
    variants.push({
      year: each,
      label: nameFor(name, each),
      project: (await resolveFuture(file, shared, each)).project,
    });
  return variants;
}

/** A fault in the copy of the project that a scenario makes, as one of that scenario. */
function inScenario(issue: ProjectIssue, index: number, name: string, made: readonly Replacement[]): ProjectIssue {
  const cause = made.find(({ keys }) => keys.every((key, i) => key === issue.path[i]));
  const within = cause ? [cause.path, ...issue.path.slice(cause.keys.length)] : made.length ? [] : issue.path;
  const sets = within.length ? ` sets ${quote(within[0])}` : "";
  const message = `scenarios[${index}] (${quote(name)})${sets}: ${issue.message}`;
  return { ...issue, path: ["scenarios", index, "set", ...within], message };
}

async function statedScenarios(file: ProjectFile, shared: Shared, usual: readonly Variant[]): Promise<Stated[]> {
  const { problem } = usual[0].project;
  const issues: ProjectIssue[] = [];
  const stated: Stated[] = [];
  const resolve = async (scenario: ProjectScenario, made: Replacement[]): Promise<Stated> => {
    const { replacements, plain } = splitSettings(file, problem, scenario);
    made.push(...replacements);
    if (!made.length) return { ...scenario, set: plain, variants: usual };
    const copy = parseProject(withReplacements({ ...file, scenarios: undefined }, problem, made));
    const variants = await variantsOf(copy, shared, await resolveFuture(copy, shared), scenario.name);
    return { ...scenario, set: plain, variants };
  };
  for (const [index, scenario] of file.scenarios!.entries()) {
    const made: Replacement[] = [];
    try {
      stated.push(await resolve(scenario, made));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      issues.push(...error.issues.map((issue) => inScenario(issue, index, scenario.name, made)));
    }
  }
  if (issues.length) throw errorFor(issues);
  // Before they are split into years, so that a fault names the scenario as the file has it.
  checkProblem({ ...problem, scenarios: stated.map(({ name, set }) => ({ name: name!, set })) });
  return stated;
}

function scenariosOf(base: SizingProblem, { name, weight, set: plain = {}, variants }: Stated): Scenario[] {
  const share = name === undefined || variants.length === 1 ? weight : (weight ?? 1) / variants.length;
  return variants.map(({ year, project }) => {
    const set = settingsFor(base, project.problem, plain);
    return {
      name: nameFor(name, year),
      ...(share !== undefined && { weight: share }),
      ...(Object.keys(set).length > 0 && { set }),
    };
  });
}

/** The sources of the first variant, each followed by what the others have in its place. */
function sourcesOf([first, ...others]: readonly Variant[], years: readonly Variant[]): DataSource[] {
  const seen = new Set(first.project.sources.map((source) => JSON.stringify(source)));
  const isNew = (source: DataSource): boolean => seen.size < seen.add(JSON.stringify(source)).size;
  const further = others.flatMap(({ label, project }) =>
    project.sources.filter(isNew).map((source) => ({ ...source, scenario: label })),
  );
  const isYearly = ({ field }: DataSource): boolean =>
    further.some((other) => other.field === field && years.some(({ label }) => label === other.scenario));
  const all = [
    ...first.project.sources.map((source) => (isYearly(source) ? { ...source, scenario: first.label } : source)),
    ...further,
  ];
  return [...new Set(all.map(({ field }) => field))].flatMap((field) => all.filter((source) => source.field === field));
}

function withScenarios(usual: readonly Variant[], stated: readonly Stated[]): Project {
  const [{ project }] = usual;
  const { problem, calendar } = project;
  const variants = [...new Set([...usual, ...stated.flatMap((each) => each.variants)])];
  const said = new Set(project.warnings.map(({ message }) => message));
  const warnings = variants.flatMap(({ label, project: own }) =>
    own.warnings
      .filter(({ message }) => said.size < said.add(message).size)
      .map(({ code, message }) => ({ code, message: `In the scenario ${quote(label)}: ${message}` })),
  );
  const calendars = stated
    .flatMap(({ name, variants: own }) =>
      own.map((each) => ({ ...each.project.calendar, scenario: nameFor(name, each.year) })),
    )
    .filter(({ start, leapDay }) => start !== calendar.start || leapDay !== calendar.leapDay);
  return {
    ...project,
    problem: { ...problem, scenarios: stated.flatMap((each) => scenariosOf(problem, each)) },
    ...(calendars.length > 0 && { calendars }),
    sources: sourcesOf(variants, usual),
    warnings: [...project.warnings, ...warnings],
  };
}

/**
 * Checks a project, reads its data files and aligns every series with the load.
 * Throws an `InputError` whose `issues` are every {@link ProjectIssue} found.
 */
export async function resolveProject(projectFile: ProjectFile, options: ResolveOptions = {}): Promise<Project> {
  const file = parseProject(projectFile);
  const reader = { readFile: options.readFile, open: fileOpener(options.readFile), remember: memory() };
  const base = await resolveFuture(file, reader);
  if (file.baseline) checkBaseline(base.project.problem, file.baseline);
  if (!file.scenarios && !base.years.length) return base.project;
  const shared = { ...reader, base };
  const usual = await variantsOf(file, shared, base);
  return withScenarios(usual, file.scenarios ? await statedScenarios(file, shared, usual) : [{ variants: usual }]);
}
