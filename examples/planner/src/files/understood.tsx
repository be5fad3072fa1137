// What was read, in figures by which a wrong column or unit is seen.
import { formatNumber } from "@mg/report";
import type { DataSource, Inspection } from "@mg/site";
import type { JSX } from "preact";
import { Disclosure } from "../parts/disclosure.js";
import { energy } from "../project/numbers.js";

export function sourceSummary({ kind, unit, yearly = 0, mean = 0, peak, column, fileUnit }: DataSource): string {
  const amount = (value: number): string => `${formatNumber(value)} ${unit}`;
  const total = kind === "load" ? energy(yearly) : `${formatNumber(yearly)} ${unit.replace("kW", "kWh")}`;
  const figures =
    kind === "power-curve"
      ? `Peak ${amount(peak)}.`
      : `${kind === "wind-speed" ? "Mean" : `${total} a year, mean`} ${amount(mean)}, peak ${amount(peak)}.`;
  return column === undefined ? figures : `${figures} From “${column}”, read in ${fileUnit}.`;
}

const formats: Partial<Record<Inspection["format"], string>> = {
  "pvgis-hourly": "PVGIS hourly data",
  "pvgis-tmy": "A PVGIS typical year",
  "sam-wind": "SAM wind data",
  "nasa-power": "NASA POWER data",
  "open-meteo": "Open-Meteo data",
  "power-curve": "A power curve",
  "renewables-ninja": "Renewables.ninja data",
  nem12: "NEM12 meter data",
  pvwatts: "PVWatts data",
  delimited: "A text table",
  xlsx: "A workbook",
};

export function Understood({ inspection }: { inspection: Inspection }): JSX.Element {
  const { format, steps, timestep, first, last, site, timezone, columns } = inspection;
  const step = timestep && (timestep < 1 ? `${formatNumber(60 * timestep)} min` : `${formatNumber(timestep)} h`);
  const facts = [
    `${formats[format] ?? `${format.toUpperCase()} data`} of ${formatNumber(steps)} rows`,
    step && `${step} apart`,
    // A typical year takes each month from another year, so its first and last dates mean little.
    first &&
      !/tmy|epw/.test(format) &&
      `from ${first} to ${last}${timezone ? ` (${timezone})` : ""}`.replace(/(?<=\d)T(?=\d)/g, " "),
    site && `at ${formatNumber(site.latitude, 4)}°, ${formatNumber(site.longitude, 4)}°`,
  ];
  return (
    <div>
      <p>{facts.filter(Boolean).join(", ")}.</p>
      <Disclosure
        summary={`${columns.length} column${columns.length > 1 ? "s" : ""} of numbers`}
        urgent={columns.length <= 4}
      >
        <div class="scroll" tabindex={0} role="region" aria-label="Columns">
          <table>
            <thead>
              <tr>
                {["Column", "Unit", "Lowest", "Mean", "Highest"].map((heading) => (
                  <th key={heading}>{heading}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {columns.map(({ name, unit, min, mean, max }, index) => (
                <tr key={index}>
                  <th scope="row">{name}</th>
                  <td>{unit ?? "not stated"}</td>
                  {[min, mean, max].map((value, place) => (
                    <td key={place}>{value === null ? "–" : formatNumber(value)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </Disclosure>
    </div>
  );
}
