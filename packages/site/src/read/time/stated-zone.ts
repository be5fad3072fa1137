// The zone that a table gives for its stamps: in its header, or in words in its rows.
import { parseZone, standardOffset } from "../../align/zones.js";
import { quote } from "../../text.js";
import { labelled, textOf } from "../formats/metadata.js";
import { clean } from "../table/cells.js";
import type { Facts, Table } from "../types.js";

/** Abbreviations that name one zone only. CST, IST, BST and AST each name several. */
const abbreviations: Record<string, string | number> = {
  ...{ CET: "CET", MEZ: "CET", EET: "EET", WET: "WET", CEST: 2, MESZ: 2, EEST: 3 },
  ...{ EST: -5, EDT: -4, MST: -7, MDT: -6, PST: -8, PDT: -7, AKST: -9, HST: -10 },
  ...{ AEST: 10, AEDT: 11, ACST: 9.5, AWST: 8, NZST: 12, JST: 9, KST: 9, SGT: 8, HKT: 8 },
  ...{ WAT: 1, CAT: 2, SAST: 2, EAT: 3 },
};
const withSummer: Record<string, string> = {
  EST: "America/New_York",
  MST: "America/Denver",
  PST: "America/Los_Angeles",
};

const label =
  /\b(?:time[ _]?zone|tz|zeitzone|fuseau horaire|zona horaria|(?:utc|gmt)[ _]offset|time reference|time ?(?:s|stamps?)?(?= ?(?:(?:are |is )?in\b|[:=]? ?\(?(?:UTC|GMT))))(?![\p{L}_])(.*)/giu;

/** The zone in a heading or after a label: a name, else an offset from UTC, else an abbreviation. */
function zoneIn(text: string): Pick<Facts, "offset" | "zone"> | undefined {
  const name = text.match(/[A-Z][a-z]+(?:\/[A-Z][\w+-]+)+/g)?.find((found) => parseZone(found));
  if (name) return { zone: name };
  const written =
    /(?<![a-z])(?:UTC|GMT)(?: ?[+−-] ?\d{1,2}(?::?\d\d|\.\d+)?)?(?![a-z])/i.exec(text)?.[0] ??
    /(?<![\w:])[+-]\d\d:\d\d(?![\d:])/.exec(text)?.[0] ??
    (/\b(UT|[Uu]niversal [Tt]ime|Zulu)\b/.test(text) ? "UTC" : undefined);
  const fixed = written === undefined ? undefined : parseZone(written.replaceAll(" ", ""));
  if (fixed && fixed.name === undefined) return { offset: fixed.offset };
  const short = text.match(/(?<![A-Za-z])[A-Z]{3,4}(?![A-Za-z])/g)?.find((word) => Object.hasOwn(abbreviations, word));
  if (!short) return undefined;
  return { zone: (/\/[EMP]DT\b/.test(text) && withSummer[short]) || abbreviations[short] };
}

type Stated = Pick<Facts, "offset" | "zone" | "unknownZone">;

/** The zone that each row names: after its time, as in "12:00 EST", or in a column of zones. Of two, the winter's. */
function zoneInRows({ names, rows }: Table, timeColumns: readonly number[]): Stated | undefined {
  const suffix = (cell: string): string => /[\dMm] ([A-Z]{2,3}T|UTC|MES?Z)\b/.exec(cell.slice(0, 80))?.[1] ?? "";
  const inStamps = timeColumns.find((index) => suffix(clean(rows[0][index])));
  const column =
    inStamps ?? names.findIndex((name) => /^(tz|time[ _]?zone|zeitzone|(utc|gmt)[ _]?offset)$/i.test(name));
  if (column < 0) return undefined;
  const texts = new Set(rows.map((row) => (inStamps === undefined ? clean(row[column]) : suffix(clean(row[column])))));
  texts.delete("");
  if (texts.size === 0 || [...texts].every((text) => /^(local|LS?T)/i.test(text))) return undefined;
  if (texts.size === 2 && texts.has("GMT") && texts.has("BST")) return { zone: "Europe/London" };
  const zones = [...texts].slice(0, 3).map((text) => {
    const given = Object.hasOwn(abbreviations, text) ? abbreviations[text] : text;
    const zone = parseZone(given);
    return { text, given, offset: zone ? standardOffset(zone) : NaN };
  });
  const [winter, summer = winter] = zones.sort((a, b) => a.offset - b.offset);
  if (zones.length > 2 || !(summer.offset - winter.offset <= 1)) return { unknownZone: quote([...texts][0]) };
  return { zone: (summer !== winter && withSummer[winter.text]) || winter.given };
}

/** The zone in the heading of a column of times, "Time (UTC)", or else in the rows, or in a title such as "Time zone: 3". */
export function statedZone(table: Table, timeColumns: readonly number[]): Stated {
  const { names, labels, aliases, preamble } = table;
  const heading = timeColumns.flatMap((index) => [names[index], labels[index], ...(aliases?.[index] ?? [])]).join(" ");
  const [own, local] = [zoneIn(heading.slice(0, 1000)), /local/i.test(heading)];
  if (own && !(local && own.offset !== undefined)) return own;
  const inRows = zoneInRows(table, timeColumns);
  if (inRows) return inRows;
  const titles = [...textOf(preamble).matchAll(label)].map(([whole, rest]) => {
    const hours = /^(?: ?\((?:h|hours?)\))?[\s:=;,]*([+-]?\d{1,2}(?::\d\d|[.,]\d+)?)(?![\d:/-])/.exec(rest)?.[1];
    const zone = hours === undefined ? undefined : parseZone(hours.replace(",", "."));
    return { whole, zone: zone && zone.name === undefined ? { offset: zone.offset } : zoneIn(rest) };
  });
  // "Time reference: UT" outranks the zone of the site, which such a header also gives.
  const found = titles
    .filter(({ zone }) => zone)
    .sort((a, b) => +/^time ref/i.test(b.whole) - +/^time ref/i.test(a.whole));
  if (found.length > 0) return local && found[0].zone!.offset !== undefined ? {} : found[0].zone!;
  const below = labelled(preamble, /^time ?zone$/i);
  if (below !== undefined && Math.abs(below) <= 14 && !local) return { offset: below };
  const unknown =
    /\b(?:[CIBA]ST|CDT|(?:[A-Z][a-z]*\.? ){1,3}(?:Standard|Daylight) Time)\b/.exec(heading)?.[0] ??
    titles.find(({ whole }) => /^(time.?zone|zeitzone)\W+(?!local|lst)\w/i.test(whole))?.whole;
  return unknown === undefined || local ? {} : { unknownZone: quote(unknown) };
}
