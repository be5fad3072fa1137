// The libraries' messages name fields as a project file does. The page names them as its forms do.
import type { ProjectIssue } from "@mg/site";
import { work } from "../state/work.js";
import { projectSchema } from "./context.js";
import { indicatorLabel, labelAt, labelOf, type Schema, schemaAt } from "./schema.js";
import { inPercent, isShare } from "./shares.js";
import { type Path, valueAt } from "../project/paths.js";

/** A path at the start of a message, as in `components[1].hubHeight ("Wind") is` or `load (meter.csv): `. */
const leadingPath =
  /^(?=(?:components|load|site|project|dispatch|constraints|name|currency|m(?:in|ax)imize|deferrable|network|scenarios|baseline|finance)\b)([\w.[\]]*)(?: \(".*?"\)| \(.*?\)(?=:))?(:?) /;

const bareKey = /`?\b(npc|m(?:in|ax)imize|[a-z]{3,}(?:[A-Z][a-z]+)+)\b`?/g;

/** The ways to write a missing field in a file, which are of no use to someone who has a form. */
const syntaxHelp = /(?<=is missing); it must be .*\{.*/;

const withLabels = (text: string): string =>
  text
    .replace(syntaxHelp, ".")
    .replace(/^is ""/, "is empty")
    .replace(", but must be of length at least 1", "")
    .replace(/ project\.lifetime\b/, " the project's life")
    .replace(/`(?:site\.|project\.)?(\w+)`/g, (_, key: string) => `“${labelOf(key)}”`);

const pathIn = (field: string): Path =>
  (field.match(/\w+/g) ?? []).map((key) => (/^\d+$/.test(key) ? Number(key) : key));

/** What a message says of its field, with labels for keys and percentages for shares. */
function predicate(message: string): string {
  const [lead = "", field] = leadingPath.exec(message) ?? [];
  const schema = field ? projectSchema() : undefined;
  const rest = message.slice(lead.length);
  const [setting] = /^sets ".*?": /.exec(rest) ?? [];
  if (setting) return predicate(rest.slice(setting.length));
  const isOfShare = /\((share|per unit)/.test(rest) || isShare(schema && schemaAt(schema, pathIn(field!))?.unit);
  return withLabels(isOfShare ? inPercent(rest) : rest);
}

/** An entry of a list goes by its name, or else by its place. */
function labelsOf(path: Path): string[] {
  return path.flatMap((key, index) => {
    const here = path.slice(0, index + 1);
    if (typeof key === "string")
      return ["constraints", "project", "components", "sum"].includes(key)
        ? []
        : (indicatorLabel(key) ?? labelAt(here));
    const entry = valueAt(work.value.project, here);
    return String(valueAt(entry, ["name"]) ?? valueAt(entry, ["type"]) ?? key + 1);
  });
}

/** For a message that stands away from its field: "Wind › Hub height is -4, but…". */
export function inPlainWords(message: string): string {
  const [, field, colon] = leadingPath.exec(message) ?? [];
  if (field === undefined) return predicate(message);
  const place = labelsOf(pathIn(field)).join(" › ") || "The project";
  const [, within] = /^scenarios.*? sets ".*?": (.*)/s.exec(message) ?? [];
  return within ? `${place}: ${inPlainWords(within)}` : `${place}${colon} ${predicate(message)}`;
}

/** For a message that stands beside its field: "This is -4, but…". */
export function besideField({ message, line }: Pick<ProjectIssue, "message" | "line">): string {
  const rest = predicate(message);
  return `${line === undefined ? "" : `Line ${line}: `}${/^[a-z]/.test(rest) && leadingPath.test(message) ? "This " : ""}${rest}`;
}

/** For a message about a row of a table in a file, which has no field on the page. */
export const inTable = ({ message, line }: Pick<ProjectIssue, "message" | "line">): string =>
  `${line === undefined ? "" : `Line ${line} of the file: `}${inPlainWords(message)}`;

/** Free text, with the keys that it mentions written as their labels. */
export function withoutKeys(text: string): string {
  return text.replace(bareKey, (_, key: string) => `“${indicatorLabel(key) ?? labelOf(key)}”`);
}

export function hintOf({ description, unit }: Schema): string | undefined {
  const words = description?.replace("1 per unit", "100% of the voltage");
  return words && withoutKeys(isShare(unit) ? inPercent(words) : words);
}
