import type { Warning } from "@mg/simulator";
import type { SizingProblem } from "@mg/sizing";
import type { Steps } from "../align/align.js";
import { buildTimeline } from "../align/timeline.js";
import { describeOffset, parseZone } from "../align/zones.js";
import { errorFor, fieldName, issueFor, type ProjectIssue } from "../issues.js";
import { readCurve } from "../read/meaning/curve.js";
import type { DataFile } from "../read/data-file.js";
import { DataError } from "../read/types.js";
import { summarize } from "../statistics.js";
import { figure } from "../text.js";
import { hour, isLeapDay, isoMinute, startOfDay } from "../time.js";
import type { Reading } from "./series/column-series.js";
import { doubtfulFields } from "./doubts/doubtful-fields.js";
import { fileOpener, type Input, inputsOf } from "./inputs.js";
import { parseProject } from "./file/parse.js";
import { coverage, doubts, resolution } from "./doubts/plausibility.js";
import { type Resolved, resolveLoad, resolveSeries, type Setting } from "./series/resolve-series.js";
import { findPlace } from "./site.js";
import type { DataSource, Project, ProjectFile, ResolveOptions } from "./types.js";

const units = {
  load: "kW",
  "solar-output": "kW/kW",
  output: "kW/kW",
  irradiance: "kW/m²",
  "wind-speed": "m/s",
  "power-curve": "kW",
};

/**
 * Checks a project, reads its data files and aligns every series with the load.
 * Throws an `InputError` whose `issues` are every {@link ProjectIssue} found.
 */
export async function resolveProject(projectFile: ProjectFile, options: ResolveOptions = {}): Promise<Project> {
  const { name, currency, site = {}, ...given } = parseProject(projectFile);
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
        timestep: fallbackTimestep(input, file, projectFile, readings.get(load)),
      });
      input.warnings.push(...timeline.warnings);
      readings.set(input, { file, timeline, options: input.reference, warnings: input.warnings, notes: input.notes });
    });
  }

  const place = findPlace(site, readings.get(load), [...readings.values()], warnings);
  const setting: Setting = { place, readings, timestep: given.project.timestep };
  let demand: (Steps & Resolved) | undefined;
  await attempt(load, () => {
    demand = resolveLoad(load, inputs, setting);
    // A project of lists and constants alone has no seasons or nights but those that its author wrote.
    if (inputs.some(followsCalendar))
      load.warnings.push(...coverage(demand, load.reference !== undefined), ...resolution(demand));
    sources.set(load, describe(load, demand, demand, readings.get(load)));
  });
  for (const input of inputs.slice(1).filter(({ kind }) => kind !== "power-curve")) {
    await attempt(input, () => {
      const component = components[input.path[1] as number];
      const resolved = resolveSeries(input, demand, setting, component);
      if (!resolved || !demand) return;
      component[input.path[2]] = Array.from(resolved.values);
      if (resolved.height !== undefined) component.measurementHeight = resolved.height;
      sources.set(input, describe(input, resolved, demand, readings.get(input)));
    });
  }
  if (!demand || issues.length > 0) throw errorFor(issues);

  const { times, step, yearKnown, values } = demand;
  const timestep = load.reference ? step / hour : (given.project.timestep ?? 1);
  const problem: Record<string, unknown> = {
    ...given,
    project: { ...given.project, timestep },
    // Plain lists, as JSON would turn typed arrays into objects.
    load: Array.from(values),
    components,
  };
  delete problem.version;
  delete problem.$schema;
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
    calendar: {
      start: isoMinute(times[0]),
      yearKnown,
      leapDay: times.some((time) => time - startOfDay(time) < step && isLeapDay(time)),
    },
    sources: inputs.map((input) => sources.get(input)!),
    warnings: [...warnings, ...doubtfulFields(given), ...inputs.flatMap(labelledWarnings)],
  };
}

const followsCalendar = ({ kind, value }: Input): boolean =>
  kind !== "power-curve" && typeof value !== "number" && !Array.isArray(value);

/** The step of a file without stamps: the load's if it has as many rows, else the project's. */
function fallbackTimestep(
  input: Input,
  { table }: DataFile,
  { project, load }: ProjectFile,
  loadReading: Reading | undefined,
): number | undefined {
  if (input.kind === "load") return project.timestep;
  if (loadReading)
    return loadReading.timeline.length === table.rows.length ? loadReading.timeline.step / hour : undefined;
  return Array.isArray(load) && load.length === table.rows.length ? (project.timestep ?? 1) : undefined;
}

function identify({ path, component, kind }: Input): Pick<DataSource, "field" | "component" | "kind" | "unit"> {
  return { field: fieldName(path), ...(component !== undefined && { component }), kind, unit: units[kind] };
}

function resolveCurve(input: Input, file: DataFile, component: Record<string, unknown>): DataSource {
  const reference = input.reference!;
  const { speeds, powers, column, unit } = readCurve(file, reference, input.warnings);
  const peak = powers.reduce((a, b) => Math.max(a, b));
  const { ratedPower = peak } = reference;
  if (reference.ratedPower === undefined)
    input.warnings.push({
      code: "assumed-size",
      message: `The turbine's rating was taken to be its highest power, ${figure(peak)} kW. If not, set \`ratedPower\`.`,
    });
  if (peak > 2 * ratedPower || peak < ratedPower / 2)
    input.warnings.push({
      code: "implausible",
      message: `The curve peaks at ${figure(peak)} kW, but \`ratedPower\` is ${figure(ratedPower)}. Check the unit.`,
    });
  component.curve = { speeds, powers, ratedPower };
  const notes = [
    `Rated at ${figure(ratedPower)} kW; no output below ${figure(speeds[0])} or above ${figure(speeds[speeds.length - 1])} m/s.`,
  ];
  return {
    ...identify(input),
    origin: reference.file,
    format: "power-curve",
    column,
    fileUnit: unit,
    synthetic: false,
    peak,
    notes,
  };
}

function describe(
  input: Input,
  { values, origin, column, fileUnit }: Resolved,
  steps: Steps,
  reading: Reading | undefined,
): DataSource {
  const { mean, max } = summarize(values);
  if (input.kind === "load" && max === 0) throw new DataError("The load sums to 0, but must hold some demand.");
  if (!Number.isFinite(8760 * mean)) throw new DataError("The values are too large to add up.");
  if (input.kind === "irradiance" && max > 2)
    throw new DataError(`The irradiance reaches ${figure(max)} kW/m², more than sunlight can.`);
  const source = {
    ...identify(input),
    origin,
    ...(reading && { format: reading.file.facts.format, column, fileUnit }),
    synthetic: !reading && origin === "monthly averages",
    ...(input.kind !== "wind-speed" && { yearly: 8760 * mean }),
    mean,
    peak: max,
    notes: [...new Set(input.notes)],
  };
  input.warnings.push(...doubts(source, values, steps));
  return source;
}

function labelledWarnings({ path, reference, warnings }: Input): Warning[] {
  const label = `${fieldName(path)}${reference ? ` (${reference.file})` : ""}`;
  return [
    ...new Map(warnings.map(({ code, message }) => [message, { code, message: `${label}: ${message}` }])).values(),
  ];
}
