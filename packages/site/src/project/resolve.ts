import type { Warning } from "@mg/simulator";
import type { SizingProblem } from "@mg/sizing";
import type { Steps } from "../align/align.js";
import { buildTimeline } from "../align/timeline.js";
import { describeOffset, parseZone } from "../align/zones.js";
import { errorFor, issueFor, type ProjectIssue } from "../issues.js";
import type { DataFile } from "../read/data-file.js";
import { hour, isLeapDay, isoMinute, startOfDay } from "../time.js";
import type { Reading } from "./series/column-series.js";
import { doubtfulFields } from "./doubts/doubtful-fields.js";
import { contentOf, fileOpener, type Input, inputsOf, leaderOf } from "./inputs.js";
import { parseProject } from "./file/parse.js";
import { coverage, resolution } from "./doubts/plausibility.js";
import { checkTables, listedNetwork, readTables } from "./network/resolve-network.js";
import { connectionsOf } from "./series/customers.js";
import { type Resolved, resolveLoad, resolveSeries, scaled, type Setting, sumOf } from "./series/resolve-series.js";
import { findPlace } from "./site.js";
import { describe, labelledWarnings, resolveCurve } from "./sources.js";
import type { DataSource, Project, ProjectFile, ResolveOptions } from "./types.js";

/**
 * Checks a project, reads its data files and aligns every series with the load.
 * Throws an `InputError` whose `issues` are every {@link ProjectIssue} found.
 */
export async function resolveProject(projectFile: ProjectFile, options: ResolveOptions = {}): Promise<Project> {
  const { name, currency, site = {}, finance, ...given } = parseProject(projectFile);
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

  const inputs = inputsOf(projectFile);
  const [load] = inputs;
  const leader = leaderOf(load);
  const open = fileOpener(options.readFile);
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
      const timeline = buildTimeline(file, input.reference, {
        zone,
        timestep: fallbackTimestep(input, file, projectFile, leader, readings.get(leader)),
      });
      input.warnings.push(...timeline.warnings);
      readings.set(input, { file, timeline, options: input.reference, warnings: input.warnings, notes: input.notes });
    });
  }

  const place = findPlace(site, readings.get(leader), [...readings.values()], warnings);
  const setting: Setting = { place, readings, timestep: given.project.timestep };
  const series = new Map<Input, Resolved>();
  let steps: Steps | undefined;
  const keep = (input: Input, resolved: Resolved): void => {
    sources.set(input, describe(input, resolved, steps!, readings.get(input), given.network !== undefined));
    series.set(input, resolved);
  };
  await attempt(leader, () => {
    const demand = scaled(resolveLoad(leader, inputs, setting), leader);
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
  const tables = await readTables(given.network, (file) => contentOf(options.readFile, file), issues, warnings);
  if (!steps || issues.length > 0) throw errorFor(issues);

  for (const [{ path }, { values, height }] of series) {
    if (path[0] !== "components") continue;
    const component = components[path[1] as number];
    component[path[2]] = Array.from(values);
    if (height !== undefined) component.measurementHeight = height;
  }
  const { times, step, yearKnown } = steps;
  const timestep = leader.reference ? step / hour : (given.project.timestep ?? 1);
  const connections = finance?.connections ?? connectionsOf(inputs);
  const problem: Record<string, unknown> = {
    ...given,
    project: { ...given.project, timestep },
    // Plain lists, as JSON would turn typed arrays into objects.
    load: Array.from(series.get(load)!.values),
    components,
    ...(given.network && { network: listedNetwork(given.network, tables, series, times.length) }),
  };
  delete problem.version;
  delete problem.$schema;
  if (given.network) checkTables(problem, tables);
  const known = Object.entries({
    latitude: place.latitude,
    longitude: place.longitude,
    timezone: site.timezone ?? (place.offset === undefined ? undefined : describeOffset(place.offset)),
  }).filter(([, value]) => value !== undefined);
  return {
    problem: problem as unknown as SizingProblem,
    ...(name !== undefined && { name }),
    ...(currency !== undefined && { currency }),
    ...(known.length > 0 && { site: Object.fromEntries(known) }),
    ...(finance && { finance: { ...finance, ...(connections > 0 && { connections }) } }),
    calendar: {
      start: isoMinute(times[0]),
      yearKnown,
      leapDay: times.some((time) => time - startOfDay(time) < step && isLeapDay(time)),
    },
    sources: inputs.map((input) => sources.get(input)!),
    ...(Object.keys(tables).length > 0 && { tables: [...new Set(Object.values(tables).map(({ file }) => file))] }),
    warnings: [...warnings, ...doubtfulFields(given), ...inputs.flatMap(labelledWarnings)],
  };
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
