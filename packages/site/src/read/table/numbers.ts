import { quote } from "../../text.js";
import { parseUnit } from "../meaning/units.js";
import { clean, kindOf, plainNumber, splitNumber } from "./cells.js";
import { DataError, type Row, type Sheet, uncalculated } from "../types.js";

type Mark = "." | ",";

/** A column as numbers, with NaN where a value is missing or unreadable. */
export interface Numbers {
  readonly values: Float64Array;
  /** The unit typed after the numbers. */
  readonly unit?: string;
  /** The first cell that is neither a number nor a known mark for a missing one. */
  readonly fault?: DataError;
}

export const recalculate = "Open the workbook in a spreadsheet, and save it again.";

/** 1.234 and 1,234: a fraction in one country and a thousand in another. */
const ambiguous = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;

/** The decimal mark that a number's spelling proves. */
function markOf(digits: string): Mark | undefined {
  const [point, comma] = [digits.lastIndexOf("."), digits.lastIndexOf(",")];
  if (point === comma || ambiguous.test(digits)) return undefined;
  const [last, other] = point > comma ? ([".", ","] as const) : ([",", "."] as const);
  return digits.indexOf(last) === Math.max(point, comma) ? last : other;
}

function digitsOf(cell: Row[number] | undefined): string | undefined {
  if (typeof cell !== "string") return undefined;
  return plainNumber.test(cell) ? cell : splitNumber(clean(cell))?.digits;
}

/** The decimal mark of a column: proved by its own numbers, else by the other columns', else by the delimiter. */
function findMark({ rows, lines, delimiter }: Sheet, index: number): Mark {
  let doubtful = -1;
  let hundreds = false;
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row][index];
    // Three characters are too few to be ambiguous, and are the commonest cells in columns of whole numbers.
    if (typeof cell === "string" && cell.length <= 3 && !cell.includes(".") && !cell.includes(",")) {
      hundreds ||= +cell >= 100;
      continue;
    }
    const digits = digitsOf(cell);
    if (digits === undefined) continue;
    const mark = markOf(digits);
    if (mark) return mark;
    if (ambiguous.test(digits)) doubtful = doubtful < 0 ? row : doubtful;
    else hundreds ||= +digits >= 100;
  }
  if (doubtful < 0) return ".";
  const marks = rows.slice(0, 500).flatMap((row) => row.map((cell) => markOf(digitsOf(cell) ?? "")));
  const [points, commas] = [".", ","].map((mark) => marks.filter((own) => own === mark).length);
  if (points > 3 * commas || commas > 3 * points) return points > commas ? "." : ",";
  // 987 beside 1.012 suggests thousands; 1.012 among numbers that all have three decimals suggests a fraction.
  const example = clean(rows[doubtful][index]);
  if (example.includes(".") ? delimiter === "," || (delimiter !== ";" && !hundreds) : delimiter === "," && hundreds)
    return ".";
  if (example.includes(",") && delimiter === ";" && !hundreds) return ",";
  throw new DataError(
    `${quote(example)} may be a fraction or a number of thousands. Set \`decimal\` to the decimal mark, "." or ",".`,
    lines[doubtful],
  );
}

/** Dashboards write each power with the prefix that suits it: 950 W, then 1.2 kW. */
function ratio(unit: string, to: string): number | undefined {
  const [own, other] = [parseUnit(unit), parseUnit(to)];
  const alike = own?.quantity === "kW" && other?.quantity === "kW" && own.perStep === other.perStep;
  return alike ? own.factor / other.factor : undefined;
}

/** Reads one column, whatever its decimal mark and grouping. */
export function readNumbers(sheet: Sheet, index: number, decimal?: Mark): Numbers {
  const { rows, lines } = sheet;
  const columnMark = decimal ?? findMark(sheet, index);
  const values = new Float64Array(rows.length).fill(NaN);
  let unit: string | undefined;
  let fault: DataError | undefined;
  const reject = (row: number, reason: string): void => {
    fault ??= new DataError(`${quote(rows[row][index])} in column ${index + 1} ${reason}`, lines[row]);
  };
  for (let row = 0; row < rows.length; row++) {
    const cell = rows[row][index];
    if (cell === undefined || cell === "") continue;
    if (cell === uncalculated)
      fault ??= new DataError(`A formula in column ${index + 1} has no stored value. ${recalculate}`, lines[row]);
    let value: number;
    if (typeof cell === "number" || (columnMark === "." && plainNumber.test(cell))) value = +cell;
    else {
      const number = splitNumber(clean(cell));
      if (!number) {
        if (!["missing", "empty"].includes(kindOf(cell)))
          reject(row, "is not a number. Correct it, or empty the cell.");
        continue;
      }
      const mark = markOf(number.digits) ?? columnMark;
      if (decimal && mark !== decimal)
        reject(row, `does not have the decimal mark that \`decimal\` gives, "${decimal}".`);
      unit ??= number.unit;
      const factor = number.unit === undefined || number.unit === unit ? 1 : ratio(number.unit, unit!);
      if (factor === undefined) reject(row, `is not in ${unit}, as earlier rows are.`);
      value = +number.digits.replace(mark === "." ? /[, ']/g : /[. ']/g, "").replace(",", ".") * (factor ?? 1);
    }
    // Adding 0 turns -0 into 0.
    if (Math.abs(value) < 1e100) values[row] = value + 0;
    else reject(row, "is too large.");
  }
  // Beside 60%, a plain 0.6 may have lost either its format or its sign.
  const bare =
    unit === "%"
      ? rows.findIndex((row, at) => values[at] > 0 && values[at] <= 1 && !String(row[index]).includes("%"))
      : -1;
  if (bare >= 0) reject(bare, "is not written as a percentage, as other rows are.");
  return { values, unit, fault };
}

const usualCodes = new Set(
  [
    999, 999.9, 999.99, 9900, 9999, 9999.9, 9999.99, 99999, 99999.9, 999999, 9999999, 99999999, 999999999, 6999, 7999,
    8888,
  ]
    .concat([32767, 32768, 65535, 2147483647, 2147483648, 4294967295])
    .flatMap((code) => [code, -code])
    .concat([-99, -99.9, -99.99]),
);

/**
 * Replaces missing-value codes with NaN. A usual code such as -999 or 9999 counts as one only where it stands well
 * apart from the column's other values, so a load that passes through 999 kW keeps that value.
 */
export function removeCodes(values: Float64Array, isDeclared: (value: number) => boolean): void {
  let [lowest, highest] = [0, 0];
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    if (isDeclared(value) || Math.abs(value) > 1e30) values[row] = NaN;
    else if (value < lowest || value > highest) {
      if (!usualCodes.has(value)) [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
    }
  }
  for (let row = 0; row < values.length; row++) {
    const value = values[row];
    // A flat 999 kW is data; a column of nothing but 9999 is not.
    const apart = value < 1.5 * lowest || (value > 1.5 * highest && (highest > 0 || value > 1000));
    if (apart && usualCodes.has(value)) values[row] = NaN;
  }
}
