import type { ComponentChildren, JSX } from "preact";
import { useId, useLayoutEffect, useRef } from "preact/hooks";

interface DialogProps {
  readonly title: string;
  readonly onClose: () => void;
  /** The buttons after the one that closes it. */
  readonly actions?: ComponentChildren;
  readonly children: ComponentChildren;
}

/** A modal dialog, open for as long as it is rendered. */
export function Dialog({ title, onClose, actions, children }: DialogProps): JSX.Element {
  const dialog = useRef<HTMLDialogElement>(null);
  const heading = useId();
  useLayoutEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dialog.current!.showModal();
    // Reading starts at the top, whatever is drawn later.
    document.getElementById(heading)!.focus();
    return () => void requestAnimationFrame(() => opener?.focus({ preventScroll: true }));
  }, []);
  return (
    <dialog ref={dialog} aria-labelledby={heading} onClose={onClose}>
      <div class="stack">
        <h2 id={heading} tabindex={-1}>
          {title}
        </h2>
        {children}
        <footer class="row">
          <button onClick={onClose}>{actions ? "Cancel" : "Close"}</button>
          {actions}
        </footer>
      </div>
    </dialog>
  );
}
