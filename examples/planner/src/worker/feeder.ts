// The view of the feeder.
import {
  cableTable,
  formatIndicator,
  formatNumber,
  type Highlight,
  lineTable,
  networkMap,
  toCsv,
  voltageProfileChart,
} from "@mg/report";
import type { NetworkResult } from "@mg/simulator";
import { energy, percent } from "../project/numbers.js";
import { type Appraised, gallery, type Piece, type Width } from "./pieces.js";

function feederHighlights({ design: { indicators, years }, work }: Appraised, network: NetworkResult): Highlight[] {
  const { extremes, cables } = network;
  const place = (name: keyof typeof extremes): string => {
    const { place, year, scenario } = extremes[name];
    return [place, years && `year ${year}`, scenario].filter(Boolean).join(", ");
  };
  const total = (of: (cable: (typeof cables)[number]) => number): number =>
    cables.reduce((sum, cable) => sum + of(cable), 0);
  const { lineLosses, servedEnergy } = indicators;
  return [
    {
      label: "Lowest voltage",
      value: percent(Math.min(...network.buses.map(({ minVoltage }) => minVoltage))),
      note: place("minVoltage"),
    },
    {
      label: "Highest loading",
      value: percent(Math.max(...network.lines.map(({ maxLoading }) => maxLoading))),
      note: place("maxLoading"),
    },
    {
      label: "Lost in a year",
      value: energy(lineLosses),
      note: servedEnergy ? `${percent(lineLosses / servedEnergy)} of the energy served` : undefined,
    },
    {
      label: "Cables",
      value: formatIndicator(
        "npc",
        total(({ costs }) => costs.investment),
        work.project.currency,
      ),
      note: `${formatNumber(total(({ length }) => length))} km`,
    },
  ];
}

/** A longer list of lines belongs in the spreadsheet. */
const MOST_LINES = 200;

function lines(network: NetworkResult): Piece {
  const voltages = new Map(network.buses.map(({ name, minVoltage }) => [name, minVoltage]));
  return {
    type: "table",
    caption: network.lines.length > MOST_LINES ? `The first ${MOST_LINES} lines` : "Line by line",
    folded: true,
    csv: { name: "lines", text: toCsv(lineTable(network)) },
    columns: ["Line", "Cable", "Length (m)", "Highest loading", "Lowest voltage at its end", "Losses (kWh a year)"],
    rows: network.lines
      .slice(0, MOST_LINES)
      .map(({ name, to, cable, length, maxLoading, losses }) => [
        name,
        cable,
        1000 * length,
        maxLoading ? percent(maxLoading) : "–",
        percent(voltages.get(to)!),
        losses,
      ]),
  };
}

export function feeder(shown: Appraised & Width): Piece[] {
  const network = shown.design.network!;
  const { currency, constraints } = shown.work.project;
  const limits = [constraints?.minVoltage?.min, constraints?.maxVoltage?.max].filter((limit) => limit !== undefined);
  const hasKey = network.cables.length > 1 && network.cables.length <= 7;
  return [
    { type: "highlights", items: feederHighlights(shown, network) },
    gallery(shown, [
      ["Lowest voltage at each bus", (width) => networkMap(network, { width })],
      ["Highest loading of each line", (width) => networkMap(network, { width, by: "loading" })],
      ["Voltage along the feeder at its worst", (width) => voltageProfileChart(network, { width, limits })],
      hasKey && ["The cable of each line", (width) => networkMap(network, { width, by: "cable" })],
    ]),
    { type: "table", caption: "Length and cost by cable", total: true, ...cableTable(network, currency) },
    lines(network),
  ];
}
