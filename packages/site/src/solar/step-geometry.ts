import { cosIncidence, transmission, type Panel } from "./panel.js";
import { degree, ephemeris, sunDirection } from "./sun-position.js";

/** Means over one step, in which moments without sun count as 0. */
export interface StepGeometry {
  /** Irradiance above the atmosphere, kW/m². */
  readonly extraterrestrial: number;
  /** Share of the step with the sun up. */
  readonly daylight: number;
  readonly cosZenith: number;
  readonly cosIncidence: number;
  /** The cosine of incidence times the share that passes the glass. */
  readonly transmitted: number;
}

const samplesPerHour = 6;

/**
 * Follows the sun through a step. Its position at the middle alone would be wrong for long steps, and for the step
 * of sunrise, whose light may all come after the middle.
 */
export function stepGeometry(
  time: number,
  timestep: number,
  site: { readonly latitude: number; readonly longitude: number },
  panel: Panel,
): StepGeometry {
  const { declination, hourAngle, extraterrestrial } = ephemeris(time);
  const samples = Math.ceil(timestep * samplesPerHour);
  const mean = { extraterrestrial, daylight: 0, cosZenith: 0, cosIncidence: 0, transmitted: 0 };
  for (let sample = 0; sample < samples; sample++) {
    const hours = ((sample + 0.5) / samples - 0.5) * timestep;
    const sun = sunDirection(declination, hourAngle + (site.longitude + 15 * hours) * degree, site.latitude * degree);
    if (sun.up <= 0) continue;
    const incidence = cosIncidence(panel, sun);
    mean.daylight += 1 / samples;
    mean.cosZenith += sun.up / samples;
    mean.cosIncidence += incidence / samples;
    mean.transmitted += (incidence * transmission(incidence)) / samples;
  }
  return mean;
}
