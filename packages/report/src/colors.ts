import { type Component, nameOf } from "@mg/simulator";

/** What is needed of a component to name and colour it. */
export interface ComponentLabel {
  readonly type: Component["type"];
  readonly name?: string;
}

// Hues after Okabe and Ito's palette for colour-blind readers. Further components of a kind get nearby shades.
// Each stands out on a dark page too.
const SHADES: Record<Component["type"], readonly string[]> = {
  photovoltaic: ["#f0b429", "#a87400", "#fbe08a"],
  wind: ["#6ec1f0", "#3184b5", "#c0e4fa"],
  renewable: ["#2f5fd0", "#94a5f5", "#7f6ce0"],
  battery: ["#14a882", "#8fdcc0", "#4f8f35"],
  generator: ["#9e4e5e", "#d6a0b8", "#a862c4"],
};

export const SHEDDING = "#d54a00";
export const NEUTRAL = "#8c8c8c";
const SERIES = ["#2b83c6", "#e69f00", "#9e4e5e", "#14a882", "#d54a00", "#6ec1f0", "#cc79a7"];

/** The colour of the series at an index, where it is no component. */
export const seriesColor = (index: number): string => SERIES[index % SERIES.length];

/**
 * Each component's colour, by name, as every chart draws it: solar is yellow, wind light blue, other renewables dark
 * blue, batteries green and generators plum. The second and third of a kind get other shades; then the shades repeat.
 */
export function componentColors(components: readonly ComponentLabel[]): Record<string, string> {
  const seen = new Map<string, number>();
  return Object.fromEntries(
    components.map((component) => {
      const count = seen.get(component.type) ?? 0;
      seen.set(component.type, count + 1);
      const shades = SHADES[component.type];
      return [nameOf(component), shades[count % shades.length]];
    }),
  );
}
