// The names under which a scenario, a baseline or a table of buses may give values.
import { kindOf, nameOf } from "@mg/simulator";
import type { ProjectFile } from "@mg/site";
import { purchaseLabel, purchasesIn } from "../project/components.js";
import { type Path, valueAt } from "../project/paths.js";
import { seriesKeys } from "../state/view.js";
import type { Name } from "./context.js";
import { componentSchema, formsOf, isGroup, labelOf, type Schema, schemaAt } from "./schema.js";

/** In a scenario a number multiplies a series, and any other form replaces it. */
function seriesNames(key: string, label: string, series: Schema, value: unknown): Name[] {
  const factor = { type: "number", minimum: 0, unit: "share", description: "Of that in the project." };
  const forms = formsOf(series).filter(({ type }) => type !== "number");
  const anyOf = [{ ...factor, title: "A share of the project's" }, ...forms];
  return [
    { key, label, start: 1, schema: typeof value === "object" ? { anyOf } : factor },
    { key, label: `${label}, as another series`, start: { file: "" } },
  ];
}

/** Each plain field in a group, and in the groups within it. */
function plainFields(schema: Schema, path: string[] = []): [string[], Schema][] {
  return Object.entries(schema.properties!).flatMap(([key, field]) => {
    if (isGroup(field)) return plainFields(field, [...path, key]);
    const [plain] = formsOf(field).filter((form) => form.type === "number" || form.enum);
    return plain && !["size", ...seriesKeys].includes(key)
      ? [[[...path, key], { ...field, anyOf: undefined, ...plain }]]
      : [];
  });
}

/** What a scenario may set, the likeliest first. */
function settings(schema: Schema, project: ProjectFile, path: Path): Name[] {
  const given = (key: string): unknown => valueAt(project, [...path, key]);
  const plain = (key: string, label: string, field: Schema, value: unknown): Name => ({
    key,
    label,
    schema: { ...field, default: undefined },
    start: (typeof value === "object" ? undefined : value) ?? field.default ?? field.enum?.[0] ?? 0,
  });
  const words = (keys: string[]): string => keys.map((key) => labelOf(key).toLowerCase()).join(", ");
  const { load, project: terms, dispatch } = schema.properties!;
  const generator = project.components.find(({ type }) => type === "generator");
  const fuel = componentSchema(schema, "generator").properties!.fuel.properties!;
  return [
    ...seriesNames("load", "Demand", load, given("load")),
    ...(generator ? (["price", "escalation"] as const) : []).map((key) =>
      plain(`fuel.${key}`, `Fuel ${key}`, fuel[key], valueAt(generator, ["fuel", key])),
    ),
    ...plainFields(terms)
      .filter(([[key]]) => key !== "timestep")
      .map(([[key], field]) => plain(`project.${key}`, labelOf(key), field, valueAt(project.project, [key]))),
    ...project.components.flatMap((component) => {
      const [name, own] = [nameOf(component), componentSchema(schema, component.type)];
      return [
        ...seriesKeys
          .filter((key) => key in component)
          .flatMap((key) =>
            seriesNames(`${name}.${key}`, `${name}: ${words([key])}`, own.properties![key], given(`${name}.${key}`)),
          ),
        ...plainFields(own).map(([keys, field]) =>
          plain([name, ...keys].join("."), `${name}: ${words(keys)}`, field, valueAt(component, keys)),
        ),
      ];
    }),
    ...plainFields(dispatch).map(([keys, field]) =>
      plain(["dispatch", ...keys].join("."), `Dispatch: ${words(keys)}`, field, valueAt(project.dispatch, keys)),
    ),
  ];
}

/** Paths that a file may give and the list does not offer: a field of every component, or a limit. */
function otherSettings(schema: Schema, given: unknown, known: readonly Name[]): Name[] {
  return Object.entries(given ?? {}).flatMap(([key, value]) => {
    const keys = key.split(".");
    const field = schemaAt(schema, keys) ?? schemaAt(schema, ["components", 0, ...keys]);
    if (!field || known.some((name) => name.key === key)) return [];
    return seriesKeys.includes(key)
      ? seriesNames(key, key, field, value)
      : [{ key, label: key, schema: field, start: value }];
  });
}

/** @param buses - The names of the feeder's buses. */
export function namesAt(schema: Schema, project: ProjectFile, buses: readonly string[], path: Path): Name[] {
  if (path[0] === "scenarios") {
    const known = settings(schema, project, path);
    return [...known, ...otherSettings(schema, valueAt(project, path), known)];
  }
  if (path[0] === "network") return buses.map((key) => ({ key, label: key, start: 1 }));
  return purchasesIn(project).map((purchase) => ({
    key: purchase.name,
    label: purchaseLabel(purchase),
    schema: { type: "number", minimum: 0, unit: kindOf(purchase.component).sizeUnit },
    start: typeof purchase.size === "number" ? purchase.size : 0,
  }));
}
