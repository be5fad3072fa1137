// The zone that a table's header gives for its stamps.
import { parseZone } from "../../align/zones.js";
import { quote } from "../../text.js";
import { labelled, textOf } from "../formats/metadata.js";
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

/** The zone in the heading of a column of times, "Time (UTC)", or else in a title such as "Time zone: 3". */
export function statedZone(
  { names, labels, aliases, preamble }: Table,
  timeColumns: readonly number[],
): Pick<Facts, "offset" | "zone" | "unknownZone"> {
  const heading = timeColumns.flatMap((index) => [names[index], labels[index], ...(aliases?.[index] ?? [])]).join(" ");
  const [own, local] = [zoneIn(heading.slice(0, 1000)), /local/i.test(heading)];
  if (own && !(local && own.offset !== undefined)) return own;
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
    /\b(?:[CIBA]ST|CDT)\b/.exec(heading)?.[0] ??
    titles.find(({ whole }) => /^(time.?zone|zeitzone)\W+(?!local|lst)\w/i.test(whole))?.whole;
  return unknown === undefined || local ? {} : { unknownZone: quote(unknown) };
}
