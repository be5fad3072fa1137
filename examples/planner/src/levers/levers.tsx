import type { ProjectFile } from "@mg/site";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import { Icon } from "../parts/icon.js";
import { withStrategy } from "../project/components.js";
import { withFinance, withGrowth } from "../project/examples.js";
import { tidy } from "../project/numbers.js";
import { type Path, valueAt, withValue } from "../project/paths.js";
import { settled } from "../state/answer.js";
import { change, openings, work } from "../state/work.js";
import { Lever, PriceLever } from "./lever.js";
import { type Plan, planOf } from "./plan.js";

const sheddingStops = [0, 0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10];

interface Binding {
  readonly value: unknown;
  readonly onValue: (value: number) => void;
}

/** The project as a slider last left it. */
let slid: ProjectFile | undefined;

function field(...paths: Path[]): Binding {
  const onValue = (value: number): void => {
    slid = paths.reduce((project, path) => withValue(project, path, value), work.value.project);
    change({ project: slid }, paths.join());
  };
  return { value: valueAt(work.value.project, paths[0]), onValue };
}

/** A share in the project, shown in per cent. `absent` is what holds without the field. */
function share(path: Path, absent?: number): Binding & { unit: string; most: number } {
  const { value = absent, onValue } = field(path);
  return {
    unit: "%",
    most: 100,
    value: typeof value === "number" ? tidy(100 * value) : value,
    onValue: (percent) => onValue(tidy(percent / 100)),
  };
}

/** No slider joins another or vanishes under the hand, as one that passes another's price or reaches 0 would. */
function usePlan(project: ProjectFile): Plan {
  const last = useRef<{ project: ProjectFile; plan: Plan }>(undefined);
  const isSlid = project === slid || project === last.current?.project;
  if (!isSlid) slid = undefined;
  last.current = { project, plan: isSlid && last.current ? last.current.plan : planOf(project) };
  return last.current.plan;
}

/** Whether the last search applied the default limit, under which no demand is shed. */
function shedsNothing(): boolean {
  return settled.value?.design.limits.some(({ indicator }) => indicator === "sheddingFraction") ?? true;
}

function Strategy(): JSX.Element {
  const { project } = work.value;
  const strategy = project.dispatch?.strategy ?? "load-following";
  const button = (value: typeof strategy, label: string): JSX.Element => (
    <button
      aria-pressed={strategy === value}
      onClick={() => strategy !== value && change({ project: withStrategy(project, value) })}
    >
      {label}
    </button>
  );
  return (
    <fieldset>
      <legend>Dispatch strategy</legend>
      <div class="segments">
        {button("load-following", "Load following")}
        {button("cycle-charging", "Cycle charging")}
      </div>
    </fieldset>
  );
}

function Additions(): JSX.Element {
  const { project } = work.value;
  const offer = (label: string, changed: typeof withGrowth): JSX.Element => (
    <button
      class="quiet"
      aria-label={`Add ${label.toLowerCase()}`}
      onClick={() => change({ project: changed(project) })}
    >
      <Icon name="add" /> {label}
    </button>
  );
  return (
    <div class="row more">
      {project.project?.growth === undefined && offer("Growth", withGrowth)}
      {!project.finance && offer("Tariff and grant", withFinance)}
    </div>
  );
}

export function Levers(): JSX.Element {
  const { project, demand } = work.value;
  const { prices, hasDiscountRate, hasGrowth } = usePlan(project);
  const per = (unit: string): string => `${project.currency ?? ""}/${unit}`;
  return (
    <section key={openings.value} class="levers card" aria-labelledby="what-if">
      <h2 id="what-if">What if…</h2>
      <fieldset>
        <legend>Prices</legend>
        {prices.map(({ label, per: unit, paths }) => (
          <PriceLever key={paths.join() + unit} label={label} unit={per(unit)} {...field(...paths)} />
        ))}
        {hasDiscountRate && (
          <Lever label="Discount rate" scale={[0, 20, 0.25]} least={-25} {...share(["project", "discountRate"])} />
        )}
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
        {hasGrowth && (
          <Lever label="Growth" scale={[0, 15, 0.25]} least={-50} {...share(["project", "growth"])} unit="% a year" />
        )}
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
      {project.finance && (
        <fieldset>
          <legend>Funding</legend>
          <Lever label="Grant" scale={[0, 95, 1]} {...share(["finance", "grant"], 0)} />
          {project.finance.tariff === undefined ? (
            <Lever label="Return on equity" scale={[0, 30, 0.5]} {...share(["finance", "equityReturn"])} />
          ) : (
            <PriceLever label="Tariff" unit={per("kWh")} {...field(["finance", "tariff"])} />
          )}
        </fieldset>
      )}
      {project.components.some(({ type }) => type === "generator") && <Strategy />}
      <Additions />
    </section>
  );
}
