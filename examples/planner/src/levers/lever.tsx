import { formatNumber } from "@mg/report";
import type { JSX } from "preact";
import { useId, useRef } from "preact/hooks";
import { Range } from "../parts/inputs.js";
import { Readout } from "../parts/readout.js";
import { roundUp, tidy } from "../project/numbers.js";

interface LeverProps {
  readonly label: string;
  readonly unit: string;
  /** Not a number while its field has a fault. */
  readonly value: unknown;
  /** The slider's ends and step, or each value at which it stops. */
  readonly scale: readonly [min: number, max: number, step: number] | { readonly stops: readonly number[] };
  /** What may be typed, which can lie beyond the slider's ends. */
  readonly least?: number;
  readonly most?: number;
  readonly onValue: (value: number) => void;
}

/** A slider with its name, and its value as a number that can be typed. */
export function Lever({ label, unit, value, scale, least = 0, most, onValue }: LeverProps): JSX.Element {
  const id = useId();
  const number = typeof value === "number" ? value : undefined;
  const text = number === undefined ? "" : formatNumber(number, 6);
  const stops = "stops" in scale ? scale.stops : undefined;
  const [min, max, step] = "stops" in scale ? [0, scale.stops.length - 1, 1] : scale;
  return (
    <div class="lever">
      <label class="clip" for={id}>
        {label}
      </label>
      <Readout label={`${label}, ${unit}`} text={text} least={least} most={most} onValue={onValue} />
      <span>{unit}</span>
      <Range
        {...{ id, min, max, step }}
        value={stops ? stops.findLastIndex((stop) => stop <= (number ?? 0)) : (number ?? min)}
        spoken={`${text} ${unit}`}
        onValue={(position) => onValue(stops?.[position] ?? tidy(position))}
      />
    </div>
  );
}

/** A lever whose scale suits the price in any currency. Sliding never changes the scale. */
export function PriceLever({ onValue, ...props }: Omit<LeverProps, "scale">): JSX.Element {
  const price = typeof props.value === "number" && props.value > 0 ? props.value : undefined;
  const { current: scale } = useRef({ max: 0, lastSet: NaN });
  if (!scale.max || (price && (price > scale.max || (price < scale.max / 10 && price !== scale.lastSet))))
    scale.max = Number((2.5 * (price ?? 1)).toPrecision(1));
  const set = (value: number): void => onValue((scale.lastSet = value));
  return <Lever {...props} scale={[0, scale.max, roundUp(scale.max / 300)]} onValue={set} />;
}
