// Australia's interval meter data, after AEMO's Meter Data File Format Specification NEM12 & NEM13.
import { count, quote } from "../../text.js";
import { day, describeTime, minute } from "../../time.js";
import { parseUnit } from "../meaning/units.js";
import { checkSize } from "../sheet/delimited.js";
import { clean } from "../table/cells.js";
import { type Cell, type ColumnFacts, DataError, type Recognised, type Sheet, type Warning } from "../types.js";
import { type Block, isNem12, type MeterDay, readDays } from "./nem12-records.js";

/** What the first letter of a channel's suffix stands for. */
const meanings: Record<string, string> = { E: "Consumption", B: "Export", Q: "Reactive", K: "Reactive" };

/** The market keeps Australian Eastern Standard Time, in every state and all year. */
const marketOffset = 10;

/** One channel at one connection, by date. */
interface Channel {
  readonly block: Block;
  readonly days: Map<number, MeterDay[]>;
}

/** A table with a row for each interval and a column for each channel of each meter. */
export function nem12(sheet: Sheet, warnings: Warning[]): Recognised | undefined {
  if (!isNem12(sheet)) return undefined;
  const days = readDays(sheet, warnings);
  const channels = channelsOf(days, warnings);
  const names = channels.map(({ block }) => nameOf(block, channels));
  channels.forEach((channel, index) => warnings.push(...estimates(channel, names[index])));

  const lengths = [...new Set(days.map(({ block }) => block.minutes))];
  let step = Math.min(...lengths);
  while (lengths.some((length) => length % step !== 0)) step--;
  const lineOf = new Map(days.toReversed().map(({ date, line }) => [date, line]));
  const perDay = 1440 / step;
  checkSize(lineOf.size * perDay, channels.length, lineOf.size * perDay * channels.length);
  const clocks = Array.from({ length: perDay }, (_, slot) => describeTime(slot * step * minute).slice(11));
  const dates = [...lineOf.keys()].sort((a, b) => a - b);
  const rows = dates.flatMap((date) => {
    const columns = channels.map((channel) => valuesOn(channel, date, step));
    const written = describeTime(date).slice(0, 10);
    return clocks.map((clock, slot): Cell[] => [written, clock, ...columns.map((values) => values?.[slot] ?? "")]);
  });
  const describe = (_: string, index: number): ColumnFacts => {
    const { block, days: own } = channels[index - 2];
    const held = dates.filter((date) => own.has(date));
    return {
      role: block.suffix[0] === "E" ? "load" : "other",
      // A file's only channel also answers to the name and place that a day in each row gives it.
      aliases: [block.suffix, block.connection, ...(channels.length === 1 ? ["value", "5"] : [])],
      margins: [held[0] - dates[0], dates.at(-1)! - held.at(-1)!],
    };
  };
  return {
    table: {
      rows,
      lines: dates.flatMap((date) => clocks.map(() => lineOf.get(date)!)),
      delimiter: sheet.delimiter,
      names: ["date", "start", ...names],
      labels: ["", "", ...channels.map(({ block }) => block.unit)],
      preamble: [],
    },
    facts: { format: "nem12", offset: marketOffset, stamp: "start", describe },
  };
}

function nameOf({ connection, suffix, meter }: Block, channels: readonly Channel[]): string {
  const twins = channels.filter(({ block }) => block.connection === connection && block.suffix === suffix);
  return [
    meanings[suffix[0]] ?? "Channel",
    suffix,
    ...(channels.some(({ block }) => block.connection !== connection) ? [connection] : []),
    ...(twins.length > 1 ? [meter] : []),
  ].join(" ");
}

function grouped<Item>(items: readonly Item[], keyOf: (item: Item) => unknown): Item[][] {
  const groups = new Map<unknown, Item[]>();
  for (const item of items) (groups.get(keyOf(item)) ?? groups.set(keyOf(item), []).get(keyOf(item))!).push(item);
  return [...groups.values()];
}

/** A meter that replaces another carries on its channel, and shares at most the day of the change. */
function channelsOf(days: readonly MeterDay[], warnings: Warning[]): Channel[] {
  const streams = grouped(days, ({ block }) => `${block.connection} ${block.suffix}`).flatMap((stream) => {
    const meters = grouped(stream, ({ block }) => block.meter);
    const shared = grouped(stream, ({ date }) => date).filter((same) =>
      same.some(({ block }) => block.meter !== same[0].block.meter),
    );
    return shared.length < meters.length ? [stream] : meters;
  });
  checkSize(0, streams.length, 0);
  return streams.map((stream) => ({
    block: stream[0].block,
    days: new Map(
      grouped(stream, ({ date }) => date).map((same) => [
        same[0].date,
        grouped(same, ({ block }) => block.meter).map((versions) => latest(versions, warnings)),
      ]),
    ),
  }));
}

/** Of the records of one meter for one day, the one that was updated last. */
function latest(versions: readonly MeterDay[], warnings: Warning[]): MeterDay {
  const [newest, ...older] = versions.toSorted((a, b) => b.updated - a.updated);
  const rival = older.find(({ values }) => values.join() !== newest.values.join());
  if (!rival) return newest;
  const subject = `Channel ${newest.block.suffix} has two different records for ${describeTime(newest.date).slice(0, 10)}`;
  if (rival.updated === newest.updated)
    throw new DataError(`${subject}, on line ${newest.line} and here. Keep one of them.`, rival.line);
  warnings.push({ code: "repeated-rows", message: `${subject}; the later one, on line ${newest.line}, was taken.` });
  return newest;
}

/** A day of a channel in steps of `step` minutes, and in the unit of its first block. */
function valuesOn({ block: first, days }: Channel, date: number, step: number): (number | undefined)[] | undefined {
  const records = days.get(date);
  if (!records) return undefined;
  const sums = Array<number | undefined>(day / minute / step).fill(undefined);
  for (const { block, values, line } of records) {
    const factor = inKilowatts(block.unit, block.minutes) / inKilowatts(first.unit, step);
    if (!parseUnit(block.unit) !== !parseUnit(first.unit))
      throw new DataError(`Channel ${block.suffix} changes from ${quote(first.unit)} to ${quote(block.unit)}.`, line);
    sums.forEach((sum, slot) => {
      const value = values[Math.floor((slot * step) / block.minutes)];
      if (!Number.isNaN(value)) sums[slot] = (sum ?? 0) + value * factor;
    });
  }
  return sums;
}

/** The power of one unit in an interval; reactive and apparent power are scaled as active power is. */
function inKilowatts(spelling: string, minutes: number): number {
  const unit = parseUnit(clean(spelling).replace(/var?(?=h?$)/i, "W"));
  return (unit?.factor ?? 1) * (unit?.perStep || spelling === "" ? 60 / minutes : 1);
}

function estimates({ block, days }: Channel, name: string): Warning[] {
  const estimated = [...days.values()].flat().reduce((sum, record) => sum + record.estimated, 0);
  if (estimated === 0 || block.suffix[0] !== "E") return [];
  const message = `${quote(name)} has ${count(estimated, "value")} estimated or substituted by the meter's provider.`;
  return [{ code: "estimated-values", message }];
}
