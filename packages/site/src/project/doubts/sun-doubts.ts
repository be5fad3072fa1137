// Signs that a site or its panels are the wrong way round.
import type { Warning } from "@mg/simulator";
import { sunPosition } from "../../solar/index.js";
import { figure } from "../../text.js";

/** A warning for tilted panels that face the pole, far from the equator. All angles are in degrees. */
export function facingDoubts(latitude: number, tilt: number, azimuth: number): Warning[] {
  const poleward = Math.sign(latitude) * Math.cos((azimuth * Math.PI) / 180);
  if (Math.abs(latitude) < 15 || tilt < 10 || poleward < 0.7) return [];
  const [faced, equator] = latitude > 0 ? ["north", 180] : ["south", 0];
  return [
    {
      code: "implausible",
      message: `At latitude ${figure(latitude)}, an azimuth of ${figure(azimuth)}° faces ${faced}, away from the sun. \`azimuth\` is clockwise from north, so ${equator} faces the equator.`,
    },
  ];
}

/**
 * A warning for a file that has light while the sun is down.
 * @param times - UTC milliseconds at which each value of `light` is sampled.
 * @param timestep - Hours.
 */
export function daylightDoubts(
  times: Float64Array,
  light: Float64Array,
  timestep: number,
  latitude: number,
  longitude: number,
): Warning[] {
  if (timestep > 3) return [];
  // The sun climbs at most 15° an hour, so from lower than this it cannot rise within half a step.
  const night = -7.5 * timestep;
  let [dark, total] = [0, 0];
  light.forEach((value, slot) => {
    if (!(value > 0)) return;
    total += value;
    if (sunPosition(times[slot], latitude, longitude).elevation < night) dark += value;
  });
  if (dark <= 0.005 * total) return [];
  return [
    {
      code: "implausible",
      message: `At latitude ${figure(latitude)} and longitude ${figure(longitude)}, ${figure((100 * dark) / total, 2)}% of the file's sunshine falls at night. Check \`timezone\`, and the signs in \`site\`: south and west are negative.`,
    },
  ];
}
