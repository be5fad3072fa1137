// What a part of a project starts from when it is switched on or added. Every figure is made up.
import type { Customers, ProjectFile } from "@mg/site";
import { tidy } from "./numbers.js";
import { type Path, valueAt, withValue } from "./paths.js";
import { freeName } from "./work.js";

const classes: readonly (Customers & { name: string })[] = [
  { name: "households", count: 100, daily: 0.5, shape: "households" },
  { name: "shops", count: 10, daily: 2.5, shape: "shops" },
  { name: "school", count: 1, daily: 6, shape: "school" },
  { name: "clinic", count: 1, daily: 15, shape: "clinic" },
  { name: "mill", count: 1, daily: 35, shape: "mill" },
  { name: "pump", count: 1, daily: 20, shape: "pump" },
  { name: "street lights", count: 20, daily: 0.4, shape: "street-lights" },
  { name: "phone mast", count: 1, daily: 40, shape: "phone-mast" },
];

/** As many households as have a mean demand in kW. */
export function householdsFor(demand: number): Customers {
  const [households] = classes;
  return { ...households, count: Math.ceil(Number(((24 * demand) / households.daily).toPrecision(2))) };
}

export const withGrowth = (project: ProjectFile): ProjectFile => withValue(project, ["project", "growth"], 0.03);

export const withFinance = (project: ProjectFile): ProjectFile => ({
  ...project,
  finance: { equityReturn: 0.12, grant: 0 },
});

export const withFutures = (project: ProjectFile): ProjectFile => ({
  ...project,
  scenarios: [
    { name: "As planned", weight: 2 },
    { name: "Less demand", set: { load: 0.8 } },
    { name: "More demand", set: { load: 1.2 } },
  ],
});

const cables = [
  { name: "25 mm²", resistance: 1.2, reactance: 0.13, ampacity: 95, lifetime: 30, cost: { investment: 6000 } },
  { name: "50 mm²", resistance: 0.64, reactance: 0.11, ampacity: 145, lifetime: 30, cost: { investment: 8500 } },
  { name: "95 mm²", resistance: 0.32, reactance: 0.1, ampacity: 225, lifetime: 30, cost: { investment: 13500 } },
];

/** The project with a small feeder, at a voltage that suits a peak demand in kW. */
export function withFeeder(project: ProjectFile, peak: number): ProjectFile {
  const [voltage, reach] = peak < 40 ? [0.4, 1] : peak < 2000 ? [11, 10] : [33, 10];
  const cable = cables.map(({ name }) => name);
  const line = (
    from: string,
    to: string,
    length: number,
  ): { from: string; to: string; length: number; cable: string[] } => ({
    from,
    to,
    length: tidy(length * reach),
    cable,
  });
  return {
    ...project,
    network: {
      voltage,
      main: "plant",
      powerFactor: 0.9,
      buses: [
        { name: "plant" },
        { name: "centre", share: 2 },
        { name: "north", share: 1 },
        { name: "south", share: 1 },
      ],
      cables,
      lines: [line("plant", "centre", 0.15), line("centre", "north", 0.3), line("centre", "south", 0.4)],
    },
    constraints: { minVoltage: { min: 0.94 }, maxLoading: { max: 1 }, ...project.constraints },
  };
}

/** The project with no feeder, and nothing that refers to one. */
export function withoutFeeder(project: ProjectFile): ProjectFile {
  const limits = ["minVoltage", "maxVoltage", "maxLoading", "lineLosses"].map((name) => ["constraints", name]);
  const buses = project.components.map((_, index) => ["components", index, "bus"]);
  return [["network"], ...limits, ...buses].reduce((rest, path) => withValue(rest, path, undefined), project);
}

/** The year in the middle of the longest stretch in which nothing is bought. */
function freeYear(lifetime: number, taken: readonly number[]): number {
  const ends = [0, ...taken.toSorted((a, b) => a - b), lifetime];
  const gaps = ends.slice(1).map((end, index) => end - ends[index]);
  const longest = gaps.indexOf(Math.max(...gaps));
  return ends[longest] + Math.floor(gaps[longest] / 2) || 1;
}

/** The next entry of the list at `path`. */
export function newEntry(project: ProjectFile, path: Path): unknown {
  const entries = (valueAt(project, path) ?? []) as Record<string, unknown>[];
  const all = (key: string): unknown[] => entries.map((entry) => entry[key]);
  const named = (name: string): string => freeName(name, all("name").map(String));
  const last = entries.at(-1);
  switch (path.at(-1)) {
    case "sum": {
      const example = classes.find(({ shape }) => !all("shape").includes(shape)) ?? classes[0];
      return { ...example, name: named(example.name) };
    }
    case "additions": {
      const { size } = project.components[Number(path[1])];
      const year = freeYear(project.project.lifetime, all("year").map(Number));
      return { year, size: typeof size === "object" ? { ...size, min: 0 } : { min: 0, max: size } };
    }
    case "deferrable":
      return { name: named("water tank"), load: 1, storage: 24, maxPower: 5 };
    case "scenarios":
      return { name: named("Another future") };
    case "buses":
      return { name: named("bus"), share: 1 };
    case "cables":
      return { ...(last ?? cables[0]), name: named("cable") };
    case "lines": {
      const { main, buses } = project.network!;
      const reached = [main, ...all("from"), ...all("to")];
      const to = Array.isArray(buses) ? buses.find(({ name }) => !reached.includes(name))?.name : undefined;
      return { from: last?.to ?? main, to, length: last?.length ?? 0.2, cable: last?.cable };
    }
  }
}

/** The project with one later purchase of each component whose size is free. */
export function withAdditions(project: ProjectFile): ProjectFile {
  return project.components.reduce((result, { size, additions }, index) => {
    const path = ["components", index, "additions"];
    return typeof size === "object" && !additions ? withValue(result, path, [newEntry(project, path)]) : result;
  }, project);
}
