// The YAML parser takes about a kilobyte for each item. So in a large file each long run of plain numbers is read
// here, and the parser sees one item in its place.
import { isScalar, type YAMLSeq } from "yaml";

/** Files with fewer numbers in runs are parsed whole, which keeps the place of each for messages. */
const fewestInFile = 200_000;
const [fewestInRun, mostInMatch] = [20, 1000];

const number = String.raw`(?:\d{1,20}(?:\.\d{0,30})?|\.\d{1,30})(?:[eE][-+]?\d{1,2})?`;
const repeated = `{${fewestInRun},${mostInMatch}}`;
/** Numbers between commas, or on lines that start with a dash at one depth; or a comment, which is left alone. */
const runs = new RegExp(
  String.raw`(?<=^|\s)#.*|(?<=[[,]\s{0,80})${number}(?:,\s{0,80}${number})${repeated}(?=\s*[,\]])|(?<=^( {0,80})- )${number}(?:\n\1- ${number})${repeated}$`,
  "gm",
);

export interface Lifted {
  /** The text with "0" for each run. */
  readonly text: string;
  readonly numbers: number;
  readonly offsetInFile: (offset: number) => number;
  /** Makes a parsed list give its runs again when it is turned into plain data. */
  readonly restore: (list: YAMLSeq) => void;
  readonly isRestored: () => boolean;
}

export function liftNumbers(whole: string): Lifted {
  const found = new Map<number, { values: number[]; removed: number }>();
  let [numbers, removed] = [0, 0];
  const lift = (run: string, _indent: string | undefined, offset: number): string => {
    if (run.startsWith("#")) return run;
    const values = run.split(/,|\n *- /).map(Number);
    found.set(offset - removed, { values, removed: run.length - 1 });
    numbers += values.length;
    removed += run.length - 1;
    return "0";
  };
  const shortened = whole.length > 2 * fewestInFile ? whole.replace(runs, lift) : whole;
  if (numbers < fewestInFile) found.clear();
  const valuesOf = (item: unknown): number[] | undefined =>
    isScalar(item) ? found.get(item.range![0])?.values : undefined;
  let restored = 0;
  return {
    text: found.size > 0 ? shortened : whole,
    numbers,
    offsetInFile: (offset) => [...found].reduce((sum, [at, run]) => sum + (at < offset ? run.removed : 0), offset),
    restore(list) {
      const own = found.size > 0 ? list.items.map(valuesOf) : [];
      if (!own.some(Boolean)) return;
      restored += own.filter(Boolean).length;
      const convert = list.toJSON.bind(list);
      list.toJSON = (...given) => {
        // An alias refers to the very list that `convert` makes.
        const items = convert(...given);
        items.splice(0).forEach((item, index) => items.push(...(own[index] ?? [item])));
        return items;
      };
    },
    isRestored: () => restored === found.size,
  };
}
