import { quote } from "../../text.js";
import type { Column } from "../table/columns.js";
import { chooseFrom } from "../table/named-columns.js";
import { DataError, type Role } from "../types.js";
import { howToAdd, isExtreme, totalAmong, withoutShares } from "./parts.js";
import { parseUnit, type Quantity } from "./units.js";

/** The columns with a role. Where some have a unit that converts, the others are not candidates. */
export function withRole(columns: readonly Column[], role: Role | undefined): Column[] {
  const found = columns.filter((column) => column.role === role);
  const measured = found.filter(({ unit }) => parseUnit(unit ?? ""));
  return measured.length > 0 ? measured : found;
}

/** The columns that may hold a role: those named for it, else those named for nothing in a unit that fits. */
export function candidates(columns: readonly Column[], role: Role, quantities: readonly Quantity[]): Column[] {
  const named = withRole(columns, role);
  const fits = ({ unit }: Column): boolean =>
    unit === undefined || quantities.some((quantity) => quantity === parseUnit(unit)?.quantity);
  const unnamed = withRole(columns.filter(fits), undefined);
  // "Demand (kVA)" or "Consumption (m3)" gives way to a column whose unit fits.
  if (named.some(fits) || (named.length > 0 && !unnamed.some(({ unit }) => unit))) return named;
  // A column without a name or a unit is a fair guess only where it is alone.
  if (
    unnamed.length === 1 &&
    unnamed[0].unit === undefined &&
    columns.some(({ role: other }) => other !== undefined && other !== "other")
  )
    return [];
  const isLastResort = columns.length === 1 && columns[0].role === "other" && !columns[0].excluded;
  return isLastResort && role !== "globalHorizontal" ? columns.filter(fits) : unnamed;
}

/** The one candidate, or an error that lists the choices. */
export function onlyOne(found: readonly Column[], columns: readonly Column[], what: string): Column {
  if (found.length === 1) return found[0];
  const problem = found.length === 0 ? "No column is plainly" : "Several columns could be";
  const barred = found.length === 0 ? columns.find(({ excluded }) => excluded) : undefined;
  const reason = barred ? `: ${quote(barred.name)} is ${barred.excluded}` : "";
  const sum = what === "load" || what.endsWith("output") ? howToAdd(found) : "";
  throw new DataError(`${problem} the ${what}${reason}. ${chooseFrom(found.length > 0 ? found : columns)}${sum}`);
}

/** The columns that may be the load; of parts and their total, the total. */
export function loadCandidates(columns: readonly Column[]): Column[] {
  const among = (some: readonly Column[]): Column[] => candidates(some, "load", ["kW"]);
  const means = among(columns.filter((column) => !isExtreme(column)));
  const found = withoutShares(means.length > 0 ? means : among(columns));
  const total = totalAmong(found);
  return total ? [total] : found;
}

export const outputCandidates = (columns: readonly Column[]): Column[] =>
  candidates(columns, "output", ["kW", "kW/kW"]);

/** Of wind speeds at several heights, the one measured nearest to `height`. */
export function windCandidates(columns: readonly Column[], height: number): Column[] {
  const found = candidates(columns, "windSpeed", ["m/s"]);
  if (found.some((column) => column.height === undefined)) return found;
  const distance = (column: Column): number => Math.abs(Math.log(column.height! / height));
  const nearest = Math.min(...found.map(distance));
  return found.filter((column) => distance(column) === nearest);
}
