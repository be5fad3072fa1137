// Values under names that the visitor chooses, such as what a scenario sets.
import type { JSX } from "preact";
import { useContext } from "preact/hooks";
import { Icon } from "../parts/icon.js";
import { type Fields, isFields, type Path, samePath, valueAt } from "../project/paths.js";
import { Form } from "./context.js";
import { Faults, type FieldProps } from "./field.js";
import { besideField } from "./messages.js";
import type { Schema } from "./schema.js";

interface EntriesProps {
  /** Of a value whose name the form knows nothing of. */
  readonly schema: Schema;
  readonly path: Path;
  readonly children: (field: FieldProps) => JSX.Element;
}

export function Entries({ schema, path, children }: EntriesProps): JSX.Element {
  const { root, set, issues, namesAt } = useContext(Form);
  const given = valueAt(root, path);
  const entries: Fields = isFields(given) ? given : {};
  const names = namesAt?.(path) ?? [];
  const offered = names.filter(({ key }) => !Object.hasOwn(entries, key));
  const add = (select: HTMLSelectElement): void => {
    const { key, start } = offered[Number(select.value)];
    select.value = "";
    set([...path, key], start);
  };
  return (
    <div class="entries wide">
      {Object.keys(entries).map((key) => {
        const known = names.find((name) => name.key === key);
        const label = known?.label ?? key;
        return (
          <div key={key} class="entry">
            {children({ schema: known?.schema ?? schema, path: [...path, key], label, required: true })}
            <button class="quiet" aria-label={`Remove ${label}`} onClick={() => set([...path, key], undefined)}>
              <Icon name="remove" />
            </button>
          </div>
        );
      })}
      {offered.length > 0 && (
        <select aria-label="Add an entry" value="" onChange={({ currentTarget }) => add(currentTarget)}>
          <option value="">Add…</option>
          {offered.map(({ label }, index) => (
            <option key={index} value={index}>
              {label}
            </option>
          ))}
        </select>
      )}
      <Faults texts={issues.filter((issue) => samePath(issue.path, path)).map(besideField)} />
    </div>
  );
}
