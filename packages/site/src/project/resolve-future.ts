// One future of a project: its files read, and every series aligned with the load.
import type { Warning } from "@mg/simulator";
import type { SizingProblem } from "@mg/sizing";
import type { Steps } from "../align/align.js";
import { buildTimeline } from "../align/timeline.js";
import { describeOffset, parseZone } from "../align/zones.js";
import { errorFor, fieldName, issueFor, type ProjectIssue } from "../issues.js";
import type { DataFile } from "../read/data-file.js";
import { hour, isLeapDay, isoMinute, startOfDay } from "../time.js";
import type { Reading } from "./series/column-series.js";
import { doubtfulFields } from "./doubts/doubtful-fields.js";
import { contentOf, type fileOpener, type Input, inputsOf, leaderOf } from "./inputs.js";
import { coverage, resolution } from "./doubts/plausibility.js";
import { checkTables, listedNetwork, readTables } from "./network/resolve-network.js";
import { connectionsOf } from "./series/customers.js";
import { type Resolved, resolveLoad, resolveSeries, scaled, type Setting, sumOf } from "./series/resolve-series.js";
import { findPlace } from "./site.js";
import { describe, labelledWarnings, resolveCurve } from "./sources.js";
import type { Remember } from "./memory.js";
import { takeYear } from "./years.js";
import type { Place } from "./series/weather.js";
import type { DataSource, FileReference, Project, ProjectFile, ResolveOptions } from "./types.js";

/** What the futures of a project have in common. */
export interface Shared extends ResolveOptions {
  readonly open: ReturnType<typeof fileOpener>;
  readonly remember: Remember;
  /** The future with no scenario. The others keep its place, what it says of each file, and if they can, its steps. */
  readonly base?: Future;
}

export interface Future {
  readonly project: Project;
  /** Those that `year: all` stands for, if any file has it. */
  readonly years: readonly number[];
  readonly references: readonly (FileReference | undefined)[];
  readonly place: Place;
  readonly steps: Steps;
}

/**
 * Resolves a checked project, but for its scenarios.
 * @param year - What `year: all` gives way to. By default the first that it stands for.
 */
export async function resolveFuture(projectFile: ProjectFile, shared: Shared, year?: number): Promise<Future> {
  const { name, currency, site = {}, finance, baseline, ...given } = projectFile;
  const { open, remember, base } = shared;
  const issues: ProjectIssue[] = [];
  const warnings: Warning[] = [];
  const failed = new Set<Input>();
  /** Runs one stage for an input. A fault ends that input only, so that all inputs' faults come at once. */
  const attempt = async (input: Input, stage: () => void | Promise<void>): Promise<void> => {
    try {
      if (!failed.has(input)) await stage();
    } catch (error) {
      issues.push(issueFor(error, input.path, input.reference?.file));
      failed.add(input);
    }
  };

  const inputs = inputsOf(projectFile, base?.references);
  const [load] = inputs;
  const leader = leaderOf(load);
  const components: Record<string, unknown>[] = given.components.map((component) => ({ ...component }));
  const sources = new Map<Input, DataSource>();
  const readings = new Map<Input, Reading>();
  const zone = parseZone(site.timezone ?? "");
  for (const input of inputs) {
    await attempt(input, async () => {
      if (!input.reference) return;
      const file = await open(input.reference);
      input.warnings.push(...file.warnings);
      if (input.kind === "power-curve")
        return void sources.set(input, resolveCurve(input, file, components[input.path[1] as number]));
      const options = { ...input.reference, year: input.reference.year === "all" ? undefined : input.reference.year };
      const timestep = fallbackTimestep(input, file, projectFile, leader, readings.get(leader));
      const timeline = remember(input, ["timeline", site.timezone, timestep], () =>
        buildTimeline(file, options, { zone, timestep }),
      );
      input.warnings.push(...timeline.warnings);
      readings.set(input, { file, timeline, options, warnings: input.warnings, notes: input.notes });
    });
  }

  const years = takeYear(readings, year, issues, failed);
  const place = findPlace(site, readings.get(leader), [...readings.values()], warnings, base?.place);
  const setting: Setting = { place, readings, remember, timestep: given.project.timestep };
  const series = new Map<Input, Resolved>();
  let steps: Steps | undefined;
  const keep = (input: Input, resolved: Resolved): void => {
    sources.set(
      input,
      describe(input, resolved, steps!, readings.get(input), Boolean(given.network ?? given.deferrable)),
    );
    series.set(input, resolved);
  };
  await attempt(leader, () => {
    const demand = scaled(resolveLoad(leader, inputs, setting, base?.steps), leader);
    steps = demand;
    // A project of lists and constants alone has no seasons or nights but those that its author wrote.
    if (inputs.some(followsCalendar))
      leader.warnings.push(...coverage(demand, leader.reference !== undefined), ...resolution(demand));
    keep(leader, demand);
  });
  for (const input of inputs.filter((input) => input !== leader && input.kind !== "power-curve" && !input.parts)) {
    await attempt(input, () => {
      const resolved = resolveSeries(
        input,
        steps,
        setting,
        input.path[0] === "components" ? components[input.path[1] as number] : {},
      );
      if (resolved && steps) keep(input, scaled(resolved, input));
    });
  }
  for (const input of inputs.filter(({ parts }) => parts?.every((part) => series.has(part))))
    await attempt(input, () => keep(input, sumOf(input.parts!.map((part) => series.get(part)!))));
  const tables = await readTables(given.network, (file) => contentOf(shared.readFile, file), issues, warnings);
  if (!steps || issues.length > 0) throw errorFor(issues);

  for (const [{ path }, { values, height }] of series) {
    if (path[0] !== "components") continue;
    const component = components[path[1] as number];
    component[path[2]] = Array.from(values);
    if (height !== undefined) component.measurementHeight = height;
  }
  const { times, step, yearKnown } = steps;
  const isBaseStep = !leader.reference && step === base?.steps.step;
  const timestep = isBaseStep
    ? base.project.problem.project.timestep
    : leader.reference
      ? step / hour
      : (given.project.timestep ?? 1);
  const connections = finance?.connections ?? connectionsOf(inputs);
  const valuesAt = (field: string): number[] =>
    Array.from(series.get(inputs.find(({ path }) => fieldName(path) === field)!)!.values);
  const problem: Record<string, unknown> = {
    ...given,
    project: { ...given.project, timestep },
    // Plain lists, as JSON would turn typed arrays into objects.
    load: valuesAt("load"),
    components,
    ...(given.deferrable && {
      deferrable: given.deferrable.map((tank, index) => ({ ...tank, load: valuesAt(`deferrable[${index}].load`) })),
    }),
    ...(given.network && { network: listedNetwork(given.network, tables, series, times.length) }),
  };
  delete problem.scenarios;
  delete problem.version;
  delete problem.$schema;
  if (given.network) checkTables(problem, tables);
  const known = Object.entries({
    latitude: place.latitude,
    longitude: place.longitude,
    timezone: site.timezone ?? (place.offset === undefined ? undefined : describeOffset(place.offset)),
  }).filter(([, value]) => value !== undefined);
  const project = {
    problem: problem as unknown as SizingProblem,
    ...(name !== undefined && { name }),
    ...(currency !== undefined && { currency }),
    ...(known.length > 0 && { site: Object.fromEntries(known) }),
    ...(finance && { finance: { ...finance, ...(connections > 0 && { connections }) } }),
    ...(baseline && { baseline }),
    calendar: {
      start: isoMinute(times[0]),
      yearKnown,
      leapDay: times.some((time) => time - startOfDay(time) < step && isLeapDay(time)),
    },
    sources: inputs.map((input) => sources.get(input)!),
    ...(Object.keys(tables).length > 0 && { tables: [...new Set(Object.values(tables).map(({ file }) => file))] }),
    warnings: [...warnings, ...doubtfulFields(given), ...inputs.flatMap(labelledWarnings)],
  };
  return { project, years, references: inputs.map(({ reference }) => reference), place, steps };
}

const followsCalendar = ({ kind, value, parts }: Input): boolean =>
  !parts && kind !== "power-curve" && typeof value !== "number" && !Array.isArray(value);

/** The step of a file without stamps: the load's if it has as many rows, else the project's. */
function fallbackTimestep(
  input: Input,
  { table }: DataFile,
  { project }: ProjectFile,
  leader: Input,
  loadReading: Reading | undefined,
): number | undefined {
  if (input === leader) return project.timestep;
  if (loadReading)
    return loadReading.timeline.length === table.rows.length ? loadReading.timeline.step / hour : undefined;
  return Array.isArray(leader.value) && leader.value.length === table.rows.length ? (project.timestep ?? 1) : undefined;
}
