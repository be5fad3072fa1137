import type { SeriesField } from "@mg/simulator/internal";
import { partDoubts, sourceDoubts } from "../../read/meaning/parts.js";
import type { Column } from "../../read/table/columns.js";
import { namedColumns } from "../../read/table/named-columns.js";
import { loadCandidates, onlyOne, outputCandidates, windCandidates } from "../../read/meaning/pick.js";
import { DataError } from "../../read/types.js";
import { parseUnit } from "../../read/meaning/units.js";
import { quote } from "../../text.js";
import { columnSeries, type Reading, type ReadSeries } from "./column-series.js";
import { followSun, hasIrradiance, irradianceSeries, type Place, weatherSeries } from "./weather.js";

/** The heights that a wind component gives, m. */
export interface Heights {
  readonly measurementHeight?: number;
  readonly hubHeight?: number;
  readonly roughnessLength?: number;
  readonly shearExponent?: number;
}

/** The series of a kind in a file, and for wind the height at which it was measured. */
export function fileSeries(
  kind: SeriesField["kind"],
  reading: Reading,
  site: Place,
  heights: Heights,
): ReadSeries & { height?: number } {
  const { file, options, warnings } = reading;
  const { columns } = file;
  if (kind === "irradiance") return irradianceSeries(reading, site);
  const named = options.column === undefined ? undefined : namedColumns(columns, options.column, file.table.vacant);
  const read = (parts: Column[]): ReadSeries => columnSeries(parts, kind, reading);
  // A file's only column is taken whatever its name, once the user vouches for its unit.
  const vouched = columns.length === 1 && options.unit && !columns[0].excluded;
  const pick = (found: Column[], what: string): Column[] => {
    if (named) return named;
    const column = onlyOne(vouched ? columns : found, columns, what);
    warnings.push(...(kind === "load" ? partDoubts : sourceDoubts)(column, columns));
    return [column];
  };
  if (kind === "load") return read(named ?? pick(loadCandidates(columns), "load"));
  if (kind === "wind-speed") {
    const parts = pick(windCandidates(columns, heights.measurementHeight ?? heights.hubHeight ?? 10), "wind speed");
    // The speed of anything but wind has no height.
    if (heights.hubHeight === undefined) return read(parts);
    return { ...read(parts), height: heightOf(parts[0], reading, heights) };
  }
  const outputs = outputCandidates(columns);
  if (kind === "output") return read(pick(outputs, "output"));
  const onlyLight = named
    ? parseUnit(options.unit ?? named[0].unit ?? "")?.quantity === "kW/m²"
    : outputs.length === 0 && hasIrradiance(columns);
  if (!onlyLight) return followSun(read(pick(outputs, "solar output")), reading, site);
  warnings.push({
    code: "assumed-panels",
    message:
      "The file gives weather, not output, so usual panels were assumed. To choose them, use `{ weather, tilt, azimuth, losses }`.",
  });
  return weatherSeries(reading, {}, site);
}

function heightOf(
  { name, height }: Column,
  { file, warnings, notes }: Reading,
  { measurementHeight, hubHeight, roughnessLength, shearExponent }: Heights,
): number {
  const usual = file.facts.usualWindHeight;
  if (height !== undefined && measurementHeight !== undefined && Math.abs(height - measurementHeight) > 0.01 * height)
    throw new DataError(
      `${quote(name)} was measured at ${height} m, but \`measurementHeight\` is ${measurementHeight}. Correct it, or leave it out.`,
    );
  const used = measurementHeight ?? height ?? usual;
  if (used === undefined)
    throw new DataError(
      `The file does not say at what height ${quote(name)} was measured. Set \`measurementHeight\`, in m.`,
    );
  if (used !== hubHeight && (shearExponent ?? roughnessLength) === undefined)
    throw new DataError(
      `${quote(name)} was measured at ${used} m, and the hub is at ${hubHeight} m. Give \`shearExponent\` or \`roughnessLength\`.`,
    );
  if (used <= (roughnessLength ?? 0))
    throw new DataError(
      `${quote(name)} was measured at ${used} m, which must be above \`roughnessLength\`, ${roughnessLength}.`,
    );
  if (height === undefined && usual !== undefined && (used !== usual || usual < 10))
    warnings.push({
      code: "wind-height",
      message: `This kind of file gives wind at ${usual} m${usual < 10 ? ", too low to say much about a turbine" : ""}; it was taken to be at ${used} m.`,
    });
  notes.push(`Measured at ${used} m.`);
  return used;
}
