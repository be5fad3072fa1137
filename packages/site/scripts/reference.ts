// The reference for the project file, as Markdown made from its JSON Schema.

export interface Schema {
  title?: string;
  description?: string;
  type?: string | string[];
  unit?: string;
  series?: string;
  default?: unknown;
  const?: unknown;
  enum?: string[];
  minimum?: number;
  maximum?: number;
  exclusiveMinimum?: number;
  exclusiveMaximum?: number;
  minItems?: number;
  maxItems?: number;
  required?: string[];
  properties?: Record<string, Schema>;
  items?: Schema;
  anyOf?: Schema[];
  oneOf?: Schema[];
}

const code = (value: unknown): string => `\`${String(value)}\``;

function range({ minimum, maximum = Infinity, exclusiveMinimum, exclusiveMaximum }: Schema): string {
  const most = maximum < 1e9 ? maximum : undefined;
  if (minimum !== undefined && most !== undefined) return `${minimum} to ${most}`;
  const limits = Object.entries({ "≥": minimum, ">": exclusiveMinimum, "≤": most, "<": exclusiveMaximum });
  return limits.flatMap(([sign, limit]) => (limit === undefined ? [] : [`${sign} ${limit}`])).join(" and ");
}

function allowed(schema: Schema): string {
  if (schema.series) return "a [series](#series)";
  if (schema.const !== undefined) return code(schema.const);
  if (schema.enum) return schema.enum.map(code).join(", ");
  if (schema.anyOf) return schema.anyOf.map(allowed).join(", or ");
  if (schema.properties) return code(`{ ${Object.keys(schema.properties).join(", ")} }`);
  if (schema.type === "array")
    return schema.minItems && schema.minItems === schema.maxItems ? `${schema.minItems} numbers` : "a list";
  const words: Record<string, string> = { string: "text", integer: "whole number", object: "values by name" };
  return `${[schema.type ?? []]
    .flat()
    .map((type) => words[type] ?? type)
    .join(", or ")} ${range(schema)}`.trim();
}

/** A row for each field; groups of fields are opened, so that `cost` gives `cost.investment` and the rest. */
function rows({ properties = {}, required = [] }: Schema, without: readonly string[], prefix = ""): string[] {
  return Object.entries(properties).flatMap(([name, field]) => {
    if (without.includes(name)) return [];
    if (field.properties) return rows(field, [], `${prefix}${name}.`);
    const fallback = required.includes(name) ? "required" : field.default === undefined ? "" : code(field.default);
    return `| ${[code(prefix + name), allowed(field), field.unit ?? "", fallback, field.description ?? ""].join(" | ")} |`;
  });
}

function section(heading: string, schema: Schema, without: readonly string[] = []): string {
  const table = [
    "| Field | Allowed | Unit | Default | Meaning |",
    "| --- | --- | --- | --- | --- |",
    ...rows(schema, without),
  ];
  return [heading, schema.description, table.join("\n")].filter(Boolean).join("\n\n");
}

const introduction = `<!-- Made from the schema by \`npm run generate -w packages/site\`. Edit the schema, not this page. -->

# The project file

A project is one YAML or JSON file. Amounts are in kW, kWh, hours, years, litres and m/s, and shares are fractions:
write 5% as 0.05. [Data files](data-files.md) says how the files that it names are read.

\`\`\`yaml
version: 1
name: Village
site: { latitude: -1.3, longitude: 36.8, timezone: Africa/Nairobi }
project: { lifetime: 25, discountRate: 0.08 }
load: { monthly: [21, 21, 22, 22, 23, 24, 24, 24, 23, 22, 22, 23], shape: residential }
components:
  - type: photovoltaic
    size: { min: 0, max: 400 }
    output: { monthly: [5.1, 5.3, 5.0, 4.4, 4.0, 3.7, 3.6, 3.9, 4.7, 4.7, 4.3, 4.7], unit: kWh/kWp/day }
    lifetime: 25
    cost: { investment: 900, om: 15 }
  - type: battery
    size: { min: 0, max: 1000 }
    lifetime: 12
    cost: { investment: 350 }
  - type: generator
    size: { min: 0, max: 100, step: 10 }
    fuel: { slope: 0.27, price: 1.3 }
    lifetimeHours: 20000
    cost: { investment: 500, omPerHour: 0.03 }
constraints:
  sheddingFraction: { max: 0.01 }
\`\`\`

The JSON Schema is \`@mg/site/project.schema.json\`. For an editor to complete and check a project, give it that file's
path: in JSON as \`$schema\`, and in YAML in a first line, \`# yaml-language-server: $schema=PATH\`.`;

const aboutSeries = `## Series

A series has one value for each step. It takes one of these forms:

| Form | Example | Meaning |
| --- | --- | --- |
| A number | \`40\` | The same value in every step. |
| A list | \`[40, 38, 35]\` | As long as the load, or else a whole year, which is matched by date. |
| [A file](#a-file) | \`{ file: meter.csv }\` | A column of a data file. |
| [Monthly averages](#monthly-averages) | \`{ monthly: [...] }\` | A synthetic year. |
| [Customers](#customers) | \`{ count: 300, daily: 0.6, shape: households }\` | Only for a load. [Demand](demand.md) has the shapes. |
| [A sum](#a-sum) | \`{ sum: [{ name: mast, value: 2 }, ...] }\` | Only for a load. |
| [Scaled values](#scaled-values) | \`{ value: [40, 38, 35], scale: 1.2 }\` | A number or a list, where it needs a \`scale\` or a \`name\`. |
| [Weather](#weather) | \`{ weather: tmy.epw, tilt: 15 }\` | Only for a photovoltaic's \`output\`. |

The load sets the calendar and the step. A load in a file has its own step; any other has \`project.timestep\` and starts
on 1 January. A constant load is as long as the first series that is a list, or else a year. In a sum, the first file
sets them, or else the first list.`;

const aboutScenarios = `\`\`\`yaml
scenarios:
  - { name: as planned, weight: 2 }
  - { name: dear fuel, set: { fuel.price: 2, load: 1.2 } }
  - { name: dull year, set: { solar.output: { weather: { file: weather.csv, year: 2019 } } } }
\`\`\`

The paths are those of [\`mg sweep\`](cli.md), and a series in \`set\` takes any form that its field takes.

\`year: all\` on a file makes a scenario of each whole year that all such files have, named \`2019\` and so on. Every
other file that has those years and no \`year\` of its own keeps to the same year. Beside \`scenarios\`, each of those is
split into its years, such as \`dear fuel, 2019\`, which share its weight.`;

const aboutBaseline = `It may also have a \`dispatch\` of its own.

Equipment is *owned* if its size is fixed and its \`cost.investment\` is 0. The default baseline is that equipment as it
stands, under the same load, growth, dispatch and network. If it sheds more than the project allows, it gets enough
generator capacity to shed nothing, bought just before the first year that needs it, at the \`replacement\` price if no
generator is on offer. A design that buys nothing saves exactly nothing.

Where nothing is owned, the baseline is the first generator alone, sized to the highest load of any year and its reserve.
With scenarios, the cash flows of design and baseline are their weighted means.`;

export function referencePage(root: Schema): string {
  const top = root.properties!;
  const kinds = top.components.items!.oneOf!;
  const kind = (type: string): Record<string, Schema> =>
    kinds.find(({ properties }) => properties!.type.const === type)!.properties!;
  const form = ({ anyOf }: Schema, key: string): Schema => anyOf!.find(({ required }) => required?.includes(key))!;
  const limits = Object.entries(top.constraints.properties!).map(
    ([name, { unit, description }]) => `| ${code(name)} | ${unit} | ${description} |`,
  );
  const groups = ["site", "project", "dispatch", "finance"];
  const lists = ["buses", "cables", "lines"];
  const sections = [
    introduction,
    section("## Top level", { ...root, description: undefined }, [
      ...groups,
      "constraints",
      "deferrable",
      "scenarios",
      "baseline",
      "network",
    ]),
    ...groups.map((name) => section(`### ${name}`, top[name])),
    `### constraints\n\n${top.constraints.description} Each takes \`{ min, max }\`, or one of the two.`,
    ["| Indicator | Unit | Meaning |", "| --- | --- | --- |", ...limits].join("\n"),
    section("### deferrable", {
      ...top.deferrable.items,
      description: `${top.deferrable.description} A list of these.`,
    }),
    section("### scenarios", { ...top.scenarios.items, description: `${top.scenarios.description} A list of these.` }),
    aboutScenarios,
    section("### baseline", top.baseline, ["dispatch"]),
    aboutBaseline,
    "## Components",
    ...kinds.map((schema) => section(`### ${schema.properties!.type.const}`, schema)),
    section("### An addition", {
      ...kind("generator").additions.items,
      description: "Its size is named `solar@5` in the results. In kWh for a battery.",
    }),
    section("### A range of sizes", { ...form(kind("generator").size, "min"), description: "In kWh for a battery." }),
    section("### A power curve from a formula", form(kind("wind").curve, "cutIn")),
    section("### A power curve from a table", form(kind("wind").curve, "speeds")),
    section("### A power curve from a file", form(kind("wind").curve, "file")),
    section(
      "## network",
      { ...top.network, description: `${top.network.description} See [The network](network.md).` },
      lists,
    ),
    ...lists.map((name) => {
      const { description, anyOf } = top.network.properties![name];
      const forms = "Each is a group of these fields, or a row of [a table](#a-table-of-buses-cables-or-lines).";
      return section(`### network.${name}`, { ...anyOf![0].items, description: `${description} ${forms}` });
    }),
    section("### A table of buses, cables or lines", {
      description:
        "Only `buses` takes `loads`, and only `lines` takes `cable`. [The network](network.md#tables-in-files) has the columns.",
      required: ["file"],
      properties: {
        ...Object.assign({}, ...lists.map((name) => form(top.network.properties![name], "file").properties)),
        sheet: {
          ...form(top.load, "file").properties!.sheet,
          description: "The workbook's sheet. By default the one with the list's name.",
        },
        columns: {
          type: "object",
          description: "The heading of each field's column, where it is not the field's name.",
        },
      },
    }),
    aboutSeries,
    section("### A file", form(kind("photovoltaic").output, "file")),
    section("### Monthly averages", {
      ...form(top.load, "monthly"),
      description:
        "A synthetic year that keeps twelve averages. The units shown are a load's, and only a load takes `shape`.",
    }),
    section("### Customers", form(top.load, "count")),
    section("### A sum", form(top.load, "sum")),
    section("### Scaled values", form(top.load, "value")),
    section("### Weather", form(kind("photovoltaic").output, "weather")),
  ];
  return `${sections.join("\n\n")}\n`;
}
