import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { CommanderError, InvalidArgumentError, type Command } from "commander";

/** A fault that the user can mend. It is shown without a stack trace. */
export class InputError extends Error {}

/** A path as the user typed it. npm runs scripts in the repository's root, and keeps the user's folder in INIT_CWD. */
export const userPath = (path: string): string => resolve(process.env.INIT_CWD ?? "", path);

/** A path in the repository. Both src/ and dist/ are three folders below its root. */
export const repositoryPath = (path: string): string => fileURLToPath(new URL(`../../../${path}`, import.meta.url));

export const dataOption = [
  "--data <file>",
  "the measured year (default: MG_USHANT_DATA, then the cache of `npm run data`, then a synthetic year)",
] as const;

/** A parser for an option that takes a whole number. */
export function wholeNumber(min: number, max: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= min && Number(text) <= max) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number from ${min} to ${max}.`);
  };
}

/** Reads the command line and runs `main`. Bad input ends with its message and exit status 2. */
export async function runProgram<Options extends object>(
  command: Command,
  main: (options: Options) => void | Promise<void>,
): Promise<void> {
  // A reader that has seen enough, such as `head`, is no fault.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  try {
    await main(command.exitOverride().parse().opts() as Options);
  } catch (error) {
    if (error instanceof InputError) console.error(`error: ${error.message}`);
    else if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : 2;
  }
}
