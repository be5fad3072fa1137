import type { SeriesField } from "@mg/simulator/internal";
import type { Quantity } from "./units.js";

/** The quantities that each kind of series may be given in, and spellings to suggest. */
export const unitsOf: Record<SeriesField["kind"], { quantities: Quantity[]; examples: string[] }> = {
  load: { quantities: ["kW"], examples: ["W", "kW", "MW", "Wh", "kWh", "MWh", "kWh/day"] },
  "solar-output": {
    quantities: ["kW/kW", "kW"],
    examples: ["kW/kWp", "W/kWp", "kWh/kWp/day", "%", "W", "kW", "MW", "kWh"],
  },
  output: { quantities: ["kW/kW", "kW"], examples: ["kW/kW", "W/kW", "%", "W", "kW", "MW", "kWh"] },
  irradiance: { quantities: ["kW/m²"], examples: ["W/m2", "kW/m2", "Wh/m2", "kWh/m2/day", "MJ/m2"] },
  "wind-speed": { quantities: ["m/s"], examples: ["m/s", "km/h", "mph", "knots"] },
};
