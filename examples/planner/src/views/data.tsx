import { componentColors } from "@mg/report";
import { nameOf } from "@mg/simulator";
import type { JSX } from "preact";
import { chooseFiles, receive } from "../files/receive.js";
import { sourceSummary } from "../files/understood.js";
import { Choice, Fields } from "../forms/fields.js";
import { inPlainWords } from "../forms/messages.js";
import { ProjectForm } from "../forms/project-form.js";
import { componentSchema, labelOf, type Schema } from "../forms/schema.js";
import { Disclosure } from "../parts/disclosure.js";
import { Swatch } from "../parts/icon.js";
import { fieldName, type Path, startsWith, valueAt } from "../project/paths.js";
import { answer, failure, settled } from "../state/answer.js";
import { seriesKeys, viewOf } from "../state/view.js";
import { work } from "../state/work.js";

const hasFault = (path: Path): boolean =>
  failure.value?.issues.some((issue) => viewOf(issue.path) === "Data" && startsWith(issue.path, path)) ?? false;

interface SeriesProps {
  readonly name: string;
  readonly color: string;
  /** The group that holds the series, and its keys that are series. One of them is given. */
  readonly schema: Schema;
  readonly path: Path;
  readonly keys: readonly string[];
}

function Series({ name, color, schema, path, keys }: SeriesProps): JSX.Element {
  const source = answer.value?.sources.find(({ field }) => keys.some((key) => field === fieldName([...path, key])));
  const { project } = work.value;
  const summary = (
    <span class="heading">
      <Swatch color={color} />
      <b class="clip">{name}</b>
      {source && (
        <span class={source.synthetic ? "badge" : "soft clip"}>{source.synthetic ? "Synthetic" : source.origin}</span>
      )}
      <span class="soft line">{source && sourceSummary(source)}</span>
    </span>
  );
  return (
    <Disclosure class="part" summary={summary} urgent={keys.some((key) => hasFault([...path, key]))}>
      <div class="stack">
        {!!source?.notes.length && <p class="soft">{source.notes.join(" ")}</p>}
        {keys.map((key) => (
          <div key={key} class="fields">
            <Choice
              schema={schema.properties![key]}
              path={[...path, key]}
              label={labelOf(key)}
              required={keys.length === 1 && valueAt(project, [...path, key]) !== undefined}
            />
          </div>
        ))}
      </div>
    </Disclosure>
  );
}

function forms(schema: Schema): JSX.Element {
  const { components } = work.value.project;
  const colors = componentColors(components);
  return (
    <div>
      {components.map((component, index) => {
        const own = componentSchema(schema, component.type);
        const keys = seriesKeys.filter((key) => own.properties![key]);
        const name = nameOf(component);
        return (
          keys.length > 0 && (
            <Series
              key={`${index} ${name}`}
              {...{ name, keys }}
              color={colors[name]}
              schema={own}
              path={["components", index]}
            />
          )
        );
      })}
      <Disclosure class="part" summary={<b class="heading">Where the site is</b>} urgent={hasFault(["site"])}>
        <div class="fields">
          <Fields schema={schema.properties!.site} path={["site"]} />
        </div>
      </Disclosure>
    </div>
  );
}

export function Data(): JSX.Element {
  const warnings = settled.value?.warnings ?? [];
  return (
    <div class="stack">
      <div class="invitation row apart">
        <div>
          <h3>Drop your load and weather files anywhere on this page</h3>
          <p class="soft">
            CSV, xlsx, PVGIS, EPW, TMY3, NSRDB, NASA POWER, Open-Meteo, PVWatts, HOMER, or a power curve.
          </p>
        </div>
        <button onClick={() => chooseFiles(receive)}>Choose files…</button>
      </div>
      <ProjectForm>{forms}</ProjectForm>
      {warnings.length > 0 && (
        <div class="points note" tabindex={-1}>
          <h3>Points to check</h3>
          <ul>
            {warnings.map(({ message }, index) => (
              <li key={index}>{inPlainWords(message)}</li>
            ))}
          </ul>
        </div>
      )}
    </div>
  );
}
