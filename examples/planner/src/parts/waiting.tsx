import type { JSX } from "preact";
import { failure, progress, stage } from "../state/answer.js";

/** Stands where something is not yet drawn, and says what it waits for. */
export function Waiting({ isSized }: { isSized: boolean }): JSX.Element {
  if (!isSized && failure.value) return <p class="waiting soft">This shows once the project can be sized.</p>;
  const words = isSized ? "Drawing…" : "Sizing the microgrid…";
  const isKnown = !isSized && stage.value !== "final" && progress.value > 0;
  return (
    <div class="waiting soft">
      {words}
      {isKnown ? <progress key="known" aria-label={words} value={progress.value} /> : <progress aria-label={words} />}
    </div>
  );
}
