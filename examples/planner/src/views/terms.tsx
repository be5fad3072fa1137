// Every field of the project that is neither equipment nor data.
import type { Constraint } from "@mg/sizing";
import type { JSX } from "preact";
import { besideField } from "../forms/messages.js";
import { Faults, Field } from "../forms/field.js";
import { AnyField, Fields } from "../forms/fields.js";
import { ProjectForm } from "../forms/project-form.js";
import { indicatorLabel, type Schema } from "../forms/schema.js";
import { Disclosure } from "../parts/disclosure.js";
import { samePath, valueAt } from "../project/paths.js";
import { answer, failure } from "../state/answer.js";
import { setField, work } from "../state/work.js";

const plain = ["name", "currency", "minimize", "maximize"];

/** Offered for a limit that is set, where the years differ. */
function overLife(name: string): JSX.Element | false {
  const limit = valueAt(work.value.project, ["constraints", name]) as Constraint | undefined;
  const toggle = (): void => setField(["constraints", name, "over"], limit?.over ? undefined : "life");
  return (
    !!(limit?.over || (limit && answer.value?.design.years && name !== "npc" && name !== "coe")) && (
      <label class="row wide">
        <input type="checkbox" checked={!!limit!.over} onChange={toggle} />
        Over the whole life, not in each year
      </label>
    )
  );
}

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
      {limit.properties!.over && overLife(name)}
      <Faults
        texts={issues
          .filter(({ path }) => samePath(path, ["constraints", name]) || samePath(path, ["constraints", name, "over"]))
          .map(besideField)}
      />
    </fieldset>
  ));
}

function form(schema: Schema): JSX.Element {
  const { project, dispatch, constraints, baseline } = schema.properties!;
  const hasFault = (key: string): boolean => failure.value?.issues.some(({ path }) => path[0] === key) ?? false;
  return (
    <div class="fields">
      <Fields schema={schema} path={[]} where={(key) => plain.includes(key)} />
      <fieldset>
        <legend>Terms</legend>
        <div class="fields">
          <Fields schema={project} path={["project"]} where={(key) => key !== "growth"} />
        </div>
      </fieldset>
      <AnyField schema={dispatch} path={["dispatch"]} label="Dispatch" />
      <Disclosure summary="Limits on every indicator" urgent={hasFault("constraints")}>
        <p class="soft">{constraints.description}</p>
        <div class="pair">{limits(constraints)}</div>
      </Disclosure>
      <Disclosure summary="What the design is compared with" urgent={hasFault("baseline")}>
        <p class="soft">{baseline.description}</p>
        <div class="fields">
          <Fields schema={baseline} path={["baseline"]} />
        </div>
      </Disclosure>
      <Disclosure summary="For text editors" urgent={hasFault("$schema")}>
        <Fields schema={schema} path={[]} where={(key) => key === "$schema"} />
      </Disclosure>
    </div>
  );
}

export function Terms(): JSX.Element {
  return <ProjectForm>{form}</ProjectForm>;
}
