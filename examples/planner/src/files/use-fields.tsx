// One use of a data file in its dialog: whether it is on, its column and unit, and what they give.
import type { DataSource, Inspection, ProjectIssue } from "@mg/site";
import type { JSX } from "preact";
import { Faults } from "../forms/field.js";
import { Fields } from "../forms/fields.js";
import { besideField } from "../forms/messages.js";
import { componentSchema, formsOf, type Schema } from "../forms/schema.js";
import type { Path } from "../project/paths.js";
import { work } from "../state/work.js";
import { sourceSummary } from "./understood.js";
import { columnFor, readsWeather, type Use, type UseChoices } from "./uses.js";

export const keysOfUse = ["column", "unit", "ratedPower", "measurementHeight"];

export const fileForm = (field: Schema): Schema => formsOf(field).find(({ properties }) => properties?.file)!;

/** `height` is the one that the file gives for its wind speed. */
function schemaOf(project: Schema, { kind, path }: Use, height?: number): Schema {
  if (kind === "load") return fileForm(project.properties!.load);
  const owner = componentSchema(project, work.value.project.components[Number(path[1])].type).properties!;
  const fields = fileForm(owner[path[2]]).properties!;
  if (kind === "wind")
    return { properties: { ...fields, measurementHeight: { ...owner.measurementHeight, default: height } } };
  if (kind !== "solar") return { properties: fields };
  return { properties: { ...fields, unit: { examples: ["W/m2", "kW/m2", ...fields.unit.examples!] } } };
}

interface UseFieldsProps {
  readonly use: Use;
  /** The project file's. */
  readonly schema: Schema;
  /** Of its choices in the dialog's form. */
  readonly path: Path;
  readonly choices: UseChoices;
  readonly inspection: Inspection;
  readonly on: boolean;
  readonly onToggle: () => void;
  readonly source?: DataSource;
  readonly warnings: readonly { message: string }[];
  readonly issues: readonly ProjectIssue[];
}

export function UseFields(props: UseFieldsProps): JSX.Element {
  const { use, schema, path, choices, inspection, on, onToggle, source, warnings, issues } = props;
  const fields = schemaOf(schema, use, columnFor(use, choices, inspection)?.height);
  const keys = keysOfUse.filter((key) => key !== "ratedPower" || !readsWeather(use, choices, inspection));
  return (
    <fieldset class="use">
      <legend>
        <label class="row">
          <input type="checkbox" checked={on} onChange={onToggle} />
          {use.label}
        </label>
      </legend>
      {on && (
        <div class="fields">
          <Fields schema={fields} path={path} where={(key) => keys.includes(key)} />
          <div class="wide" role="status">
            {source && (
              <p class={warnings.length ? "note" : "note good"}>
                <b>{sourceSummary(source)}</b>
                {warnings.map((warning) => `\n${besideField(warning)}`)}
              </p>
            )}
            <Faults texts={issues.map(besideField)} />
          </div>
        </div>
      )}
    </fieldset>
  );
}
