// A row for each component. Its slider follows the best size; taking hold of it fixes the size.
import { componentColors, formatNumber } from "@mg/report";
import { kindOf, nameOf } from "@mg/simulator";
import type { ProjectComponent } from "@mg/site";
import type { JSX } from "preact";
import { useId } from "preact/hooks";
import { Icon, Swatch } from "../parts/icon.js";
import { Range, shareOf } from "../parts/inputs.js";
import { Readout } from "../parts/readout.js";
import { roundUp, tidy } from "../project/numbers.js";
import { own } from "../project/work.js";
import { answer, best } from "../state/answer.js";
import { hold, setField, work } from "../state/work.js";

/** A range around a size that the project fixes. */
export const rangeAround = (size: number): { min: number; max: number } => ({ min: 0, max: roundUp(2 * size || 1000) });

function scaleOf(size: ProjectComponent["size"] | undefined): { min: number; max: number; step: number } {
  const range: { min?: unknown; max?: unknown; step?: unknown } =
    typeof size === "number" ? rangeAround(size) : { ...size };
  // The range may be half typed.
  const [min, max, unit] = [range.min, range.max, range.step].map((end) => (typeof end === "number" ? end : 0));
  const step = unit > 0 ? unit : roundUp((max - min) / 500);
  return { min: tidy(Math.ceil(min / step) * step), max, step };
}

function SizeRow({
  component,
  index,
  color,
}: {
  component: ProjectComponent;
  index: number;
  color: string;
}): JSX.Element {
  const id = useId();
  const name = nameOf(component);
  const unit = kindOf(component).sizeUnit;
  const held = own(work.value.held, name);
  const size = held ?? own(answer.value?.design.sizes ?? {}, name);
  const fixed = held !== undefined || typeof component.size === "number";
  const scale = scaleOf(component.size);
  const text = size === undefined ? "–" : formatNumber(size);
  const compared = Object.keys(work.value.held).length > 0 && best.value?.status !== "infeasible";
  const bestSize = compared ? own(best.value?.sizes ?? {}, name) : undefined;
  const toggle = (): void => {
    if (held !== undefined) hold(name, undefined);
    else if (typeof component.size === "number") setField(["components", index, "size"], rangeAround(component.size));
    else hold(name, size);
  };
  return (
    <li class="size">
      <Swatch color={color} />
      <label class="clip" for={id} title={name}>
        {name}
        <span class="unseen"> size</span>
      </label>
      <div class="gauge">
        {bestSize !== undefined && <i style={{ "--share": shareOf(bestSize, scale.min, scale.max) }} />}
        <Range
          {...{ id, color, ...scale }}
          solid={fixed}
          value={size ?? scale.min}
          spoken={`${text} ${unit}`}
          onValue={(value) => hold(name, tidy(value))}
        />
      </div>
      <Readout label={`${name} size, ${unit}`} text={text} least={0} onValue={(value) => hold(name, value)} />
      <span class="soft">{unit}</span>
      <button
        class="quiet"
        aria-label={`Fix the size of ${name}`}
        aria-pressed={fixed}
        title={fixed ? "Let the search choose this size" : "Fix this size"}
        onClick={toggle}
      >
        <Icon name={fixed ? "locked" : "free"} />
      </button>
    </li>
  );
}

export function Sizes(): JSX.Element {
  const { components } = work.value.project;
  const colors = componentColors(components);
  return (
    <ul class="sizes" aria-label="Sizes">
      {components.map((component, index) => (
        <SizeRow key={index} component={component} index={index} color={colors[nameOf(component)]} />
      ))}
    </ul>
  );
}
