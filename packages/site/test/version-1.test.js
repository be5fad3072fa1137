import { readFileSync } from "node:fs";
import { size } from "@mg/sizing";
import { describe, expect, test } from "vitest";
import { parseProject, projectJsonSchema } from "../src/index.ts";
import { loadProject } from "../src/node.ts";
import { fixture, outcomeOf, wholeOutcomeOf } from "./version-1.js";

const results = JSON.parse(readFileSync(fixture("results.json"), "utf8"));
const LIFE = "version-1-life";
const lifeResults = JSON.parse(readFileSync(fixture("results.json", LIFE), "utf8"));

/** The same data, with each number standing for any within `share` of it. */
const within = (share, data) =>
  JSON.parse(JSON.stringify(data), (_, value) =>
    typeof value === "number" ? expect.closeTo(value, -Math.log10(2 * (share * Math.abs(value) + 1e-9))) : value,
  );

describe.each(Object.entries(results))("the version 1 project %s", (name, { sizes, resolved, simulated, sized }) => {
  test("resolves and simulates as it did in the first release", async () => {
    expect(outcomeOf(await loadProject(fixture(name)), sizes)).toMatchObject(within(1e-9, { resolved, simulated }));
  });

  test("is sized as well as it was, within 0.1%", async () => {
    expect(size((await loadProject(fixture(name))).problem)).toMatchObject(within(1e-3, sized));
  });
});

test.each(Object.entries(lifeResults))(
  "the project %s gives what it first did",
  async (name, { sizes, ...figures }) => {
    expect(wholeOutcomeOf(await loadProject(fixture(name, LIFE)), sizes)).toMatchObject(within(1e-7, figures));
  },
);

/**
 * The names of a schema's fields: all of them, or those that some of `values` use. The forms of a series are the same
 * wherever they stand, so their fields count once.
 */
function fieldsOf(schema, values, path = "") {
  const forms = schema.anyOf ?? schema.oneOf;
  if (forms) {
    const isSeries = schema.series !== undefined || path.endsWith(".weather");
    return forms.flatMap((form) => fieldsOf(form, values, isSeries ? `series (${form.title})` : path));
  }
  if (schema.items) return fieldsOf(schema.items, values?.filter(Array.isArray).flat(), path);
  const { properties = {}, required = [] } = schema;
  const type = properties.type?.const;
  const own = values?.filter((value) => required.every((key) => value[key] !== undefined) && value.type === type);
  return Object.entries(properties).flatMap(([key, field]) => {
    const name = `${type ?? path}.${key}`;
    const given = own?.map((value) => value[key]).filter((value) => value !== undefined);
    return given?.length === 0 ? [] : [name, ...fieldsOf(field, given, name)];
  });
}

test("the version 1 projects use every field of the schema between them", () => {
  const schema = projectJsonSchema();
  const projects = [
    ...Object.keys(results).map((name) => fixture(name)),
    ...Object.keys(lifeResults).map((name) => fixture(name, LIFE)),
  ].map((path) => parseProject(readFileSync(path)));
  const unusedBy = (some) => {
    const used = new Set(fieldsOf(schema, some));
    return [...new Set(fieldsOf(schema))].filter((field) => !used.has(field));
  };
  expect(unusedBy(projects)).toEqual([]);
  expect(unusedBy(projects.slice(1, 2))).toEqual(
    expect.arrayContaining([".constraints.co2.min", "series (File).maxGap", "wind.curve.sheet", "battery.cycleLife"]),
  );
});
