import { cosIncidence, defaultAzimuth, defaultTilt, orientPanel } from "../solar/panel.js";
import { degree, ephemeris, sunDirection } from "../solar/sun-position.js";
import { daysInYear, hoursInYear } from "./calendar.js";

/** Relative light at noon on a day when the sun does not rise. */
const twilight = 0.01;

/**
 * Relative light on a panel that faces the equator, for each hour of a cloudless year; the best hour is 1. The beam
 * weakens with air mass as in Meinel and Meinel (1976), and the sky adds a little.
 */
export function clearSky(latitude: number, noon: number): Float64Array {
  const panel = orientPanel(defaultTilt(latitude), defaultAzimuth(latitude));
  const light = new Float64Array(hoursInYear);
  const hourAngles = Array.from({ length: 24 }, (_, hour) => 15 * degree * (hour + 0.5 - noon));
  let best = 0;
  for (let day = 0; day < daysInYear; day++) {
    const { declination } = ephemeris(Date.UTC(2001, 0, 1 + day, 12));
    let sunlit = false;
    hourAngles.forEach((hourAngle, hour) => {
      const sun = sunDirection(declination, hourAngle, latitude * degree);
      if (sun.up <= 0) return;
      sunlit = true;
      const value = 0.7 ** (sun.up ** -0.678) * cosIncidence(panel, sun) + 0.08 * Math.sqrt(sun.up);
      light[24 * day + hour] = value;
      best = Math.max(best, value);
    });
    if (sunlit) continue;
    hourAngles.forEach((angle, hour) => (light[24 * day + hour] = twilight * Math.max(0, 4 * Math.cos(angle) - 3)));
  }
  return light.map((value) => value / best);
}
