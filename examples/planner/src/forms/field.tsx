// The control for one value, with its label, unit, meaning and faults.
import type { ComponentChildren, JSX } from "preact";
import { useContext, useId } from "preact/hooks";
import { TextArea, TextInput } from "../parts/inputs.js";
import { readNumber } from "../project/numbers.js";
import { type Path, startsWith, valueAt } from "../project/paths.js";
import { Form } from "./context.js";
import { besideField, hintOf } from "./messages.js";
import { isList, isNeverNegative, optionsOf, type Schema, takesNumbers, unitLabel } from "./schema.js";
import { fromPercent, isShare, toPercent } from "./shares.js";

export interface FieldProps {
  readonly schema: Schema;
  readonly path: Path;
  readonly label: string;
  readonly required?: boolean;
}

interface Wiring {
  readonly id: string;
  readonly "aria-invalid": boolean;
  readonly "aria-describedby": string;
}

interface FrameProps {
  readonly label: string;
  readonly hint?: string;
  readonly faults: readonly string[];
  readonly wide?: boolean;
  readonly children: (wiring: Wiring) => ComponentChildren;
}

export function Frame({ label, hint, faults, wide, children }: FrameProps): JSX.Element {
  const id = useId();
  return (
    <div class={wide ? "field wide" : "field"}>
      <label for={id}>{label}</label>
      {children({ id, "aria-invalid": faults.length > 0, "aria-describedby": `${id}-hint` })}
      <p id={`${id}-hint`} class={faults.length ? "fault" : "soft"}>
        {faults.slice(0, 2).join(" ") || hint}
      </p>
    </div>
  );
}

export function Faults({ texts }: { texts: readonly string[] }): JSX.Element | null {
  return texts.length ? (
    <p class="note fault wide" tabindex={-1}>
      {texts.join("\n")}
    </p>
  ) : null;
}

const months = ["Jan", "Feb", "Mar", "Apr", "May", "Jun", "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"];

/** A comma separates only where a space follows it, so that a decimal comma is refused and not misread. */
function readList(text: string): unknown[] | undefined {
  const items = text.split(/[,;]?\s+|;|,$/).filter(Boolean);
  return items.length ? items.map((item) => (item.includes(",") ? item : readNumber(item))) : undefined;
}

function MonthsField({ schema, path, label, required }: FieldProps): JSX.Element {
  const { root, set, issues } = useContext(Form);
  const values = (valueAt(root, path) ?? months.map(() => "")) as unknown[];
  const unit = valueAt(root, [...path.slice(0, -1), "unit"]) ?? schema.unit;
  const faults = issues.filter((issue) => startsWith(issue.path, path));
  const take = (next: unknown[]): void => set(path, required || next.some((value) => value !== "") ? next : undefined);
  return (
    <div class="field wide" role="group" aria-label={label}>
      <div class="months">
        {months.map((month, index) => (
          <label key={month}>
            {month}
            <span class="box">
              <TextInput
                inputMode="decimal"
                aria-invalid={faults.some((issue) => (issue.path[path.length] ?? index) === index)}
                text={String(values[index])}
                onText={(text) => take(values.with(index, readNumber(text) ?? ""))}
              />
            </span>
          </label>
        ))}
      </div>
      <p class={faults.length ? "fault" : "soft"}>
        {faults.length ? besideField(faults[0]) : `${schema.description}${unit ? ` In ${String(unit)}.` : ""}`}
      </p>
    </div>
  );
}

/** Some of the names that there are, such as the cables that a line may have. */
function Ticks({ path, label, choices }: FieldProps & { choices: readonly string[] }): JSX.Element {
  const { root, set, issues } = useContext(Form);
  const ticked = [valueAt(root, path) ?? []].flat() as string[];
  const all = [...new Set([...choices, ...ticked])];
  const toggle = (name: string): void => {
    const next = all.filter((each) => ticked.includes(each) !== (each === name));
    set(path, next.length > 1 ? next : next[0]);
  };
  return (
    <div class="ticks wide row" role="group" aria-label={label}>
      <span>{label}</span>
      {all.map((name) => (
        <label key={name} class="row">
          <input type="checkbox" checked={ticked.includes(name)} onChange={() => toggle(name)} />
          {name}
        </label>
      ))}
      <Faults texts={issues.filter((issue) => startsWith(issue.path, path)).map(besideField)} />
    </div>
  );
}

export function Field(props: FieldProps): JSX.Element {
  const { schema, path, label, required } = props;
  const form = useContext(Form);
  if (schema.maxItems === 12) return <MonthsField {...props} />;
  const key = path.at(-1);
  const names = form.choices?.(path);
  const columns = key === "column" ? form.columns(path.slice(0, -1)) : undefined;
  if (key === "cable") return <Ticks {...props} label="Cable, or those to choose from" choices={names ?? []} />;
  if (key === "column" && Array.isArray(valueAt(form.root, path)))
    return <Ticks {...props} label="Columns to add up" choices={columns ?? []} />;
  const shown = isShare(schema.unit) ? toPercent : (value: unknown) => value;
  const value = shown(valueAt(form.root, path));
  const text = Array.isArray(value) ? value.join(", ") : String(value ?? "");
  const unit = unitLabel(schema.unit, form.currency);
  const faults = form.issues.filter((issue) => startsWith(issue.path, path)).map(besideField);
  // An entry under a name would vanish with its value, and so from under the cursor.
  const blank = ["set", "sizes", "loads"].includes(String(path.at(-2))) ? "" : undefined;
  const set = (next: unknown): void => form.set(path, (isShare(schema.unit) ? fromPercent(next) : next) ?? blank);
  const choices = columns ?? names ?? schema.enum ?? schema.examples;
  const hint = isList(schema) && unit ? `${hintOf(schema)} In ${unit}, with spaces or lines between.` : hintOf(schema);

  const control = (wiring: Wiring): JSX.Element => {
    if (key === "file") {
      return (
        <button class="file" {...wiring} onClick={() => form.chooseFile?.(path.slice(0, -1))}>
          <span class="clip">{text || "Choose a file…"}</span>
        </button>
      );
    }
    if (choices || schema.type === "boolean") {
      const options = optionsOf(schema, choices ?? [], value);
      return (
        <select
          {...wiring}
          value={text}
          onChange={({ currentTarget }) => set(options[currentTarget.selectedIndex - 1]?.[0])}
        >
          <option value="">
            {schema.default
              ? `Default: ${String(schema.default)}`
              : required
                ? "Choose…"
                : names
                  ? "None"
                  : path.length > 1
                    ? "Automatic"
                    : "Not set"}
          </option>
          {options.map(([option, words]) => (
            <option key={String(option)} value={String(option)}>
              {words}
            </option>
          ))}
        </select>
      );
    }
    if (isList(schema)) return <TextArea {...wiring} rows={3} text={text} onText={(typed) => set(readList(typed))} />;
    const read = (typed: string): unknown => (takesNumbers(schema) ? readNumber(typed) : typed || undefined);
    return (
      <div class="box">
        <TextInput
          {...wiring}
          aria-label={unit ? `${label}, ${unit}` : undefined}
          inputMode={isNeverNegative(schema) ? "decimal" : "text"}
          placeholder={schema.default === undefined ? undefined : String(shown(schema.default))}
          text={text}
          onText={(typed) => set(read(typed))}
        />
        {unit && <span aria-hidden="true">{unit}</span>}
      </div>
    );
  };
  return (
    <Frame {...{ label, hint, faults }} wide={isList(schema)}>
      {control}
    </Frame>
  );
}
