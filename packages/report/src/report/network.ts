import type { NetworkExtreme, NetworkResult } from "@mg/simulator";
import { networkMap } from "../charts/network-map.js";
import { voltageProfileChart } from "../charts/voltage-profile.js";
import { formatNumber, formatShare } from "../format.js";
import type { Block, Highlight, Section } from "../page.js";
import { cableTable } from "../tables/network.js";
import { clockOf, formatDay } from "../timeline.js";
import { figure } from "./figure.js";
import type { ReportInput } from "./input.js";

/** A longer list of lines belongs in a spreadsheet. */
const MOST_LINES = 200;

/** Such as "3 Mar, 19:00, year 15". */
function whenOf({ problem, calendar, result }: ReportInput, { step, year, scenario }: NetworkExtreme): string {
  const time = clockOf({ ...calendar, timestep: problem.project.timestep })(step);
  const parts = [formatDay(time), new Date(time).toISOString().slice(11, 16), result.years && `year ${year}`, scenario];
  return parts.filter(Boolean).join(", ");
}

function highlightsOf(input: ReportInput, { buses, lines, extremes }: NetworkResult): Highlight[] {
  const { lineLosses, servedEnergy } = input.result.indicators;
  const [lowest, highest] = [extremes.minVoltage, extremes.maxVoltage].map(({ place }) =>
    buses.find(({ name }) => name === place)!,
  );
  const loading = lines.find(({ name }) => name === extremes.maxLoading.place)?.maxLoading;
  const extreme = (label: string, value: string, at: NetworkExtreme): Highlight => ({
    label,
    value,
    note: `${at.place}; ${whenOf(input, at)}`,
  });
  return [
    extreme("Lowest voltage", formatShare(lowest.minVoltage), extremes.minVoltage),
    ...(highest.maxVoltage > 1
      ? [extreme("Highest voltage", formatShare(highest.maxVoltage, 4), extremes.maxVoltage)]
      : []),
    ...(loading ? [extreme("Highest loading", formatShare(loading), extremes.maxLoading)] : []),
    {
      label: "Lost in the lines",
      value: `${formatNumber(lineLosses)} kWh a year`,
      note: servedEnergy ? `${formatShare(lineLosses / servedEnergy, 2)} of the energy served` : undefined,
    },
  ];
}

function lineBlock({ buses, lines }: NetworkResult): Block {
  const voltages = new Map(buses.map(({ name, minVoltage }) => [name, minVoltage]));
  const shown = lines.length > MOST_LINES ? lines.toSorted((a, b) => b.losses - a.losses).slice(0, MOST_LINES) : lines;
  return {
    type: "table",
    caption: shown === lines ? "Lines" : `The ${MOST_LINES} lines that lose most, of ${formatNumber(lines.length)}`,
    columns: [
      "Line",
      "Cable",
      "Length (m)",
      "Highest current (A)",
      "Highest loading",
      "Lowest voltage at its end",
      "Losses (kWh a year)",
    ],
    rows: shown.map(({ name, to, cable, length, maxCurrent, maxLoading, losses }) => [
      name,
      cable,
      Math.round(1000 * length),
      maxCurrent.toFixed(1),
      maxLoading ? `${Math.round(100 * maxLoading)}%` : "–",
      `${(100 * voltages.get(to)!).toFixed(1)}%`,
      Math.round(losses),
    ]),
  };
}

/** What the project says of the network, for the assumptions. */
export function networkAssumptions({ problem: { network }, currency }: ReportInput): Block[] {
  if (!network) return [];
  const price = currency ? `${currency}/km` : "per km";
  const exact = (value: number | undefined): string => (value === undefined ? "–" : formatNumber(value, 8));
  return [
    {
      type: "table",
      caption: `Cables, at ${exact(network.voltage)} kV and a power factor of ${exact(network.powerFactor ?? 1)} unless a bus has its own`,
      columns: [
        "Cable",
        "Resistance (Ω/km)",
        "Reactance (Ω/km)",
        "Ampacity (A)",
        "Life (years)",
        `Price (${price})`,
        `O&M (${price} a year)`,
      ],
      rows: network.cables.map(({ name, resistance, reactance = 0, ampacity, lifetime, cost }) => [
        name,
        ...[resistance, reactance, ampacity, lifetime, cost?.investment, cost?.om].map(exact),
      ]),
    },
  ];
}

export function networkSections(input: ReportInput): Section[] {
  const { problem, result, currency } = input;
  const { network } = result;
  if (!network?.lines.length) return [];
  const limits = [problem.constraints?.minVoltage?.min, problem.constraints?.maxVoltage?.max].filter(
    (limit) => limit !== undefined,
  );
  const map = (caption: string, by: "voltage" | "loading" | "cable"): Block =>
    figure(caption, (width) => networkMap(network, { by, width }));
  const blocks: Block[] = [
    { type: "highlights", items: highlightsOf(input, network) },
    {
      type: "text",
      text:
        "The power flow is solved in every step, for the whole demand and the whole output of the sources, with balanced phases. " +
        `Voltages are shares of the nominal voltage, at which the main bus, drawn as a square, is held. Loading is a line's current over what its cable may carry.`,
    },
    map("Lowest voltage at each bus", "voltage"),
    figure(`Voltage along the feeder at its lowest, on ${whenOf(input, network.extremes.minVoltage)}`, (width) =>
      voltageProfileChart(network, { width, limits }),
    ),
    map("Highest loading of each line", "loading"),
    ...(network.cables.length > 1 && network.cables.length <= 7 ? [map("The cable of each line", "cable")] : []),
    { type: "table", caption: "Length and cost by cable", ...cableTable(network, currency), total: true },
    lineBlock(network),
  ];
  return [{ heading: "Network", blocks }];
}
