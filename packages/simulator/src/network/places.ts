// Coordinates of buses, and the lengths that follow from them.
import type { Bus } from "./types.js";

type Place = Pick<Bus, "x" | "y" | "latitude" | "longitude">;

/** The WGS 84 ellipsoid: its radius at the equator in km, and its eccentricity squared. */
const [EQUATOR, ECCENTRICITY] = [6378.137, 0.00669437999014];
const RADIANS = Math.PI / 180;

/** km east and north from one place to another, if both have coordinates of one kind. */
export function offsetBetween(from: Place, to: Place): [number, number] | undefined {
  if ([from.x, from.y, to.x, to.y].every(Number.isFinite)) return [to.x! - from.x!, to.y! - from.y!];
  if (![from.latitude, from.longitude, to.latitude, to.longitude].every(Number.isFinite)) return undefined;
  // Over the span of a feeder the ground is flat, and scaled by the ellipsoid's two radii of curvature halfway.
  const middle = ((from.latitude! + to.latitude!) / 2) * RADIANS;
  const squash = 1 - ECCENTRICITY * Math.sin(middle) ** 2;
  const degreesEast = to.longitude! - from.longitude!;
  const east = (degreesEast - 360 * Math.round(degreesEast / 360)) * RADIANS;
  const north = (to.latitude! - from.latitude!) * RADIANS;
  return [
    (east * EQUATOR * Math.cos(middle)) / Math.sqrt(squash),
    (north * EQUATOR * (1 - ECCENTRICITY)) / squash ** 1.5,
  ];
}

/** The straight distance in km, if both have coordinates of one kind. */
export function distanceBetween(from: Place, to: Place): number | undefined {
  const offset = offsetBetween(from, to);
  return offset && Math.hypot(...offset);
}
