// The list of the kinds of component. A new kind is one file in this folder, and its entries here.
import { type Battery, battery } from "./battery.js";
import { type Converter, converter } from "./converter.js";
import { type Generator, generator } from "./generator.js";
import type { Kind } from "./kind.js";
import { type Photovoltaic, photovoltaic } from "./photovoltaic.js";
import { type Renewable, renewable } from "./renewable.js";
import { type Wind, wind } from "./wind.js";

/** Any component. `S` is the type of its prices, and `Size` that of its size. */
export type Component<S = number, Size = S> =
  | Photovoltaic<S, Size>
  | Wind<S, Size>
  | Renewable<S, Size>
  | Battery<S, Size>
  | Generator<S, Size>
  | Converter<S, Size>;

export const kinds = [photovoltaic, wind, renewable, battery, generator, converter] as readonly Kind<{
  type: string;
}>[];
