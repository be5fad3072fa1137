import { checkNumber, checkSeries, instants, latitudes, longitudes, type Range } from "./check.js";
import { reflect, splitSky, transpose } from "./irradiance.js";
import { cellTemperature, defaultAzimuth, defaultTilt, moduleOutput, orientPanel } from "./panel.js";
import { stepGeometry } from "./step-geometry.js";
import type { SolarArray, SolarWeather } from "./types.js";

// Pyranometers read a little under 0 at night.
const irradiance: Range = { min: -0.05, max: 2, unit: "kW/m²", hint: "If it is in W/m², divide it by 1,000." };
const seriesRanges = {
  times: instants,
  globalHorizontal: irradiance,
  directNormal: irradiance,
  diffuseHorizontal: irradiance,
  inPlane: irradiance,
  temperature: { min: -95, max: 70, unit: "°C" },
  windSpeed: { min: 0, max: 120, unit: "m/s" },
} satisfies Partial<Record<keyof SolarWeather, Range>>;

function checkWeather(weather: SolarWeather): void {
  if (weather.times?.length === undefined) throw new TypeError("times is missing; give one instant for each step.");
  checkNumber("timestep", weather.timestep, { min: 0.0001, max: 24, unit: "hours" });
  for (const [field, range] of Object.entries(seriesRanges)) {
    const values = weather[field as keyof typeof seriesRanges];
    if (values !== undefined) checkSeries(field, values, weather.times.length, range);
  }
  if (!weather.inPlane && !weather.globalHorizontal && !(weather.directNormal && weather.diffuseHorizontal)) {
    throw new TypeError(
      "The weather lacks irradiance; give inPlane, globalHorizontal, or both directNormal and diffuseHorizontal.",
    );
  }
}

const lightAt = (series: ArrayLike<number> | undefined, step: number): number | undefined =>
  series && Math.max(0, series[step]);

/**
 * Output of a photovoltaic array in each step of the weather, in kW per kW installed.
 *
 * The published models, in order: sun position (Michalsky, 1988); diffuse share, when only the global irradiance is
 * given (Erbs, Klein and Duffie, 1982); light on the tilted plane, with a ground albedo of 0.2 (Reindl, Beckman and
 * Duffie, 1990); reflection (Martin and Ruiz, 2001); cell temperature (Faiman, 2008); efficiency of crystalline
 * silicon (Huld et al., 2011). Shade, snow, trackers and inverter clipping are left out.
 */
export function solarOutput(weather: SolarWeather, array: SolarArray): Float64Array {
  const { latitude, longitude, tilt = defaultTilt(latitude), azimuth = defaultAzimuth(latitude) } = array;
  const { losses = 0.14 } = array;
  checkNumber("latitude", latitude, latitudes);
  checkNumber("longitude", longitude, longitudes);
  checkNumber("tilt", tilt, { min: 0, max: 90, unit: "degrees" });
  checkNumber("azimuth", azimuth, { min: 0, max: 360, unit: "degrees", hint: "North is 0, east 90, south 180." });
  checkNumber("losses", losses, { min: 0, max: 1, hint: "Write 14% as 0.14." });
  checkWeather(weather);

  const panel = orientPanel(tilt, azimuth);
  const output = new Float64Array(weather.times.length);
  for (let step = 0; step < output.length; step++) {
    const inPlane = lightAt(weather.inPlane, step);
    const global = lightAt(weather.globalHorizontal, step);
    const direct = lightAt(weather.directNormal, step);
    const diffuse = lightAt(weather.diffuseHorizontal, step);
    if ((inPlane ?? global ?? direct! + diffuse!) === 0) continue;

    const sun = stepGeometry(weather.times[step], weather.timestep, array, panel);
    const { incident, absorbed } =
      inPlane === undefined
        ? transpose(splitSky(sun, global, direct, diffuse), sun, panel)
        : reflect(inPlane, sun, panel);
    // Heat and efficiency follow the light while it shines, which in a step of many hours is not its mean.
    const lit = weather.timestep > 1 ? Math.max(sun.daylight, 1 / weather.timestep, incident) : 1;
    const cell = cellTemperature(incident / lit, weather.temperature?.[step] ?? 20, weather.windSpeed?.[step] ?? 2);
    output[step] = lit * moduleOutput(absorbed / lit, cell) * (1 - losses);
  }
  return output;
}
