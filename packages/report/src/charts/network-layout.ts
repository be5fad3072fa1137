// Where a drawing of a network puts each bus.
import type { NetworkResult } from "@mg/simulator";

export type Point = readonly [number, number];

/** Pixels from the top left corner, by bus. */
export interface Layout {
  readonly points: ReadonlyMap<string, Point>;
  readonly height: number;
  /** On a map to scale. A diagram has none. */
  readonly pixelsPerKm?: number;
}

const MARGIN = 28;
const [ROW, TALLEST] = [26, 460];

/** The one bus that no line feeds. */
export function mainBusOf({ buses, lines }: NetworkResult): string {
  const fed = new Set(lines.map(({ to }) => to));
  return buses.find(({ name }) => !fed.has(name))!.name;
}

function toScale({ buses }: NetworkResult, width: number, height?: number): Layout | undefined {
  if (!buses.every(({ position }) => position)) return undefined;
  const [[west, east], [south, north]] = [0, 1].map((axis) => {
    const values = buses.map(({ position }) => position![axis]);
    return [Math.min(...values), Math.max(...values)];
  });
  const room = (height ?? Math.min(TALLEST, width)) - 2 * MARGIN;
  const pixelsPerKm = Math.min((width - 2 * MARGIN) / (east - west), room / (north - south));
  if (!Number.isFinite(pixelsPerKm)) return undefined;
  height ??= Math.max(120, (north - south) * pixelsPerKm + 2 * MARGIN);
  const place = ([x, y]: Point): Point => [
    width / 2 + (x - (west + east) / 2) * pixelsPerKm,
    height / 2 - (y - (south + north) / 2) * pixelsPerKm,
  ];
  return { points: new Map(buses.map(({ name, position }) => [name, place(position!)])), height, pixelsPerKm };
}

/** A column for each count of lines from the main bus. The first branch at a bus goes straight on, and others get new rows. */
function asDiagram(network: NetworkResult, width: number, height?: number): Layout {
  const fedBy = new Map(network.buses.map(({ name }) => [name, [] as string[]]));
  for (const { from, to } of network.lines) fedBy.get(from)!.push(to);
  const cells = new Map<string, Point>();
  const pending = [{ bus: mainBusOf(network), column: 0, isBranch: false }];
  let [lastColumn, row] = [1, 0];
  while (pending.length) {
    const { bus, column, isBranch } = pending.pop()!;
    if (isBranch) row++;
    cells.set(bus, [column, row]);
    lastColumn = Math.max(lastColumn, column);
    const next = fedBy.get(bus)!.map((child, i) => ({ bus: child, column: column + 1, isBranch: i > 0 }));
    pending.push(...next.reverse());
  }
  const tall = height ?? Math.max(120, Math.min(TALLEST, row * ROW + 2 * MARGIN));
  const place = ([column, own]: Point): Point => [
    MARGIN + ((width - 2 * MARGIN) * column) / lastColumn,
    row ? MARGIN + ((tall - 2 * MARGIN) * own) / row : tall / 2,
  ];
  return { points: new Map([...cells].map(([bus, cell]) => [bus, place(cell)])), height: tall };
}

/** A map where every bus has coordinates, and otherwise a diagram. */
export function layoutOf(network: NetworkResult, width: number, height?: number): Layout {
  return toScale(network, width, height) ?? asDiagram(network, width, height);
}
