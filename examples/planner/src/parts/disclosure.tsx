import type { ComponentChildren, JSX } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";

interface DisclosureProps {
  readonly summary: ComponentChildren;
  /** Opens it, as when it holds a fault. Only the visitor closes it. */
  readonly urgent?: boolean;
  readonly class?: string;
  readonly children: ComponentChildren;
}

/** Detail on request. What is inside is drawn only while it is open. */
export function Disclosure({ summary, urgent = false, children, ...rest }: DisclosureProps): JSX.Element {
  const [open, setOpen] = useState(urgent);
  useLayoutEffect(() => void (urgent && setOpen(true)), [urgent]);
  return (
    <details {...rest} open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{summary}</summary>
      {open && children}
    </details>
  );
}
