import { formatNumber } from "@mg/report";
import type { JSX } from "preact";
import { useId, useState } from "preact/hooks";
import { readNumber } from "../project/numbers.js";
import { TextInput } from "./inputs.js";

interface ReadoutProps {
  readonly label: string;
  readonly text: string;
  readonly least: number;
  readonly most?: number;
  readonly onValue: (value: number) => void;
}

/** The number beside a slider, which can also be typed. What is out of range is refused on the spot. */
export function Readout({ label, text, least, most = Infinity, onValue }: ReadoutProps): JSX.Element {
  const [refused, setRefused] = useState(false);
  const id = useId();
  const take = (typed: string): void => {
    const value = readNumber(typed);
    const allowed = typeof value === "number" && value >= least && value <= most;
    setRefused(!allowed && value !== undefined);
    if (allowed) onValue(value);
  };
  return (
    <div class="anchor" onFocusOut={() => setRefused(false)}>
      <TextInput
        class="readout"
        inputMode="decimal"
        aria-label={label}
        aria-invalid={refused}
        aria-describedby={refused ? id : undefined}
        text={text}
        onText={take}
      />
      {refused && (
        <p id={id} class="note fault" role="alert">
          Type a number from {formatNumber(least)} {most === Infinity ? "up" : `to ${formatNumber(most)}`}, such as 1.5.
        </p>
      )}
    </div>
  );
}
