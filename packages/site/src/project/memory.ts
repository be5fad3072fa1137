// Work on a whole file is the same in each of its years, so the futures of a project do it once.
import type { Warning } from "@mg/simulator";
import type { Input } from "./inputs.js";

/**
 * What `make` gives for an input, or gave before. What it said then, in the input's warnings and notes, is said again.
 * @param context - All that it depends on, beside the input.
 */
export type Remember = <Made>(input: Input, context: unknown, make: () => Made) => Made;

export function memory(): Remember {
  const known = new Map<string, { made: unknown; warnings: Warning[]; notes: string[] }>();
  return <Made>({ kind, value, reference, warnings, notes }: Input, context: unknown, make: () => Made): Made => {
    const key = JSON.stringify([kind, value, reference, context]);
    const before = known.get(key);
    if (before) {
      warnings.push(...before.warnings);
      notes.push(...before.notes);
      return before.made as Made;
    }
    const [warned, noted] = [warnings.length, notes.length];
    const made = make();
    known.set(key, { made, warnings: warnings.slice(warned), notes: notes.slice(noted) });
    return made;
  };
}
