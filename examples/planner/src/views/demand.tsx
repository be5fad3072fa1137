// What must be served: the load or its customers, its growth, and the loads that can wait.
import type { JSX } from "preact";
import { sourceSummary } from "../files/understood.js";
import { AnyField, Choice } from "../forms/fields.js";
import { ProjectForm } from "../forms/project-form.js";
import type { Schema } from "../forms/schema.js";
import { Disclosure } from "../parts/disclosure.js";
import { householdsFor } from "../project/examples.js";
import { percent } from "../project/numbers.js";
import { valueAt } from "../project/paths.js";
import { answer, failure, settled } from "../state/answer.js";
import { change, work } from "../state/work.js";
import { Section } from "./section.js";

const hasFault = (key: string): boolean =>
  failure.value?.issues.some(({ path }) => path.slice(0, 2).includes(key)) ?? false;

function describeByCustomers(): void {
  const { sources, work: sized } = settled.value ?? answer.value!;
  const load = { sum: [householdsFor(sources[0].mean! / sized.demand)] };
  change({ project: { ...work.value.project, load } });
}

function loadForm({ properties }: Schema): JSX.Element {
  const { load } = properties!;
  const whole = <Choice schema={load} path={["load"]} label="Demand" required />;
  if (!valueAt(work.value.project.load, ["sum"])) return <div class="fields">{whole}</div>;
  const sum = load.anyOf!.find((form) => form.properties?.sum)!;
  return (
    <div class="fields">
      <AnyField schema={sum.properties!.sum} path={["load", "sum"]} label="Classes of customers" />
      <Disclosure summary="Give the demand in another form" urgent={hasFault("scale")}>
        <div class="fields">
          <Choice schema={load} path={["load"]} label="Demand" required without={["sum"]} />
        </div>
      </Disclosure>
    </div>
  );
}

function moreForms({ properties }: Schema): JSX.Element {
  const { project } = work.value;
  return (
    <div>
      <Disclosure class="part" summary={<b class="heading">Growth</b>} urgent={hasFault("growth")}>
        <div class="fields">
          <Choice schema={properties!.project.properties!.growth} path={["project", "growth"]} label="Growth" />
        </div>
      </Disclosure>
      <Disclosure
        class="part"
        summary={<b class="heading">Loads that can wait</b>}
        urgent={hasFault("deferrable") || !!project.deferrable}
      >
        <div class="fields">
          <AnyField schema={properties!.deferrable} path={["deferrable"]} label="Such as a pump with a tank" />
        </div>
      </Disclosure>
    </div>
  );
}

export function Demand(): JSX.Element {
  const { project, demand } = work.value;
  const [source] = (demand === 1 ? answer : settled).value?.sources ?? [];
  const hasClasses = ["sum", "count"].some((key) => valueAt(project.load, [key]) !== undefined);
  return (
    <div class="stack">
      <div class="row apart">
        <div>
          <h3 class="heading">
            What must be served
            {source && source.origin !== "sum" && (
              <span class={source.synthetic ? "badge" : "soft clip"}>
                {source.synthetic ? "Synthetic" : source.origin}
              </span>
            )}
          </h3>
          <p class="soft">
            {source ? sourceSummary(source) : "Reading…"}
            {demand !== 1 && ` With the demand slider at ${percent(demand)}.`} {source?.notes.join(" ")}
          </p>
        </div>
        {source && !hasClasses && <button onClick={describeByCustomers}>Describe it by its customers</button>}
      </div>
      <ProjectForm>{loadForm}</ProjectForm>
      {hasClasses && <Section task="demand" has={({ sources }) => sources.some(({ part }) => part)} />}
      <ProjectForm>{moreForms}</ProjectForm>
    </div>
  );
}
