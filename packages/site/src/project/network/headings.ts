// Which column of a table holds which field, and in what unit.
import { suggestion } from "@mg/simulator/internal";
import { clean } from "../../read/table/cells.js";
import { DataError, type Row, type Warning } from "../../read/types.js";
import { listSome, quote } from "../../text.js";
import type { TableField } from "./fields.js";

type Fields = Readonly<Record<string, TableField>>;

/** The user's own headings, by field. */
type Named = Readonly<Record<string, string>>;

export interface Heading {
  readonly field: string;
  readonly index: number;
  readonly text: string;
  /** The unit that it states. */
  readonly unit?: string;
}

const bare = (text: string): string => text.toLowerCase().replace(/[\s_.-]/g, "");

/** A unit in one spelling. A currency before "per km" is dropped, as money has no fixed one. */
function spelling(unit: string): string {
  const perLength = /^(?!m?ohm|m?[ΩΩ])(?:.*?)(?:\/|per[ _]?)(k?m)\b/i.exec(unit);
  if (perLength) return `per${perLength[1].toLowerCase()}`;
  return bare(unit.replace(/[ΩΩ]|ohms/gi, "ohm").replace(/[ _]per[ _]/i, "/"))
    .replace(/^(k)?(?:ilo)?met(?:re|er)s?$/, "$1m")
    .replace(/^feet$/, "ft")
    .replace(/^miles?$/, "mi");
}

/** The factor from a unit to the field's own, if the field can be in that unit. */
export function factorOf({ units = {} }: TableField, unit: string): number | undefined {
  return Object.entries(units).find(([known]) => spelling(known) === spelling(unit))?.[1];
}

/** A heading as a name and a unit: "Length (m)", "length [m]" or "length, m". */
function parts(text: string): { name: string; unit?: string } {
  const match = /^(.+?)\s*(?:[([]([^)\]]*)[)\]]|,\s*(.+))$/.exec(text);
  return match ? { name: match[1], unit: (match[2] ?? match[3]).trim() } : { name: text };
}

/** The heading, if it is one of the field's. */
function match(text: string, field: string, spec: TableField, named: Named): { unit?: string } | undefined {
  const { name, unit } = parts(text);
  const names = named[field] === undefined ? [bare(field), ...(spec.aliases ?? [])] : [bare(named[field])];
  if (names.includes(bare(name)) || names.includes(bare(text))) return { unit };
  // As in "length_m" and "r_ohm_per_km".
  const joined = [...text.matchAll(/[ _]/g)].find(
    ({ index }) => names.includes(bare(text.slice(0, index))) && factorOf(spec, text.slice(index + 1)) !== undefined,
  );
  return joined && { unit: text.slice(joined.index + 1) };
}

/** The cells of a row that are headings of fields. An alias gives way to the field's own name. */
export function headingsIn(row: Row, fields: Fields, named: Named): Heading[] {
  const texts = row.map(clean).map((text) => (text.length > 200 ? "" : text));
  const claimed = Object.values(named).map(bare);
  return Object.entries(fields).flatMap(([field, spec]) => {
    const matching = (own: TableField): Heading[] =>
      texts.flatMap((text, index) => {
        const found = (field in named || !claimed.includes(bare(text))) && match(text, field, own, named);
        return found ? [{ field, index, text, ...found }] : [];
      });
    const byName = matching({ ...spec, aliases: [] });
    return byName.length ? byName : matching(spec);
  });
}

/** Refuses headings that are missing, repeated or misspelt, and warns of the columns that are left unread. */
export function checkHeadings(row: Row, line: number, fields: Fields, named: Named, warnings: Warning[]): Heading[] {
  const headings = headingsIn(row, fields, named);
  const absent = Object.keys(fields).filter((field) => !headings.some((heading) => heading.field === field));
  const unread = row.map(clean).filter((text, index) => text && !headings.some((heading) => heading.index === index));
  const missing = absent.find((field) => fields[field].required || field in named);
  if (missing) {
    const found = listSome(row.map(clean).filter(Boolean).map(quote));
    const advice = `Rename one, or set \`columns.${missing}\`.`;
    throw new DataError(
      `No column is headed ${quote(named[missing] ?? missing)}; the headings are ${found}. ${advice}`,
      line,
    );
  }
  const twice = headings.findIndex(({ field }, i) => field === headings[i - 1]?.field);
  if (twice >= 0) {
    const { field, text } = headings[twice];
    throw new DataError(
      `Both ${quote(headings[twice - 1].text)} and ${quote(text)} could be the ${field}. Rename one.`,
      line,
    );
  }
  if (unread.length) {
    const hint =
      unread
        .map((text) =>
          suggestion(
            parts(text).name,
            absent.filter((field) => field.length > 4),
          ),
        )
        .find(Boolean) ?? "";
    warnings.push({
      code: "unread-column",
      message: `These columns were not read: ${listSome(unread.map(quote))}.${hint} To read one, name it in \`columns\`.`,
    });
  }
  return headings;
}
