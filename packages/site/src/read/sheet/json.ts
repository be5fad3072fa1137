import { limits } from "../../limits.js";
import { figure } from "../../text.js";
import { checkSize } from "./delimited.js";
import { DataError } from "../types.js";

const [quotation, backslash, comma] = Array.from('"\\,', (mark) => mark.charCodeAt(0));
/** Square and curly brackets differ in one bit. */
const [opening, closing, eitherKind] = [0x7b, 0x7d, 0x20];

/** Parses JSON, once a count of its values shows that they will fit in memory. */
export function parseJson(content: string): unknown {
  // Loggers write a record on each line, with no list round them.
  const inLines = /^\{[^\n]*\}\r?\n\{/.test(content.slice(0, 10_000));
  const text = inLines ? `[${content.trim().replace(/\n(?=\{)/g, ",")}]` : content;
  const lengths: number[] = [];
  let [length, values, containers] = [0, 0, 0];
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === quotation) {
      for (at++; at < text.length && text.charCodeAt(at) !== quotation; at++)
        if (text.charCodeAt(at) === backslash) at++;
    } else if (code === comma) {
      length++;
      if (++values >= limits.cells || length >= limits.rows) checkSize(length + 1, 0, values + 1);
    } else if ((code | eitherKind) === opening) {
      if (++containers > limits.jsonContainers)
        throw new DataError(
          `The file has more than ${figure(limits.jsonContainers)} lists and objects, which is the limit.`,
        );
      lengths.push(length);
      length = 0;
    } else if ((code | eitherKind) === closing) length = lengths.pop() ?? 0;
  }
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new DataError(
      `The file starts as JSON but is damaged or cut short: ${(error as Error).message.slice(0, 120)}`,
    );
  }
}
