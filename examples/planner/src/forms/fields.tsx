// A form for any part of a schema: groups of fields, and fields that take one of several forms.
import { Fragment, type JSX } from "preact";
import { useContext, useRef, useState } from "preact/hooks";
import { Disclosure } from "../parts/disclosure.js";
import { type Path, samePath, startsWith, valueAt } from "../project/paths.js";
import { Form } from "./context.js";
import { Field, type FieldProps, Frame } from "./field.js";
import { besideField, hintOf } from "./messages.js";
import { formOf, formsOf, isGroup, isList, labelOf, type Schema } from "./schema.js";

/** The fields of a file reference that most files need. The rest are shown on request. */
export const mainFileKeys = ["file", "column", "unit", "ratedPower"];

const isCompound = (schema: Schema): boolean => formsOf(schema).some((form) => isGroup(form) || isList(form));

interface FieldsProps {
  readonly schema: Schema;
  readonly path: Path;
  /** Which of the group's fields to show; all by default. */
  readonly where?: (key: string) => boolean;
}

/** A group's fields, for a `.fields` grid: the plain ones first, then the groups within it. */
export function Fields({ schema, path, where = () => true }: FieldsProps): JSX.Element {
  const entries = Object.entries(schema.properties!).filter(([key, field]) => field.const === undefined && where(key));
  return (
    <Fragment>
      {entries
        .toSorted(([, a], [, b]) => Number(isCompound(a) && !isList(a)) - Number(isCompound(b) && !isList(b)))
        .map(([key, field]) => (
          <AnyField
            key={key}
            schema={field}
            path={[...path, key]}
            label={labelOf(key)}
            required={schema.required?.includes(key)}
          />
        ))}
    </Fragment>
  );
}

function Group({ schema, path }: FieldsProps): JSX.Element {
  const { issues } = useContext(Form);
  if (!schema.properties!.file) return <Fields schema={schema} path={path} />;
  const isRare = (key: unknown): boolean => key !== undefined && !mainFileKeys.includes(String(key));
  return (
    <Fragment>
      <Fields schema={schema} path={path} where={(key) => !isRare(key)} />
      <Disclosure
        summary="How the file is read"
        urgent={issues.some((issue) => startsWith(issue.path, path) && isRare(issue.path[path.length]))}
      >
        <div class="fields">
          <Fields schema={schema} path={path} where={isRare} />
        </div>
      </Disclosure>
    </Fragment>
  );
}

function titleOf(form: Schema): string {
  if (form.title) return form.title;
  if (isGroup(form)) return "A range to search";
  return isList(form) ? "A list" : form.enum ? "A name" : "A fixed value";
}

/** A choice between a field's forms, then the fields of the one chosen. Going back to a form finds it as it was left. */
export function Choice({ schema, path, label, required }: FieldProps): JSX.Element {
  const { root, set, issues, startFrom } = useContext(Form);
  const forms = formsOf(schema);
  const value = valueAt(root, path);
  const { current: left } = useRef(new Map<number, unknown>());
  const [picked, setPicked] = useState(() => formOf(forms, value));
  const found = formOf(forms, value);
  const chosen = found < 0 ? picked : found;
  const form = forms[chosen];
  const choose = (next: number): void => {
    left.set(chosen, value);
    setPicked(next);
    set(path, next < 0 ? undefined : (left.get(next) ?? startFrom?.(path, forms[next])));
  };
  const ownFaults = !form || isGroup(form) ? issues.filter((issue) => samePath(issue.path, path)) : [];
  return (
    <Fragment>
      <Frame label={`${label} as`} hint={hintOf({ ...schema, ...form })} faults={[]}>
        {(wiring) => (
          <select {...wiring} value={chosen} onChange={({ currentTarget }) => choose(Number(currentTarget.value))}>
            {(!required || !form) && <option value={-1}>Not given</option>}
            {forms.map((option, index) => (
              <option key={index} value={index}>
                {titleOf(option)}
              </option>
            ))}
          </select>
        )}
      </Frame>
      {form && isGroup(form) && <Group key={chosen} schema={form} path={path} />}
      {form && !isGroup(form) && (
        <Field key={chosen} schema={{ ...schema, anyOf: undefined, ...form }} path={path} label={label} required />
      )}
      <Faults texts={ownFaults.map(besideField)} />
    </Fragment>
  );
}

export function Faults({ texts }: { texts: readonly string[] }): JSX.Element | null {
  return texts.length ? (
    <p class="note fault wide" tabindex={-1}>
      {texts.join("\n")}
    </p>
  ) : null;
}

export function AnyField(props: FieldProps): JSX.Element {
  const { issues } = useContext(Form);
  const { path, label } = props;
  // The work holds a weather file only as a full reference.
  const schema = path.at(-1) === "weather" ? formsOf(props.schema).find(isGroup)! : props.schema;
  if (!isCompound(schema) || isList(schema)) return <Field {...props} />;
  const ownFaults = <Faults texts={issues.filter((issue) => samePath(issue.path, path)).map(besideField)} />;
  if (!isGroup(schema) && !formsOf(schema).some(isGroup)) return <Choice {...props} />;
  return (
    <fieldset>
      <legend>{label}</legend>
      <div class="fields">
        {isGroup(schema) ? <Group schema={schema} path={path} /> : <Choice {...props} />}
        {isGroup(schema) && ownFaults}
      </div>
    </fieldset>
  );
}
