import { kindOf, nameOf } from "@mg/simulator";
import type { JSX } from "preact";
import { tidy } from "../project/numbers.js";
import { type Path, valueAt } from "../project/paths.js";
import { settled } from "../state/answer.js";
import { change, setField, work } from "../state/work.js";
import { Lever, PriceLever } from "./lever.js";

const sheddingStops = [0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];

interface Binding {
  readonly value: unknown;
  readonly onValue: (value: number) => void;
}

function field(path: Path): Binding {
  return { value: valueAt(work.value.project, path), onValue: (value) => setField(path, value) };
}

/** A share in the project, shown in per cent. `absent` is what holds without the field. */
function share(path: Path, absent?: number): Binding & { unit: string; most: number } {
  const value = valueAt(work.value.project, path) ?? absent;
  return {
    unit: "%",
    most: 100,
    value: typeof value === "number" ? tidy(100 * value) : value,
    onValue: (percent) => setField(path, tidy(percent / 100)),
  };
}

export function Levers(): JSX.Element {
  const { project, demand } = work.value;
  const per = (unit: string): string => `${project.currency ?? ""}/${unit}`;
  const generators = project.components.filter(({ type }) => type === "generator");
  const strategy = project.dispatch?.strategy ?? "load-following";
  const strategyButton = (value: typeof strategy, label: string): JSX.Element => (
    <button
      aria-pressed={strategy === value}
      onClick={() => strategy !== value && setField(["dispatch"], { strategy: value })}
    >
      {label}
    </button>
  );
  return (
    <section class="levers card" aria-labelledby="what-if">
      <h2 id="what-if">What if…</h2>
      <fieldset>
        <legend>Prices</legend>
        {project.components.map(
          (component, index) =>
            component.type === "generator" && (
              <PriceLever
                key={index}
                label={generators.length > 1 ? `Fuel for ${nameOf(component)}` : "Fuel price"}
                unit={per("L")}
                {...field(["components", index, "fuel", "price"])}
              />
            ),
        )}
        {project.components.map((component, index) => (
          <PriceLever
            key={`${index} ${component.type}`}
            label={
              component.type === "generator" && generators.length === 1
                ? "Generator price"
                : `${nameOf(component)} price`
            }
            unit={per(kindOf(component).sizeUnit)}
            {...field(["components", index, "cost", "investment"])}
          />
        ))}
        <Lever label="Discount rate" scale={[0, 20, 0.25]} least={-25} {...share(["project", "discountRate"])} />
      </fieldset>
      <fieldset>
        <legend>Needs</legend>
        <Lever
          label="Demand"
          unit="%"
          scale={[25, 250, 1]}
          least={1}
          most={10000}
          value={tidy(100 * demand)}
          onValue={(percent) => change({ demand: tidy(percent / 100) }, "demand")}
        />
        <Lever
          label="Allowed shedding"
          scale={{ stops: sheddingStops }}
          {...share(["constraints", "sheddingFraction", "max"], shedsNothing() ? 0 : undefined)}
        />
        <Lever
          label="Renewable target"
          scale={[0, 100, 1]}
          {...share(["constraints", "renewableFraction", "min"], 0)}
        />
      </fieldset>
      {generators.length > 0 && (
        <fieldset>
          <legend>Dispatch strategy</legend>
          <div class="segments">
            {strategyButton("load-following", "Load following")}
            {strategyButton("cycle-charging", "Cycle charging")}
          </div>
        </fieldset>
      )}
    </section>
  );
}

/** Whether the last search applied the default limit, under which no demand is shed. */
function shedsNothing(): boolean {
  return settled.value?.design.limits.some(({ indicator }) => indicator === "sheddingFraction") ?? true;
}
