import type { Warning } from "@mg/simulator";
import { describeOffset, parseZone, standardOffset } from "../align/zones.js";
import { figure } from "../text.js";
import { yearOf } from "../time.js";
import { kilometresBetween, nearby } from "./distance.js";
import type { Reading } from "./series/column-series.js";
import type { Site } from "./types.js";
import type { Place } from "./series/weather.js";

/**
 * The site's place and zone: as the project gives them, or else as its files show.
 * @param load - The load's file, if it has one. It is also among `readings`.
 * @param known - What other files of the project have shown, which comes before what these do.
 */
export function findPlace(
  site: Site,
  load: Reading | undefined,
  readings: readonly Reading[],
  warnings: Warning[],
  known?: Place,
): Place {
  const located = readings.filter(
    ({ file: { facts } }) => facts.latitude !== undefined && facts.longitude !== undefined,
  );
  const latitude = site.latitude ?? known?.latitude ?? located.at(0)?.file.facts.latitude;
  const longitude = site.longitude ?? known?.longitude ?? located.at(0)?.file.facts.longitude;
  for (const { file, warnings: own } of located) {
    const kilometres = kilometresBetween(file.facts, { latitude, longitude });
    if (kilometres > nearby)
      own.push({
        code: "far-from-site",
        message: `The file is for ${file.facts.latitude}, ${file.facts.longitude}, about ${figure(kilometres, 2)} km from the site.`,
      });
  }
  const stated = {
    ...(site.latitude !== undefined && { latitude }),
    ...(site.longitude !== undefined && { longitude }),
  };
  return {
    latitude,
    longitude,
    stated,
    offset: known?.offset ?? findOffset(site, load, readings, longitude, warnings),
  };
}

function findOffset(
  site: Site,
  load: Reading | undefined,
  readings: readonly Reading[],
  longitude: number | undefined,
  warnings: Warning[],
): number | undefined {
  const zone = site.timezone === undefined ? undefined : parseZone(site.timezone);
  if (zone) return standardOffset(zone, load?.timeline.yearKnown ? yearOf(load.timeline.start) : undefined);
  const stated = readings.map(({ file }) => file.facts.localOffset).find((offset) => offset !== undefined);
  // Australia's market time is kept in every state, whatever its clocks.
  if (stated !== undefined && load?.file.facts.format === "nem12" && load.options.timezone === undefined) return stated;
  // UTC is used all over the world, so it says nothing about where the site is.
  if (load && (load.timeline.offset || parseZone(load.options.timezone ?? load.file.facts.zone ?? "")?.name))
    return load.timeline.offset;
  if (stated !== undefined) return stated;
  const offsets = readings.map(({ timeline }) => timeline.offset);
  const borrowed = offsets.find(Boolean);
  const guess = borrowed ?? (longitude === undefined ? undefined : Math.round(longitude / 15) + 0);
  if (guess === undefined) return load?.timeline.offset;
  if (offsets.some((offset) => offset !== undefined))
    warnings.push({
      code: "assumed-timezone",
      message: `The site's standard time was taken to be ${describeOffset(guess)}, from ${borrowed ? "a data file's stamps" : "its longitude"}. If not, set \`site.timezone\`.`,
    });
  return guess;
}
