import { type Component, type KindInfo, kindOf, nameOf } from "@mg/simulator";

/** What is needed of a component to name and colour it. */
export interface ComponentLabel {
  readonly type: Component["type"];
  readonly name?: string;
}

// Hues after Okabe and Ito's palette for colour-blind readers. Further components of a kind get nearby shades.
// Each stands out on a dark page too. A kind with no shades of its own shares those of its role.
const SHADES: Partial<Record<Component["type"], readonly string[]>> & Record<KindInfo["role"], readonly string[]> = {
  photovoltaic: ["#f0b429", "#a87400", "#fbe08a"],
  wind: ["#6ec1f0", "#3184b5", "#c0e4fa"],
  source: ["#2f5fd0", "#94a5f5", "#7f6ce0"],
  storage: ["#14a882", "#8fdcc0", "#4f8f35"],
  dispatchable: ["#9e4e5e", "#d6a0b8", "#a862c4"],
  converter: ["#5b7c99", "#8aa5bd"],
};

export const SHEDDING = "#d54a00";
export const LOSSES = "#5b7c99";
export const NEUTRAL = "#8c8c8c";
const SERIES = ["#2b83c6", "#e69f00", "#9e4e5e", "#14a882", "#d54a00", "#6ec1f0", "#cc79a7"];

/** The colour of the series at an index, where it is no component. */
export const seriesColor = (index: number): string => SERIES[index % SERIES.length];

/**
 * Each component's colour, by name, as every chart draws it: solar is yellow, wind light blue, other renewables dark
 * blue, batteries green and generators plum. The second and third of a kind get other shades; then the shades repeat.
 */
export function componentColors(components: readonly ComponentLabel[]): Record<string, string> {
  const seen = new Map<readonly string[], number>();
  return Object.fromEntries(
    components.map((component) => {
      const shades = SHADES[component.type] ?? SHADES[kindOf(component).role];
      const count = seen.get(shades) ?? 0;
      seen.set(shades, count + 1);
      return [nameOf(component), shades[count % shades.length]];
    }),
  );
}
