import { leavesOf, withLeaves } from "../../tree.js";
import { isCustom, walk } from "../ir.js";
import { fingerprint } from "../trace/fingerprint.js";
import type { Program } from "../trace/trace.js";
import { differenceOf } from "./confirm.js";
import { isSameList } from "./objects.js";

/** What a fingerprint does not tell apart: functions of the user's own, and the series and lengths compiled in. */
function detailsOf({ block, inputs, first, rest }: Program): unknown[] {
  const details: unknown[] = [...first.series, ...rest.series].map(({ fixedLength }) => fixedLength);
  walk(block, (instruction) => {
    if (instruction.kind === "operation" && isCustom(instruction.operator)) details.push(instruction.operator);
  });
  return details.concat(inputs.constants.flatMap(({ data }) => [data.length, ...data]));
}

const outlineOf = ({ result }: Program): unknown => withLeaves(result, leavesOf(result).fill(0));

/** A test of whether another trace does just what this one does. */
export function isSameAs(program: Program): (other: Program) => boolean {
  const [text, details, outline] = [fingerprint(program.block), detailsOf(program), outlineOf(program)];
  return (other) =>
    fingerprint(other.block) === text &&
    isSameList(detailsOf(other), details) &&
    !differenceOf(outlineOf(other), outline, 0);
}
