// A form for any part of a schema: groups of fields, and fields that take one of several forms.
import { type ComponentChildren, Fragment, type JSX } from "preact";
import { useContext, useRef, useState } from "preact/hooks";
import { Disclosure } from "../parts/disclosure.js";
import { type Path, samePath, startsWith, valueAt } from "../project/paths.js";
import { Form } from "./context.js";
import { Entries } from "./entries.js";
import { Faults, Field, type FieldProps, Frame } from "./field.js";
import { Items } from "./items.js";
import { besideField, hintOf, inTable } from "./messages.js";
import { formOf, formsOf, isGroup, isList, isListOfGroups, labelAt, type Schema, titleOf } from "./schema.js";

/** The fields of a file reference that most files need. The rest are shown on request. */
export const mainFileKeys = ["file", "column", "unit", "ratedPower"];

const isCompound = (schema: Schema): boolean => formsOf(schema).some((form) => isGroup(form) || isList(form));
const isSection = (schema: Schema): boolean => isCompound(schema) && (!isList(schema) || isListOfGroups(schema));

/** Such a field holds one name or several, and has a control of its own. */
const namesOthers = (key: unknown): boolean => key === "cable" || key === "column";
const isLate = ([key, schema]: [string, Schema]): boolean => key !== "column" && isSection(schema);

/** The fields that the entries of a list show at once. */
const mainEntryKeys: Record<string, readonly string[] | undefined> = {
  buses: ["name", "share"],
  cables: ["name", "resistance", "ampacity"],
  lines: ["from", "to", "length", "cable"],
};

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
        .toSorted((a, b) => Number(isLate(a)) - Number(isLate(b)))
        .map(([key, field]) => (
          <AnyField
            key={key}
            schema={field}
            path={[...path, key]}
            label={labelAt([...path, key])}
            required={schema.required?.includes(key)}
          />
        ))}
    </Fragment>
  );
}

function Group({ schema, path, where }: FieldsProps): JSX.Element {
  const { issues } = useContext(Form);
  if (schema.properties!.count && (where?.("count") ?? true)) return <Customers schema={schema} path={path} />;
  const isFile = "file" in schema.properties!;
  const main = isFile
    ? [...mainFileKeys, "name", "loads", "cable"]
    : typeof path.at(-1) === "number" && mainEntryKeys[path.at(-2)!];
  if (!main) return <Fields {...{ schema, path, where }} />;
  const isRare = (key: unknown): boolean => key !== undefined && !main.includes(String(key));
  return (
    <Fragment>
      <Fields schema={schema} path={path} where={(key) => !isRare(key)} />
      <Disclosure
        summary={isFile ? "How the file is read" : "More"}
        urgent={issues.some((issue) => startsWith(issue.path, path) && isRare(issue.path[path.length]))}
      >
        <div class="fields">
          <Fields schema={schema} path={path} where={isRare} />
        </div>
      </Disclosure>
    </Fragment>
  );
}

/**
 * A choice between a field's forms, then the fields of the one chosen, `without` those that are shown elsewhere.
 * Going back to a form finds it as it was left.
 */
export function Choice({
  schema,
  path,
  label,
  required,
  without = [],
}: FieldProps & { without?: readonly string[] }): JSX.Element {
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
  const rowFaults = form?.properties?.file
    ? issues.filter((issue) => startsWith(issue.path, path) && typeof issue.path[path.length] === "number")
    : [];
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
      {form && isGroup(form) && (
        <Group key={chosen} schema={form} path={path} where={(key) => !without.includes(key)} />
      )}
      {form && isListOfGroups(form) && <List schema={form} path={path} />}
      {form && !isGroup(form) && !isListOfGroups(form) && (
        <Field key={chosen} schema={{ ...schema, anyOf: undefined, ...form }} path={path} label={label} required />
      )}
      <Faults texts={[...ownFaults.map(besideField), ...rowFaults.map(inTable)]} />
    </Fragment>
  );
}

/** A class of customers takes one line, and has the rest on request, with any `children`. */
function Customers({ schema, path, children }: FieldsProps & { children?: ComponentChildren }): JSX.Element {
  const { root, issues } = useContext(Form);
  const { shape } = schema.properties!;
  const isNamed = !Array.isArray(valueAt(root, [...path, "shape"]));
  const main = ["name", "count", "daily"];
  const isRare = (issue: Path): boolean =>
    startsWith(issue, path) && ![...main, isNamed && "shape"].includes(String(issue[path.length]));
  return (
    <Fragment>
      <Fields schema={schema} path={path} where={(key) => main.includes(key)} />
      {isNamed && <Field schema={formsOf(shape)[0]} path={[...path, "shape"]} label="Daily shape" required />}
      <Disclosure summary="More" urgent={!isNamed || issues.some((issue) => isRare(issue.path))}>
        <div class="fields">
          {children}
          <Fields schema={schema} path={path} where={(key) => !main.includes(key)} />
        </div>
      </Disclosure>
    </Fragment>
  );
}

/** A part of a sum, which is most often a class of customers. */
function Part({ schema, path }: FieldsProps): JSX.Element {
  const forms = formsOf(schema);
  const form = forms[formOf(forms, valueAt(useContext(Form).root, path))] as Schema | undefined;
  const choice = { schema, path, label: "Demand", required: true };
  if (!form?.properties?.count) return <Choice {...choice} />;
  return (
    <Customers schema={form} path={path}>
      <Choice {...choice} without={Object.keys(form.properties)} />
    </Customers>
  );
}

function List({ schema: { items }, path }: FieldsProps): JSX.Element {
  const { issues } = useContext(Form);
  const entry = (at: Path): JSX.Element =>
    isGroup(items!) ? (
      <Fragment>
        <Group schema={items!} path={at} />
        <Faults texts={issues.filter((issue) => samePath(issue.path, at)).map(besideField)} />
      </Fragment>
    ) : (
      <Part schema={items!} path={at} />
    );
  return <Items path={path}>{entry}</Items>;
}

export function AnyField(props: FieldProps): JSX.Element {
  const { issues } = useContext(Form);
  const { path, label } = props;
  // The work holds a weather file only as a full reference.
  const schema = path.at(-1) === "weather" ? formsOf(props.schema).find(isGroup)! : props.schema;
  if (!isSection(schema) || namesOthers(path.at(-1))) return <Field {...props} />;
  if (isList(schema) || (isGroup(schema) && !schema.properties))
    return (
      <fieldset>
        <legend>{label}</legend>
        {isList(schema) ? (
          <List schema={schema} path={path} />
        ) : (
          <Entries schema={schema.additionalProperties as Schema} path={path}>
            {(field) => <AnyField {...field} />}
          </Entries>
        )}
      </fieldset>
    );
  const ownFaults = <Faults texts={issues.filter((issue) => samePath(issue.path, path)).map(besideField)} />;
  if (!formsOf(schema).some(isGroup) || path.at(-3) === "additions") return <Choice {...props} />;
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
