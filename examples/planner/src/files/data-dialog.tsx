// Shows what was understood of a data file, and tries it in a copy of the work before anything is changed.
import { formatNumber } from "@mg/report";
import type { DataSource, Inspection } from "@mg/site";
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { Form, type FormModel, projectSchema } from "../forms/context.js";
import { Faults } from "../forms/field.js";
import { AnyField, Fields, mainFileKeys } from "../forms/fields.js";
import { inPlainWords } from "../forms/messages.js";
import { Dialog } from "../parts/dialog.js";
import { Disclosure } from "../parts/disclosure.js";
import { fieldName, type Path, startsWith, withValue } from "../project/paths.js";
import { answer } from "../state/answer.js";
import { quickLane } from "../state/lanes.js";
import { useTask } from "../state/use-task.js";
import { changeFiles, work } from "../state/work.js";
import type { Failure } from "../worker/protocol.js";
import { dismissArrival, type Received } from "./receive.js";
import { Understood } from "./understood.js";
import { fileForm, keysOfUse, UseFields } from "./use-fields.js";
import { type Choices, pickFor, type Use, usesOf, withFile, withScaledRanges } from "./uses.js";

/** The ranges of sizes are taken to suit any demand within this factor of the present one. */
const SAME_SCALE = 1.5;

/** The uses that start on: the one that the file was chosen for, those that it has a column for, or else the first. */
function likelyUses(uses: Use[], inspection: Inspection, field?: Path): Use[] {
  const chosenFor = field?.map((key) => (key === "irradiance" ? "output" : key));
  if (chosenFor) return uses.filter(({ path }) => startsWith(chosenFor, path));
  const picked = uses.filter((use) => pickFor(use, inspection) !== undefined);
  return picked.length ? picked : uses.slice(0, 1);
}

/** Whether a message asks for a field that is shown only on request. */
function namesRareField(failure: Failure | undefined): boolean {
  return [...(failure?.message.matchAll(/`([\w.]+)`/g) ?? [])].some(([, key]) => !keysOfUse.includes(key));
}

/** How many times the present demand a new load is, by its mean or its peak; 1 if they are much alike. */
function growthTo(load: DataSource | undefined): number {
  if (!load || !answer.value) return 1;
  const [old] = answer.value.sources;
  const factor = answer.value.work.demand * Math.max(load.mean! / old.mean!, load.peak / old.peak);
  return factor > SAME_SCALE || factor < 1 / SAME_SCALE ? factor : 1;
}

export function DataDialog({ file, field }: { file: Received; field?: Path }): JSX.Element {
  const schema = projectSchema();
  const [given, setGiven] = useState<Choices>({ site: work.value.project.site });
  const [rescale, setRescale] = useState(true);
  const inspected = useTask(quickLane, "inspect", { ...file, options: given.reading ?? {} });
  const inspection = inspected.value;
  // A site with no longitude is only sketched, and a weather file knows better.
  const located = inspection?.site && given.site === work.value.project.site && given.site?.longitude === undefined;
  const choices = located ? { ...given, site: { ...given.site, ...inspection.site } } : given;

  const uses = inspection ? usesOf(work.value.project, inspection) : [];
  const likely = inspection ? likelyUses(uses, inspection, field) : [];
  const isOn = (use: Use, index: number): boolean => choices.uses?.[index]?.on ?? likely.includes(use);
  const chosen = uses.map((use, index): [Use, number] => [use, index]).filter(([use, index]) => isOn(use, index));
  const candidate = inspection && chosen.length ? withFile(work.value, file, inspection, chosen, choices) : undefined;
  const tried = useTask(quickLane, "check", candidate);
  const { sources = [], warnings = [] } = (candidate && tried.value) ?? {};
  const failure = candidate && tried.failure;
  const issues = failure?.issues.length === 0 ? [{ path: [], message: failure.message }] : (failure?.issues ?? []);
  const concerns = ({ path }: Use, issue: { path: Path }): boolean => startsWith(issue.path, path.slice(0, 2));
  const otherIssues = issues.filter((issue) => !chosen.some(([use]) => concerns(use, issue)));
  const siteWarnings = warnings.filter(({ message }) => !/^(load|components)\b/.test(message));

  const growth = chosen[0]?.[0].kind === "load" ? growthTo(sources[0]) : 1;
  const ready = candidate && !inspected.busy && !tried.busy && !failure;
  const apply = (): void => {
    dismissArrival();
    void changeFiles(growth !== 1 && rescale ? withScaledRanges(candidate!, growth) : candidate!);
  };
  const form: FormModel = {
    root: choices,
    set: (path, value) => setGiven(withValue(choices, path, value) ?? {}),
    issues: issues.filter(({ path }) => path[0] === "site"),
    columns: () => inspection?.columns.map(({ name }) => name),
  };
  const confirm = (
    <button class="primary" disabled={!ready} onClick={apply}>
      Use this file
    </button>
  );
  return (
    <Dialog
      title={inspected.failure ? `${file.name} cannot be read` : file.name}
      onClose={dismissArrival}
      actions={!inspected.failure && confirm}
    >
      <Form.Provider value={form}>
        {inspection && <Understood inspection={inspection} />}
        {!inspection && !inspected.failure && <p class="soft">Reading…</p>}
        {inspected.failure && (
          <div class="stack" role="alert">
            <Faults texts={[inPlainWords(inspected.failure.message)]} />
            <p class="soft">Your work is unchanged.</p>
          </div>
        )}
        {inspection && !uses.length && (
          <p class="note">Add wind turbines under Equipment, then drop this file again.</p>
        )}
        {schema &&
          uses.map((use, index) => (
            <UseFields
              key={index}
              {...{ use, schema }}
              path={["uses", index]}
              choices={choices.uses?.[index] ?? {}}
              inspection={inspection!}
              on={isOn(use, index)}
              onToggle={() => form.set(["uses", index, "on"], !isOn(use, index))}
              source={sources.find((source) => source.field === fieldName(use.path))}
              warnings={warnings.filter(({ message }) => message.startsWith(fieldName(use.path)))}
              issues={issues.filter((issue) => concerns(use, issue))}
            />
          ))}
        {uses.length > 0 && !chosen.length && <p class="note">Tick what this file holds.</p>}
        <Faults texts={otherIssues.map(({ message }) => inPlainWords(message))} />
        {siteWarnings.length > 0 && (
          <p class="note">{siteWarnings.map(({ message }) => inPlainWords(message)).join("\n")}</p>
        )}
        {growth !== 1 && (
          <label class="row">
            <input type="checkbox" checked={rescale} onChange={() => setRescale(!rescale)} />
            Scale the size ranges to this demand (× {formatNumber(growth, 2)})
          </label>
        )}
        {schema && (
          <Disclosure
            summary="How the file is read, and where the site is"
            urgent={namesRareField(inspected.failure ?? failure)}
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
