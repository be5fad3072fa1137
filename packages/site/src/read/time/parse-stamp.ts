import { hour, minute } from "../../time.js";

/** A cell that holds a date, a time of day, or both. */
export interface Stamp {
  /** The date's numbers in the order written; a column as a whole shows which is the day. */
  readonly date?: DateParts;
  /** Milliseconds from midnight; 24:00 is a whole day. */
  readonly clock?: number;
  /** Minutes ahead of UTC. */
  readonly offset?: number;
  /** The cell gives a period, "00:00 - 00:15", of which this is the start. */
  readonly period?: boolean;
}

export interface DateParts {
  /** Two numbers where there is no year. */
  readonly numbers: readonly number[];
  /** Set where the spelling settles it. */
  readonly order?: "ymd" | "dmy";
  /** Written with points, as only day-first countries do. */
  readonly dotted?: boolean;
}

// English, French, German, Spanish, Portuguese, Italian and Dutch, without accents.
const months = [
  /^(jan(uary?|uari|v|vier|eiro)?|ene(ro)?|gen(naio)?)$/,
  /^(feb(ruary?|ruari|rero|braio)?|fev(r|rier|ereiro)?)$/,
  /^(mar(ch|s|z|zo|co)?|mrz|mrt|maart)$/,
  /^(apr(il|ile)?|avr(il)?|abr(il)?)$/,
  /^(ma[iy]o?|mag(gio)?|mei)$/,
  /^(jun(e|i|io|ho)?|juin|giu(gno)?)$/,
  /^(jul(y|i|io|ho)?|juil(l|let)?|lug(lio)?)$/,
  /^(aug(ust|ustus)?|aout?|ago(sto)?)$/,
  /^(sep(t|tember|tembre|tiembre)?|set(embro|tembre)?)$/,
  /^(o[ck]t(ober|obre|ubre)?|out(ubro)?|ott(obre)?)$/,
  /^nov(ember|embre|iembre|embro)?$/,
  /^(de[cz](ember|embre|embro)?|dic(iembre|embre)?)$/,
];
const weekdayOrFiller =
  /^((mon|tues?|wed(nes)?|thu(rs?)?|fri|sat(ur)?|sun)(day)?|mo|di|mi|do|fr|sa|so|\w+tag|mittwoch|\w+di|dimanche|lun|mar|mer|jeu|ven|sam|dim|st|nd|rd|th|er|of|de|at|um|a|t)$/;

/** The month, from 1, that a word names; 0 if it names none. */
export function monthNumber(word: string): number {
  const plain = word
    .normalize("NFD")
    .replace(/[\p{M}.]/gu, "")
    .toLowerCase();
  return months.findIndex((pattern) => pattern.test(plain)) + 1;
}

const iso = /^(\d{4})-(\d\d)-(\d\d)[T ](\d\d):(\d\d)(?::00)?$/;
const compact = /^(\d{4})(\d\d)(\d\d)[:T _-](\d\d):?(\d\d)?(?::?(\d\d))?(Z|[+-]\d\d:?\d\d)?$/;
const clockPattern =
  /(?<![\d])(\d{1,2})(?:[:h](\d\d)(?::(\d\d(?:[.,]\d+)?))?(?: ?([ap])\.? ?m\b\.?)?|(?:\.(\d\d))? ?([ap])\.? ?m\b\.?)(?!\d)/i;
const looseClock = /^(\d{1,4}[-/.]\d{1,2}[-/.]\d{1,4})[ T](\d{1,2})(?:[.-](\d\d)(?:[.-](\d\d))?|h)?$/;
const zonePattern = /^ ?(?:(Z|UTC|GMT)\b|(?:UTC|GMT)(?=[+-]))? ?(?:([+-])(\d{1,2})(?::?(\d\d))?(?![\d:]))?/;

/** Reads a date, a time of day or both, in any usual spelling. */
export function parseStamp(cell: string): Stamp | undefined {
  let match = iso.exec(cell) ?? compact.exec(cell);
  if (match) {
    const date = { numbers: [+match[1], +match[2], +match[3]], order: "ymd" } as const;
    return withClock({ date, offset: match[7] ? readZone(match[7]).offset : undefined }, match[4], match[5], match[6]);
  }
  if (cell.length > 80 || !/\d/.test(cell)) return undefined;
  const text = /[([]/.test(cell) ? cell.replace(/\([^()]*\)|\[[^[\]]*\]/g, "").trim() : cell;
  if ((match = looseClock.exec(text))) {
    const date = parseDate(match[1], true);
    return date && withClock({ date }, match[2], match[3], match[4]);
  }
  if (!(match = clockPattern.exec(text))) {
    const date = parseDate(text, false);
    return date && { date };
  }
  const before = text.slice(0, match.index);
  const after = text.slice(match.index + match[0].length);
  const period = (before === "" ? /^ ?(-|–|to|bis) ?\d/ : /^(( (-|to|bis) | ?– ?)\d|\/\d{4}-)/).test(after);
  const { offset, rest } = period ? { offset: undefined, rest: "" } : readZone(after);
  const dateText = `${before} ${rest}`.trim();
  const date = dateText === "" ? undefined : parseDate(dateText, true);
  if (dateText !== "" && !date) return undefined;
  return withClock({ date, offset, period }, match[1], match[2] ?? match[5], match[3], match[4] ?? match[6]);
}

function withClock(stamp: Stamp, hours: string, minutes = "0", seconds = "0", half?: string): Stamp | undefined {
  const whole = +hours;
  const fraction = +minutes * minute + Math.round(+seconds.replace(",", ".")) * 1000;
  if (whole > (half ? 12 : 24) || +minutes > 59 || fraction > hour) return undefined;
  const clock = (half ? (whole % 12) + (half.toLowerCase() === "p" ? 12 : 0) : whole) * hour + fraction;
  return { date: stamp.date, clock, offset: stamp.offset, period: stamp.period };
}

/** Takes an offset from the text after a time. Abbreviations such as CET or EDT are dropped: they name no one zone. */
function readZone(text: string): { offset?: number; rest: string } {
  if (text === "") return { rest: "" };
  const [taken, utc, sign, hours, minutes = "0"] = zonePattern.exec(text) ?? [""];
  const offset = sign ? (sign === "-" ? -1 : 1) * (60 * +hours + +minutes) : utc ? 0 : undefined;
  return { offset, rest: text.slice(taken.length).replace(/^ ?([A-Z]{2,4}T|MES?Z|Uhr|h(rs?)?)\b/, "") };
}

function parseDate(text: string, mayLackYear: boolean): DateParts | undefined {
  const match = /^(\d{1,4})([-/.年년]) ?(\d{1,2})(?:[-/.月월] ?(\d{1,4}))?[.日일]?[ ,T_:-]*$/.exec(text);
  if (match) {
    const [, first, separator, second, third] = match;
    if (third === undefined)
      return mayLackYear && first.length < 3 ? { numbers: [+first, +second], dotted: separator === "." } : undefined;
    if (first.length === 3 || third.length === 3) return undefined;
    const numbers = [+first, +second, +third];
    return first.length === 4 ? { numbers, order: "ymd" } : { numbers, dotted: separator === "." };
  }
  const eight = /^(\d{4})(\d\d)(\d\d)[ T]*$/.exec(text);
  if (eight) return mayLackYear ? { numbers: eight.slice(1).map(Number), order: "ymd" } : undefined;
  return parseWords(text);
}

/** A date with a month's name or a weekday: "1-Jan-24", "Monday, January 1st, 2024", "Mo 01.01.2024". */
function parseWords(text: string): DateParts | undefined {
  const words = text.match(/\p{L}+/gu) ?? [];
  const named = words.findLast((word) => monthNumber(word) > 0);
  if (words.length === 0 || words.some((word) => word !== named && !weekdayOrFiller.test(word.toLowerCase())))
    return undefined;
  const numbers = text.match(/\d+/g) ?? [];
  if (numbers.length === 3) return parseDate(text.replace(/\p{L}+[.,]*/gu, "").trim(), false);
  if (named === undefined || numbers.length === 0 || numbers.length > 2) return undefined;
  const [dayOfMonth, year] = numbers[0]?.length === 4 ? [numbers[1], numbers[0]] : numbers;
  if (dayOfMonth === undefined || +dayOfMonth > 31) return undefined;
  return { numbers: [+dayOfMonth, monthNumber(named), ...(year === undefined ? [] : [+year])], order: "dmy" };
}
