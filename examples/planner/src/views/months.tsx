import type { JSX } from "preact";
import { Drawing, useDrawing } from "./drawing.js";

export function Months(): JSX.Element {
  const { value, failure, sizer } = useDrawing("months");
  const note = "What rises above the load went into the batteries, or was surplus.";
  return <Drawing title="Where the energy comes from" svg={value} height={370} {...{ note, failure, sizer }} />;
}
