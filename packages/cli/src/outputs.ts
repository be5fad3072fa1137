// Output files: checked before the work starts, and written whole or not at all.
import { randomUUID } from "node:crypto";
import { accessSync, constants, fstatSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { reasonOf, UsageError } from "./errors.js";

/** What a file is, by whatever name, link or descriptor it is reached. */
function identity(file: string | number): string | undefined {
  try {
    const { dev, ino } =
      typeof file === "number" ? fstatSync(file, { bigint: true }) : statSync(file, { bigint: true });
    if (ino) return `${dev}:${ino}`;
    return typeof file === "number" ? undefined : realpathSync(file);
  } catch {
    return undefined;
  }
}

/** The file that writing to `path` makes or replaces. Throws the reason if that would fail. */
function targetOf(path: string): string {
  const existing = statSync(path, { throwIfNoEntry: false });
  if (existing?.isDirectory() || /[\\/]$/.test(path)) throw new Error("it is a folder; give a file's name");
  if (existing && !existing.isFile()) throw new Error("it is not an ordinary file");
  if (existing) accessSync(path, constants.W_OK);
  if (!statSync(dirname(path), { throwIfNoEntry: false })) throw new Error(`there is no folder ${dirname(path)}`);
  const target = existing ? realpathSync(path) : join(realpathSync(dirname(path)), basename(path));
  accessSync(dirname(target), constants.W_OK);
  return target;
}

function writing<Result>(name: string, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    throw new UsageError(`${name} cannot be written: ${reasonOf(error)}.`);
  }
}

/** Refuses outputs, given by option, that cannot be written or that would replace an input or another output. */
export function checkOutputs(outputs: Readonly<Record<string, string | undefined>>, inputs: readonly string[]): void {
  const taken = new Map(inputs.map((input) => [identity(input), `the input ${input}`]));
  taken.set(identity(1), "the file that standard output goes to");
  taken.set(identity(2), "the file that standard error goes to");
  for (const [option, path] of Object.entries(outputs)) {
    if (path === undefined) continue;
    if (path === "" || path.startsWith("-"))
      throw new UsageError(`--${option} is ${JSON.stringify(path)}, but must be followed by a file's name.`);
    writing(`--${option} ${path}`, () => {
      const target = targetOf(path);
      const key = identity(target) ?? target;
      if (taken.has(key)) throw new Error(`it would replace ${taken.get(key)}`);
      taken.set(key, `the output of --${option}`);
    });
  }
}

/** Drafts each file beside its place, and puts none there until all are drafted. */
export function writeOutputs(files: readonly (readonly [path: string, content: string])[]): void {
  // A listener holds a signal back until this synchronous work is over, so that no draft is left behind.
  const signals = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
  const hold = (): void => {};
  const drafts: { path: string; draft: string; target: string }[] = [];
  for (const signal of signals) process.on(signal, hold);
  try {
    for (const [path, content] of files)
      writing(path, () => {
        const target = targetOf(path);
        const draft = join(dirname(target), `.mg-${randomUUID()}`);
        drafts.push({ path, draft, target });
        writeFileSync(draft, content, { flag: "wx", mode: statSync(target, { throwIfNoEntry: false })?.mode });
      });
    for (const { path, draft, target } of drafts) writing(path, () => renameSync(draft, target));
  } finally {
    for (const { draft } of drafts) rmSync(draft, { force: true });
    for (const signal of signals) process.off(signal, hold);
  }
}
