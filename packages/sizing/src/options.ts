import { checkInput, quantity } from "@mg/simulator/internal";
import { z } from "zod";
import type { SizingOptions } from "./results.js";

export const callbackSchema = (): z.ZodType =>
  z.custom((value) => typeof value === "function", "must be a function.").optional();

/** Checks the options that every search takes, and those in `more`, and fills in their defaults. */
export function checkOptions<Options extends SizingOptions>(
  options: Options,
  more: z.ZodRawShape = {},
): Options & { seed: number } {
  const schema = z.strictObject({
    seed: quantity("Seed of the random search.", "", { whole: true }).default(1),
    onProgress: callbackSchema(),
    ...more,
  });
  return checkInput(schema, options ?? {}) as Options & { seed: number };
}
