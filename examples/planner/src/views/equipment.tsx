import { componentColors, formatNumber } from "@mg/report";
import { kindOf, nameOf } from "@mg/simulator";
import type { ProjectComponent } from "@mg/site";
import { signal } from "@preact/signals";
import type { JSX } from "preact";
import { Faults } from "../forms/field.js";
import { Fields } from "../forms/fields.js";
import { besideField } from "../forms/messages.js";
import { ProjectForm } from "../forms/project-form.js";
import { componentSchema, type Schema } from "../forms/schema.js";
import { Disclosure } from "../parts/disclosure.js";
import { Icon, Swatch } from "../parts/icon.js";
import { isOwned, withNewComponent, withoutComponent } from "../project/components.js";
import { newComponents } from "../project/island.js";
import { answer, failure } from "../state/answer.js";
import { seriesKeys, viewOf } from "../state/view.js";
import { change, work } from "../state/work.js";

/** Counts the changes of order, after which no form may keep what it remembers. */
const shuffles = signal(0);

function rearrange(components: readonly ProjectComponent[]): void {
  shuffles.value++;
  change({ project: { ...work.value.project, components } });
  document.getElementById("tab-equipment")!.focus({ preventScroll: true });
}

function sizeInWords(component: ProjectComponent): string {
  const { size } = component;
  const ends = typeof size === "object" ? [size.min, size.max] : [size];
  if (!ends.every((end) => typeof end === "number")) return "";
  const years = component.additions?.map(({ year }) => year).join(", ");
  const more = isOwned(component) ? ", owned" : years ? `, and more after year ${years}` : "";
  return `${ends.map((end) => formatNumber(end)).join(" to ")} ${kindOf(component).sizeUnit}${more}`;
}

function ComponentForm({ schema, index }: { schema: Schema; index: number }): JSX.Element {
  const { project } = work.value;
  const { components } = project;
  const component = components[index];
  const name = nameOf(component);
  const issues = (failure.value?.issues ?? []).filter(({ path }) => viewOf(path) === "Equipment" && path[1] === index);
  const applies: Record<string, boolean> = {
    bus: project.network !== undefined,
    converter: components.some(({ type }) => type === "converter"),
  };
  const before = components.findLastIndex(({ type }, other) => other < index && type === component.type);
  const summary = (
    <span class="heading">
      <Swatch color={componentColors(components)[name]} />
      <b class="clip">{name}</b>
      <span class="soft clip">
        {[kindOf(component).label, sizeInWords(component)].filter((words) => words && words !== name).join(", ")}
      </span>
    </span>
  );
  return (
    <Disclosure class="part" summary={summary} urgent={issues.length > 0}>
      <div class="fields">
        <Fields
          schema={componentSchema(schema, component.type)}
          path={["components", index]}
          where={(key) => !seriesKeys.includes(key) && (key in component || (applies[key] ?? true))}
        />
        <Faults texts={issues.filter(({ path }) => path.length === 2).map(besideField)} />
        <div class="row wide">
          <button onClick={() => rearrange(withoutComponent(project, index).components)}>Remove {name}</button>
          {before >= 0 && (
            <button onClick={() => rearrange(components.with(before, component).with(index, components[before]))}>
              Use before {nameOf(components[before])}
            </button>
          )}
        </div>
      </div>
    </Disclosure>
  );
}

export function Equipment(): JSX.Element {
  const { project } = work.value;
  const add = (example: ProjectComponent): void =>
    change({ project: withNewComponent(project, example, answer.value?.sources[0].mean) });
  return (
    <div class="stack">
      <div>
        <ProjectForm>
          {(schema) =>
            project.components.map((_, index) => (
              <ComponentForm key={`${shuffles.value} ${index}`} schema={schema} index={index} />
            ))
          }
        </ProjectForm>
      </div>
      <div class="row">
        {Object.values(newComponents).map((example) => (
          <button
            key={example.type}
            aria-label={`Add ${kindOf(example).label.toLowerCase()}`}
            onClick={() => add(example)}
          >
            <Icon name="add" /> {kindOf(example).label}
          </button>
        ))}
      </div>
      <p class="soft">
        A new component starts with made-up prices in US dollars and synthetic weather. Replace them with your own.
      </p>
    </div>
  );
}
