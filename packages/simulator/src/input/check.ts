// Turns what zod finds into sentences. In our schemas an issue's message is what is allowed ("a number from 0 to 1"),
// except that of a custom issue, which is the rest of the sentence after the field's name.
import { isScalar, isTraced, toNumber } from "@mg/autodiff";
import { closest, distance } from "fastest-levenshtein";
import { z } from "zod";
import { InputError, type InputIssue } from "./error.js";

type Path = readonly (string | number)[];

/** A short description of a value, for an error message. */
export function show(value: unknown): string {
  if (isTraced(value)) return "a traced value";
  if (isScalar(value)) return String(toNumber(value));
  if (typeof value === "string") return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return "a list";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

/** ` Did you mean "x"?` if one of `names` is close to `word`, and otherwise nothing. */
export function suggestion(word: unknown, names: readonly string[]): string {
  if (typeof word !== "string" || !names.length || word.length > 100) return "";
  const [lower, candidates] = [word.toLowerCase(), names.map((name) => name.toLowerCase())];
  const nearest = closest(lower, candidates);
  const isNear = distance(lower, nearest) <= Math.max(2, nearest.length / 3);
  const match = isNear
    ? nearest
    : candidates.find((name) => lower.length > 3 && (name.includes(lower) || lower.startsWith(name)));
  return match ? ` Did you mean "${names[candidates.indexOf(match)]}"?` : "";
}

const DIFFERENTIABLE = /(size|cost\.\w+|price|escalation|growth|discountRate|fixedCost|yearlyCost|relaxation)$/;

const TYPE_WORDS: Record<string, string> = {
  array: "a list",
  object: "a group of fields",
  record: "a group of fields",
  string: "text",
  boolean: "true or false",
};

function choicesOf(issue: z.core.$ZodRawIssue | z.core.$ZodIssue): readonly unknown[] | undefined {
  if (issue.code === "invalid_value") return issue.values;
  return issue.code === "invalid_union" && "options" in issue ? (issue.options as unknown[]) : undefined;
}

/** What is allowed, for a schema that does not say so itself. */
function allowed(issue: z.core.$ZodRawIssue): string | undefined {
  const choices = choicesOf(issue);
  if (choices) return (choices.length > 1 ? "one of " : "") + choices.map(show).join(", ");
  switch (issue.code) {
    case "invalid_type":
      return TYPE_WORDS[issue.expected] ?? `a ${issue.expected}`;
    case "unrecognized_keys":
      return issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape).join(", ") : "";
    case "too_small":
      return `${issue.origin === "number" ? "" : "of length "}${issue.inclusive ? "at least" : "above"} ${issue.minimum}`;
    case "too_big":
      return `${issue.origin === "number" ? "" : "of length "}${issue.inclusive ? "at most" : "below"} ${issue.maximum}`;
    default:
      return "in one of the forms that this field takes";
  }
}

function valueAt(root: unknown, path: Path): unknown {
  return path.reduce<unknown>((value, key) => (value as Record<string | number, unknown> | undefined)?.[key], root);
}

/** The name of a field, such as `components[2].size ("battery")`. */
function placeOf(root: unknown, path: Path): string {
  const text = path.map((key, i) => (typeof key === "number" ? `[${key}]` : i ? `.${key}` : key)).join("");
  const owner = path[0] === "components" && path.length > 2 ? valueAt(root, [...path.slice(0, 2), "name"]) : undefined;
  return typeof owner === "string" && path[2] !== "name" ? `${text} (${show(owner)})` : text || "The input";
}

/** Among the forms of a union, the faults of the one that the input was most likely meant to be. */
function likeliestForm(forms: readonly z.core.$ZodIssue[][]): z.core.$ZodIssue[] | undefined {
  const isOtherType = (issue: z.core.$ZodIssue): boolean =>
    !issue.path.length &&
    (issue.code === "invalid_type" ||
      issue.code === "invalid_value" ||
      (issue.code === "invalid_union" && !likeliestForm(issue.errors)));
  const faults = (form: z.core.$ZodIssue[]): number =>
    form.reduce((count, issue) => count + (issue.code === "unrecognized_keys" ? issue.keys.length : 1), 0);
  return forms.filter((form) => !form.some(isOtherType)).sort((a, b) => faults(a) - faults(b))[0];
}

const AS_CONVERTER = ' Write type: "converter", and name it in the converter field of what is behind it.';
const ON_AC_SIDE = " Only sources and batteries can be behind a converter; the rest is always on the AC side.";
const ISLANDED = " We size islanded systems only, with no link to a grid.";

/** Types of component that other tools have. */
const OTHER_TYPES = new Map([
  ...["inverter", "charger", "rectifier"].map((type): [string, string] => [type, AS_CONVERTER]),
  ...["grid", "utility", "mains"].map((type): [string, string] => [type, ISLANDED]),
]);

/** Advice for a value of a kind that is right in another place. */
function hintFor(path: Path, value: unknown, allowed: string): string {
  const advice = path.at(-1) === "type" && typeof value === "string" && OTHER_TYPES.get(value.toLowerCase());
  if (advice) return advice;
  if (typeof value === "number" && path.length === 2 && path[0] === "constraints")
    return ` Write { min: ${value} } or { max: ${value} }.`;
  if (
    typeof value === "number" &&
    path.some((key) => key === "network" || key === "bus") &&
    /^(text|the name)/.test(allowed)
  )
    return ` Write it in quotation marks, as "${value}".`;
  const percent = typeof value === "string" ? Number(/^([\d.]+) ?%$/.exec(value)?.[1]) : value;
  if (typeof percent === "number" && percent <= 100 && (percent > 1 || percent !== value) && allowed.includes("(share"))
    return ` Write ${percent}% as ${Number((percent / 100).toPrecision(12))}.`;
  if (typeof value !== "object" || value === null) return "";
  if (isScalar(value))
    return DIFFERENTIABLE.test(path.join("."))
      ? ""
      : " Only sizes, prices and the discount rate can be differentiated.";
  return path.at(-1) === "size" && "max" in value ? " A range must be sized first; see size and withSizes." : "";
}

function explain(root: unknown, issue: z.core.$ZodIssue, parent: Path): InputIssue[] {
  const path = [...parent, ...(issue.path as (string | number)[])];
  if (issue.code === "unrecognized_keys") {
    const isComponent = path[0] === "components" && path.length === 2;
    return issue.keys.map((key) => ({
      path: [...path, key],
      message: `${placeOf(root, [...path, key])} is not a known field.${isComponent && key === "converter" ? ON_AC_SIDE : suggestion(key, issue.message.split(", "))} The fields here are: ${issue.message}.`,
    }));
  }
  const form = issue.code === "invalid_union" ? likeliestForm(issue.errors) : undefined;
  if (form) return form.flatMap((inner) => explain(root, inner, path));
  if (issue.code === "custom") return [{ path, message: `${placeOf(root, path)} ${issue.message}` }];
  const value = valueAt(root, path);
  const found = value === undefined ? "is missing; it" : `is ${show(value)}, but`;
  const hint = hintFor(path, value, issue.message) || suggestion(value, choicesOf(issue)?.map(String) ?? []);
  return [{ path, message: `${placeOf(root, path)} ${found} must be ${issue.message}.${hint}` }];
}

/** Checks `value` against `schema` and fills in the defaults. Throws an `InputError` that lists every fault. */
export function checkInput<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  const result = schema.safeParse(value, { error: allowed, jitless: true });
  if (result.success) return result.data;
  const issues = result.error.issues.flatMap((issue) => explain(value, issue, []));
  throw new InputError([...new Map(issues.map((issue) => [issue.message, issue])).values()]);
}
