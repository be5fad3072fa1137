// A list whose entries are groups of fields, such as classes of customers, additions or lines.
import { Fragment, type JSX } from "preact";
import { useContext, useState } from "preact/hooks";
import { Icon } from "../parts/icon.js";
import { type Path, samePath, startsWith, valueAt } from "../project/paths.js";
import { Form } from "./context.js";
import { Faults } from "./field.js";
import { besideField } from "./messages.js";
import { labelOf } from "./schema.js";

/** A feeder may have thousands of lines. */
const PAGE = 20;

const entryNames: Record<string, string> = {
  additions: "purchase",
  buses: "bus",
  cables: "cable",
  deferrable: "load that can wait",
  lines: "line",
  scenarios: "future",
  sum: "class",
};

interface ItemsProps {
  readonly path: Path;
  /** The fields of one entry. */
  readonly children: (path: Path) => JSX.Element;
}

export function Items({ path, children }: ItemsProps): JSX.Element {
  const { root, set, issues, newEntry } = useContext(Form);
  const [shown, setShown] = useState(PAGE);
  // After a removal, no entry may keep what the one before it remembered.
  const [removals, setRemovals] = useState(0);
  const given = valueAt(root, path);
  const entries: unknown[] = Array.isArray(given) ? given : [];
  const word = entryNames[String(path.at(-1))] ?? labelOf(String(path.at(-1)));
  const isShown = (index: number): boolean =>
    index < shown || index === entries.length - 1 || issues.some((issue) => startsWith(issue.path, [...path, index]));
  const hidden = entries.filter((_, index) => !isShown(index)).length;
  const remove = (index: number, button: HTMLElement): void => {
    button.closest(".items")!.querySelector<HTMLElement>(":scope > .row > button")!.focus({ preventScroll: true });
    setRemovals(removals + 1);
    set(path, entries.length > 1 ? entries.toSpliced(index, 1) : undefined);
  };
  return (
    <div class="items wide">
      {entries.map((entry, index) => {
        const name = `${word} ${String(valueAt(entry, ["name"]) ?? index + 1)}`;
        return (
          isShown(index) && (
            <div key={`${removals} ${index}`} class="item" role="group" aria-label={name}>
              <div class="fields">{children([...path, index])}</div>
              <button
                class="quiet"
                aria-label={`Remove ${name}`}
                title="Remove"
                onClick={({ currentTarget }) => remove(index, currentTarget)}
              >
                <Icon name="remove" />
              </button>
            </div>
          )
        );
      })}
      <Faults texts={issues.filter((issue) => samePath(issue.path, path)).map(besideField)} />
      <div class="row">
        <button onClick={() => set(path, [...entries, newEntry?.(path) ?? {}])}>
          <Icon name="add" /> Add a {word}
        </button>
        {hidden > 0 && (
          <Fragment>
            <span class="soft">{hidden} more are not shown.</span>
            <button class="link" onClick={() => setShown(shown + 5 * PAGE)}>
              Show more
            </button>
          </Fragment>
        )}
      </div>
    </div>
  );
}
