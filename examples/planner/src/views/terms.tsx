// Every field of the project that is neither equipment nor data.
import type { JSX } from "preact";
import { besideField } from "../forms/messages.js";
import { Field } from "../forms/field.js";
import { AnyField, Faults, Fields } from "../forms/fields.js";
import { ProjectForm } from "../forms/project-form.js";
import { indicatorLabel, type Schema } from "../forms/schema.js";
import { Disclosure } from "../parts/disclosure.js";
import { island } from "../project/island.js";
import { samePath } from "../project/paths.js";
import { freshWork } from "../project/work.js";
import { failure } from "../state/answer.js";
import { change } from "../state/work.js";

const elsewhere = ["site", "load", "components", "constraints", "project", "dispatch", "$schema"];

function limits({ properties }: Schema): JSX.Element[] {
  const issues = failure.value?.issues ?? [];
  return Object.entries(properties!).map(([name, limit]) => (
    <fieldset key={name} class="limit">
      <legend>{indicatorLabel(name)}</legend>
      {(["min", "max"] as const).map((bound) => (
        <Field
          key={bound}
          schema={{ ...limit.properties![bound], description: undefined }}
          path={["constraints", name, bound]}
          label={bound === "min" ? "At least" : "At most"}
        />
      ))}
      <Faults texts={issues.filter(({ path }) => samePath(path, ["constraints", name])).map(besideField)} />
    </fieldset>
  ));
}

function form(schema: Schema): JSX.Element {
  const { project, dispatch, constraints } = schema.properties!;
  const hasFault = (key: string): boolean => failure.value?.issues.some(({ path }) => path[0] === key) ?? false;
  return (
    <div class="fields">
      <Fields schema={schema} path={[]} where={(key) => !elsewhere.includes(key)} />
      <AnyField schema={project} path={["project"]} label="Terms" />
      <AnyField schema={dispatch} path={["dispatch"]} label="Dispatch" />
      <Disclosure summary="Limits on every indicator" urgent={hasFault("constraints")}>
        <p class="soft">{constraints.description}</p>
        <div class="pair">{limits(constraints)}</div>
      </Disclosure>
      <Disclosure summary="For text editors" urgent={hasFault("$schema")}>
        <Fields schema={schema} path={[]} where={(key) => key === "$schema"} />
      </Disclosure>
    </div>
  );
}

export function Terms(): JSX.Element {
  return (
    <div class="stack">
      <ProjectForm>{form}</ProjectForm>
      <div class="row">
        <button onClick={() => change(freshWork(island))}>Start again from the example</button>
        <span class="soft">Undo brings your work back until you reload.</span>
      </div>
    </div>
  );
}
