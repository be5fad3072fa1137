import type { Site } from "./types.js";

/** Weather measured within this many km is the site's own. */
export const nearby = 150;

/** Roughly, and NaN unless both places are known. */
export function kilometresBetween({ latitude = NaN, longitude = NaN }: Site, site: Site): number {
  const east = (((longitude - site.longitude! + 540) % 360) - 180) * Math.cos((site.latitude! * Math.PI) / 180);
  return 111 * Math.hypot(latitude - site.latitude!, east);
}
