import type { ComponentChildren, JSX } from "preact";
import { ProjectForm } from "../forms/project-form.js";
import type { Schema } from "../forms/schema.js";
import { Disclosure } from "../parts/disclosure.js";

interface SettingsProps {
  readonly summary: string;
  readonly urgent: boolean;
  /** The words on the button that takes the subject out of the project. */
  readonly removal?: string;
  readonly onRemove: () => void;
  readonly children: (schema: Schema) => ComponentChildren;
}

/** The form behind a view, above what it changes. */
export function Settings({ summary, urgent, removal, onRemove, children }: SettingsProps): JSX.Element {
  return (
    <Disclosure class="settings" {...{ summary, urgent }}>
      <div class="fields">
        <ProjectForm>{children}</ProjectForm>
        {removal && (
          <div class="wide">
            <button onClick={onRemove}>{removal}</button>
          </div>
        )}
      </div>
    </Disclosure>
  );
}
