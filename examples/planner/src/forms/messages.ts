// The libraries' messages name fields as a project file does. The page names them as its forms do.
import { nameOf } from "@mg/simulator";
import type { ProjectIssue } from "@mg/site";
import { work } from "../state/work.js";
import { indicatorLabel, labelOf, type Schema } from "./schema.js";

/** A path at the start of a message, as in `components[1].hubHeight ("Wind") is` or `load (meter.csv): `. */
const leadingPath =
  /^(?:components\[(\d+)\]\.?|(?=(?:load|site|project|dispatch|constraints|name|currency|minimize|maximize)\b))([\w.[\]]*)(?: \(".*?"\)| \(.*?\)(?=:))?(:?) /;

const bareKey = /`?\b(npc|m(?:in|ax)imize|[a-z]{3,}(?:[A-Z][a-z]+)+)\b`?/g;

/** The ways to write a missing field in a file, which are of no use to someone who has a form. */
const syntaxHelp = /(?<=is missing); it must be .*\{.*/;

const withLabels = (text: string): string =>
  text.replace(syntaxHelp, ".").replace(/`(?:site\.|project\.)?(\w+)`/g, (_, key: string) => `“${labelOf(key)}”`);

/** For a message that stands away from its field: "Wind › Hub height is -4, but…". */
export function inPlainWords(message: string): string {
  const { components } = work.value.project;
  const named = message.replace(leadingPath, (_, index: string | undefined, rest: string, colon: string) => {
    const component = components[Number(index)] as (typeof components)[number] | undefined;
    const keys = (rest.match(/[a-z]\w*/gi) ?? []).filter((key) => !["constraints", "project"].includes(key));
    const labels = [
      ...(component ? [nameOf(component)] : []),
      ...keys.map((key) => indicatorLabel(key) ?? labelOf(key)),
    ];
    return `${labels.join(" › ") || "The project"}${colon} `;
  });
  return withLabels(named);
}

/** For a message that stands beside its field: "This is -4, but…". */
export function besideField({ message, line }: Pick<ProjectIssue, "message" | "line">): string {
  const rest = withLabels(message.replace(leadingPath, ""));
  return `${line === undefined ? "" : `Line ${line}: `}${/^[a-z]/.test(rest) && leadingPath.test(message) ? "This " : ""}${rest}`;
}

/** Free text, with the keys that it mentions written as their labels. */
export function withoutKeys(text: string): string {
  return text.replace(bareKey, (_, key: string) => `“${indicatorLabel(key) ?? labelOf(key)}”`);
}

export const hintOf = ({ description }: Schema): string | undefined => description && withoutKeys(description);
