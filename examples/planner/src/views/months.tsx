import type { JSX } from "preact";
import { chosenOf, Drawing, useDrawing } from "./drawing.js";
import { momentOf, MomentPicker } from "./moment.js";

export function Months(): JSX.Element {
  const { value, failure, sizer } = useDrawing("months", (sized) => ({ ...chosenOf(sized), ...momentOf(sized) }));
  const note = "What rises above the load went into the batteries, was lost, or was surplus.";
  return (
    <Drawing title="Where the energy comes from" svg={value} height={370} {...{ note, failure, sizer }}>
      <MomentPicker />
    </Drawing>
  );
}
