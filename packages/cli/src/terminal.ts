// All that is printed goes through here, so that no name in a user's file can steer the terminal.
import { EXIT, reasonOf } from "./errors.js";

const CONTROLS = /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu;

/** One line of text, with each control character spelt out as JSON would, such as `\u001b`. */
export const harmless = (text: string): string =>
  text.replace(CONTROLS, (control) => `\\u${control.charCodeAt(0).toString(16).padStart(4, "0")}`);

export const harmlessLines = (text: string): string => text.split("\n").map(harmless).join("\n");

const STYLES = { bold: 1, red: 31, yellow: 33 };

function styled(stream: NodeJS.WriteStream, style: keyof typeof STYLES, text: string): string {
  return stream.isTTY && stream.hasColors() ? `\u001b[${STYLES[style]}m${text}\u001b[0m` : text;
}

/** A reader that has gone, as `head` does, is no fault. A full disk is. */
export function guardStreams(): void {
  process.stderr.on("error", () => {});
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code === "EPIPE" || process.exitCode === EXIT.badInput) return;
    complain(`Standard output cannot be written: ${reasonOf(error)}.`);
    process.exitCode = EXIT.badInput;
  });
}

/** Lines for people, of which the first is a heading. */
export type Paragraph = readonly string[];

/** The result, on standard output. */
export function print(paragraphs: readonly Paragraph[]): void {
  const texts = paragraphs.map(([heading, ...lines]) =>
    [styled(process.stdout, "bold", harmless(heading)), ...lines.map(harmless)].join("\n"),
  );
  process.stdout.write(`${texts.join("\n\n")}\n`);
}

export function printJson(result: unknown): void {
  process.stdout.write(`${harmlessLines(JSON.stringify(result, null, 2))}\n`);
}

/** What is not the result, on standard error. */
export function note(...lines: readonly string[]): void {
  process.stderr.write(lines.map((line) => `${harmless(line)}\n`).join(""));
}

export function warn(warnings: readonly { readonly message: string }[]): void {
  for (const message of new Set(warnings.map((warning) => warning.message)))
    process.stderr.write(`${styled(process.stderr, "yellow", "warning:")} ${harmless(message)}\n`);
}

export function complain(message: string): void {
  for (const line of message.split("\n"))
    process.stderr.write(`${styled(process.stderr, "red", "error:")} ${harmless(line)}\n`);
}
