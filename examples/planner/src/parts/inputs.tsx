import type { InputHTMLAttributes, JSX, TextareaHTMLAttributes } from "preact";
import { useState } from "preact/hooks";

interface TypingProps {
  /** What shows while nobody types. */
  readonly text: string;
  readonly onText: (text: string) => void;
}

/** Holds the text still while it has the focus: neither "0." nor a selection may be replaced by a new value. */
function useTyping({ text, onText }: TypingProps): {
  value: string;
  onInput: (event: { currentTarget: { value: string } }) => void;
  onFocus: () => void;
  onBlur: () => void;
} {
  const [typed, setTyped] = useState<string>();
  return {
    value: typed ?? text,
    onInput: ({ currentTarget: { value } }) => {
      setTyped(value);
      onText(value);
    },
    onFocus: () => setTyped(text),
    onBlur: () => setTyped(undefined),
  };
}

type InputProps = Pick<
  InputHTMLAttributes,
  "id" | "class" | "placeholder" | "inputMode" | "aria-label" | "aria-invalid" | "aria-describedby"
>;

export function TextInput({ text, onText, ...rest }: TypingProps & InputProps): JSX.Element {
  return <input type="text" autocomplete="off" spellcheck={false} {...rest} {...useTyping({ text, onText })} />;
}

export function TextArea({ text, onText, ...rest }: TypingProps & TextareaHTMLAttributes): JSX.Element {
  return <textarea spellcheck={false} {...rest} {...useTyping({ text, onText })} />;
}

interface RangeProps {
  readonly id?: string;
  readonly label?: string;
  readonly value: number;
  readonly min: number;
  readonly max: number;
  readonly step: number;
  /** The value in words, for screen readers. */
  readonly spoken: string;
  readonly color?: string;
  readonly solid?: boolean;
  readonly onValue: (value: number) => void;
}

export const shareOf = (value: number, min: number, max: number): number =>
  max > min ? Math.max(0, Math.min(1, (value - min) / (max - min))) : 0;

export function Range({ label, spoken, color, solid, onValue, value, ...rest }: RangeProps): JSX.Element {
  return (
    <input
      type="range"
      {...rest}
      value={value}
      aria-label={label}
      aria-valuetext={spoken}
      style={{ "--share": shareOf(value, rest.min, rest.max), "--fill": color, "--thumb": solid ? color : undefined }}
      onInput={({ currentTarget }) => onValue(currentTarget.valueAsNumber)}
    />
  );
}
