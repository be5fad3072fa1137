/** The exit statuses. */
export const EXIT = { done: 0, infeasible: 1, badInput: 2, bug: 70 } as const;

/** A fault in the arguments, or in a place to write. */
export class UsageError extends Error {}

/** The libraries' `InputError` is known by name, so that `mg --help` need not load them. */
export const isBadInput = (error: unknown): error is Error =>
  error instanceof UsageError || (error instanceof Error && error.name === "InputError");

/** A system error in words: "permission denied", without Node's code and call. */
export const reasonOf = (error: unknown): string =>
  (error as Error).message.replace(/^[A-Z]+: (.*?)(, \w+( '.*)?)?$/s, "$1");
