// A row for each purchase. Its slider follows the best size; taking hold of it fixes the size.
import { componentColors, formatNumber } from "@mg/report";
import { kindOf, nameOf } from "@mg/simulator";
import type { ProjectComponent } from "@mg/site";
import type { ComponentChildren, JSX } from "preact";
import { useId } from "preact/hooks";
import { Icon, Swatch } from "../parts/icon.js";
import { Range, shareOf } from "../parts/inputs.js";
import { Readout } from "../parts/readout.js";
import { isAddition, isOwned, type Purchase, purchaseLabel, purchasesIn } from "../project/components.js";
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

function SizeRow({ purchase, color, later }: { purchase: Purchase; color: string; later?: string }): JSX.Element {
  const id = useId();
  const { name, path, size: given, component } = purchase;
  const label = purchaseLabel(purchase);
  const unit = kindOf(component).sizeUnit;
  const held = own(work.value.held, name);
  const size = held ?? own(answer.value?.design.sizes ?? {}, name);
  const fixed = held !== undefined || typeof given === "number";
  const scale = scaleOf(given);
  const text = size === undefined ? "–" : formatNumber(size);
  const compared = Object.keys(work.value.held).length > 0 && best.value?.status !== "infeasible";
  const bestSize = compared ? own(best.value?.sizes ?? {}, name) : undefined;
  const toggle = (): void => {
    if (held !== undefined) hold(name, undefined);
    else if (typeof given === "number") setField(path, rangeAround(given));
    else hold(name, size);
  };
  return (
    <li class="size">
      <Swatch color={color} />
      <label class="clip" for={id} title={label}>
        {label}
        <span class="unseen"> size</span>
      </label>
      {later && <small class="soft">{later}</small>}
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
      <Readout label={`${label} size, ${unit}`} text={text} least={0} onValue={(value) => hold(name, value)} />
      <span class="soft">{unit}</span>
      <button
        class="quiet"
        aria-label={`Fix the size of ${label}`}
        aria-pressed={fixed}
        title={fixed ? "Let the search choose this size" : "Fix this size"}
        onClick={toggle}
      >
        <Icon name={fixed ? "locked" : "free"} />
      </button>
    </li>
  );
}

/** Such as "+ 139 later". */
function laterOf(first: Purchase, all: readonly Purchase[]): string | undefined {
  const added = all
    .filter((each) => each.component === first.component && isAddition(each))
    .reduce((sum, { name }) => sum + (own(answer.value?.design.sizes ?? {}, name) ?? 0), 0);
  return added > 0 && !isAddition(first) ? `+ ${formatNumber(added)} later` : undefined;
}

export function SizeRows({
  label,
  purchases,
  children,
}: {
  label: string;
  purchases: readonly Purchase[];
  children?: ComponentChildren;
}): JSX.Element {
  const { project } = work.value;
  const [colors, all] = [componentColors(project.components), purchasesIn(project)];
  return (
    <ul class="sizes" aria-label={label}>
      {purchases.map((purchase) => (
        <SizeRow
          key={purchase.path.join()}
          purchase={purchase}
          color={colors[nameOf(purchase.component)]}
          later={laterOf(purchase, all)}
        />
      ))}
      {children}
    </ul>
  );
}

/** What is bought at the start. What is owned is there whatever the visitor decides, and so takes one line. */
export function Sizes(): JSX.Element {
  const { project, held } = work.value;
  const colors = componentColors(project.components);
  const first = purchasesIn(project).filter((each) => !isAddition(each));
  const owned = first.filter(({ name, component }) => isOwned(component) && own(held, name) === undefined);
  return (
    <SizeRows label="Sizes" purchases={first.filter((each) => !owned.includes(each))}>
      {owned.length > 0 && (
        <li class="owned row soft">
          Owned
          {owned.map(({ name, size, component }) => (
            <span key={name}>
              <Swatch color={colors[name]} /> {name} <b>{formatNumber(size as number)}</b> {kindOf(component).sizeUnit}
            </span>
          ))}
        </li>
      )}
    </SizeRows>
  );
}
