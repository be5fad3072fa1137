// Shows what was understood of a data file, and tries it in a copy of the work before anything is changed.
import { formatNumber } from "@mg/report";
import type { Inspection } from "@mg/site";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { besideField, Form, projectSchema } from "../forms/context.js";
import { AnyField, Faults, Fields, mainFileKeys } from "../forms/fields.js";
import { componentSchema, formsOf, type Schema } from "../forms/schema.js";
import { Dialog } from "../parts/dialog.js";
import { Disclosure } from "../parts/disclosure.js";
import { fieldName, type Path, startsWith, withValue } from "../project/paths.js";
import { answer } from "../state/answer.js";
import { quickLane } from "../state/lanes.js";
import { useTask } from "../state/use-task.js";
import { changeFiles, work } from "../state/work.js";
import type { Failure } from "../worker/protocol.js";
import { dismissArrival, type Received } from "./receive.js";
import { sourceSummary, Understood } from "./understood.js";
import { type Choices, pickFor, type Use, usesOf, withFile, withScaledRanges } from "./uses.js";

/** The ranges of sizes are taken to suit any demand within this factor of the present one. */
const SAME_SCALE = 1.5;

const keysOfUse = ["column", "unit", "ratedPower", "measurementHeight"];

const fileForm = (field: Schema): Schema => formsOf(field).find(({ properties }) => properties?.file)!;

/** The fields that belong to one use of the file. */
function schemaOfUse(project: Schema, { kind, path }: Use): Schema {
  if (kind === "load") return fileForm(project.properties!.load);
  const owner = componentSchema(project, work.value.project.components[Number(path[1])].type).properties!;
  const { properties } = fileForm(owner[path[2]]);
  const unit =
    kind === "solar"
      ? { ...properties!.unit, examples: ["W/m2", "kW/m2", ...properties!.unit.examples!] }
      : properties!.unit;
  return {
    properties: { ...properties, unit, ...(kind === "wind" && { measurementHeight: owner.measurementHeight }) },
  };
}

function isLikely(use: Use, inspection: Inspection, field?: Path): boolean {
  if (field)
    return startsWith(
      field.map((key) => (key === "irradiance" ? "output" : key)),
      use.path,
    );
  return use.kind === "curve" || pickFor(use, inspection) !== undefined;
}

/** Whether a message asks for a field that is shown only on request. */
function namesRareField(failure: Failure | undefined): boolean {
  const named = [...(failure?.message.matchAll(/`([\w.]+)`/g) ?? [])].map(([, key]) => key);
  return named.some((key) => !keysOfUse.includes(key));
}

export function DataDialog({ file, field }: { file: Received; field?: Path }): JSX.Element {
  const schema = projectSchema();
  const [choices, setChoices] = useState<Choices>({ site: work.value.project.site });
  const [rescale, setRescale] = useState(true);
  const set = (path: Path, value: unknown): void => setChoices((old) => withValue(old, path, value) ?? {});
  const inspected = useTask(quickLane, "inspect", { ...file, options: choices.reading ?? {} });
  const inspection = inspected.value;

  const uses = inspection ? usesOf(work.value.project, inspection) : [];
  const isOn = (use: Use, index: number): boolean => choices.uses?.[index]?.on ?? isLikely(use, inspection!, field);
  const chosen = uses.map((use, index): [Use, number] => [use, index]).filter(([use, index]) => isOn(use, index));
  // A site with no longitude is only sketched, and a weather file knows better.
  const site =
    choices.site?.longitude === undefined && inspection?.site ? { ...choices.site, ...inspection.site } : choices.site;
  const candidate =
    inspection && chosen.length ? withFile(work.value, file, inspection, chosen, { ...choices, site }) : undefined;
  const tried = useTask(quickLane, "check", candidate);
  const { sources = [], warnings = [] } = (candidate && tried.value) ?? {};
  const issues = (candidate && tried.failure?.issues) ?? [];
  const belongsTo = ({ path }: Use, issue: { path: Path }): boolean => startsWith(issue.path, path.slice(0, 2));
  const otherIssues = issues.filter((issue) => !chosen.some(([use]) => belongsTo(use, issue)));

  const [demand, before] = [sources[0]?.mean, answer.value && answer.value.sources[0].mean! / answer.value.work.demand];
  const factor = chosen[0]?.[0].kind === "load" && demand && before ? demand / before : 1;
  const rescalable = factor > SAME_SCALE || factor < 1 / SAME_SCALE;
  const ready = candidate && !inspected.busy && !tried.busy && !tried.failure;
  const apply = (): void => {
    dismissArrival();
    void changeFiles(rescalable && rescale ? withScaledRanges(candidate!, factor) : candidate!);
  };

  const form = {
    root: { ...choices, site },
    set: (path: Path, value: unknown) =>
      path[0] === "site" ? set(["site"], withValue(site, path.slice(1), value)) : set(path, value),
    issues: issues.filter(({ path }) => path[0] === "site"),
    columns: () => inspection?.columns.map(({ name }) => name),
  };
  const points = warnings.filter(
    ({ message }) =>
      chosen.some(([{ path }]) => message.startsWith(fieldName(path))) || !/^(load|components)\b/.test(message),
  );
  return (
    <Dialog
      title={inspected.failure ? `${file.name} cannot be read` : file.name}
      onClose={dismissArrival}
      actions={
        !inspected.failure && (
          <button class="primary" disabled={!ready} onClick={apply}>
            Use this file
          </button>
        )
      }
    >
      <Form.Provider value={form}>
        {inspection && <Understood inspection={inspection} />}
        {!inspection && !inspected.failure && <p class="soft">Reading…</p>}
        {inspected.failure && (
          <div class="stack" role="alert">
            <Faults texts={[inspected.failure.message]} />
            <p class="soft">Your work is unchanged.</p>
          </div>
        )}
        {inspection && !uses.length && (
          <p class="note">Add wind turbines under Equipment first, then drop this file again.</p>
        )}
        {schema &&
          uses.map((use, index) => {
            const on = isOn(use, index);
            const source = sources.find((found) => found.field === fieldName(use.path));
            return (
              <fieldset key={index} class="use">
                <legend>
                  <label class="row">
                    <input type="checkbox" checked={on} onChange={() => set(["uses", index, "on"], !on)} />
                    {use.label}
                  </label>
                </legend>
                {on && (
                  <div class="fields">
                    <Fields
                      schema={schemaOfUse(schema, use)}
                      path={["uses", index]}
                      where={(key) => keysOfUse.includes(key)}
                    />
                    <div class="wide" role="status">
                      {source && <p class="note good">{sourceSummary(source)}</p>}
                      <Faults texts={issues.filter((issue) => belongsTo(use, issue)).map(besideField)} />
                    </div>
                  </div>
                )}
              </fieldset>
            );
          })}
        <Faults
          texts={
            tried.failure && candidate && !issues.length
              ? [tried.failure.message]
              : otherIssues.map(({ message }) => message)
          }
        />
        {points.length > 0 && <p class="note">{points.map(({ message }) => message).join("\n")}</p>}
        {rescalable && (
          <label class="row">
            <input type="checkbox" checked={rescale} onChange={() => setRescale(!rescale)} />
            Scale the size ranges to this demand (× {formatNumber(factor, 2)})
          </label>
        )}
        {schema && (
          <Disclosure
            summary="How the file is read, and where the site is"
            urgent={namesRareField(inspected.failure ?? tried.failure)}
          >
            <div class="fields">
              <Fields
                schema={fileForm(schema.properties!.load)}
                path={["reading"]}
                where={(key) => !mainFileKeys.includes(key)}
              />
              <AnyField schema={schema.properties!.site} path={["site"]} label="Site" />
            </div>
          </Disclosure>
        )}
      </Form.Provider>
    </Dialog>
  );
}
