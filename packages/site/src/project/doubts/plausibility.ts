import type { Warning } from "@mg/simulator";
import type { Steps } from "../../align/align.js";
import { count, figure } from "../../text.js";
import { day, describeDuration, hour, startOfDay } from "../../time.js";
import type { DataSource } from "../types.js";

/** Warnings for values that are possible, but more often come from a wrong unit, column or zone. */
export function doubts(
  { kind, yearly = 0, mean = 0, peak, origin }: DataSource,
  values: Float64Array,
  { times, step }: Steps,
): Warning[] {
  const days = (times.length * step) / day;
  const found: string[] = [];
  if (kind === "load" && peak > 1e6)
    found.push(`The peak is ${figure(peak)} kW, that of a large grid. Check the unit.`);
  if (kind === "load" && peak > 50 * mean && days >= 7)
    found.push(`The peak, ${figure(peak)} kW, is ${figure(peak / mean, 2)} times the mean. Check for a stray value.`);
  if (kind === "wind-speed" && days >= 28 && (mean > 13 || peak > 60))
    found.push(`The mean is ${figure(mean, 3)} m/s and the peak ${figure(peak, 3)}. Check the unit: it may be km/h.`);
  if ((kind === "output" || kind === "solar-output") && peak > 1.3)
    found.push(`The output reaches ${figure(peak, 3)} kW for each kW installed. Check the unit and the plant's size.`);
  if (kind === "solar-output" || kind === "irradiance") {
    const [low, high, unit] = kind === "irradiance" ? [500, 3500, "kWh/m²"] : [400, 2900, "kWh/kW"];
    if (days >= 360 && (yearly < low || yearly > high))
      found.push(
        `The yield is ${figure(yearly)} ${unit} a year, where ${low} to ${figure(high)} is usual. Check the unit and the plant's size.`,
      );
    const noon = days >= 7 && step <= 3 * hour && origin !== "constant" ? meanTimeOfDay(values, times, step) : 12;
    if (Math.abs(noon - 12.25) > 2.5)
      found.push(
        `The sunshine centres on ${figure(noon, 3)} h local time, far from noon. Check \`timezone\`, unless the panels face east or west.`,
      );
  }
  return found.map((message) => ({ code: "implausible", message }));
}

/** The hour of the day about which the values are centred. */
function meanTimeOfDay(values: Float64Array, times: Float64Array, step: number): number {
  let [sine, cosine] = [0, 0];
  values.forEach((value, index) => {
    const angle = (2 * Math.PI * (times[index] + step / 2 - startOfDay(times[index]))) / day;
    sine += value * Math.sin(angle);
    cosine += value * Math.cos(angle);
  });
  return 12 + (12 * Math.atan2(-sine || 0, -cosine || 0)) / Math.PI;
}

/** A warning for a load that does not cover each season equally. Only a file is `dated`, and can be cut to a year. */
export function coverage({ times, step }: Steps, dated: boolean): Warning[] {
  const days = (times.length * step) / day;
  const years = Math.round(days / 365.25);
  if (years > 0 && Math.abs(days - 365.25 * years) < 3 + years / 4) return [];
  const remedy =
    days > 366 && dated
      ? " To take one calendar year, set `year`."
      : days <= 1
        ? " Only that day's weather is used. For a typical day, give its 24 hours as the `shape` of a `monthly` load."
        : "";
  const span =
    days < 1
      ? describeDuration(times.length * step)
      : count(days < 100 ? Number(days.toPrecision(3)) : Math.round(days), "day");
  return [
    {
      code: "part-year",
      message: `The load covers ${span} and is scaled to a year, so the seasons do not count equally.${remedy}`,
    },
  ];
}

/** A warning for steps so long that they average away the peaks and the nights. */
export function resolution({ step }: Steps): Warning[] {
  if (step <= 3 * hour) return [];
  return [
    {
      code: "coarse-step",
      message: `There is one value for ${describeDuration(step)}, which hides the peaks and the nights, so batteries and generators come out too small. Use hourly data, or \`monthly\` averages with a \`shape\`.`,
    },
  ];
}
