// @ts-expect-error The package has no types; `Sax` gives those that are used.
import { Parser } from "saxen";
import { decode } from "./decode.js";

export type Attributes = Readonly<Record<string, string | undefined>>;
type Unescape = (text: string) => string;

interface Sax {
  on(event: "openTag", hook: (name: string, attributes: () => Attributes, unescape: Unescape) => void): void;
  on(event: "closeTag" | "cdata", hook: (text: string) => void): void;
  on(event: "text", hook: (text: string, unescape: Unescape) => void): void;
  parse(xml: string): void;
}

/** What to do at each part of a document. Names come without their namespace's prefix. */
export interface Visitor {
  readonly open: (name: string, attributes: () => Attributes) => void;
  readonly text?: (text: string) => void;
  readonly close?: (name: string) => void;
}

const local = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Visits a document in order, without building it in memory. Throws if it is not well formed. */
export function walk(bytes: Uint8Array, { open, text, close }: Visitor): void {
  const parser: Sax = new Parser();
  parser.on("openTag", (name, attributes) => open(local(name), attributes));
  if (close) parser.on("closeTag", (name) => close(local(name)));
  if (text) parser.on("text", (escaped, unescape) => text(unescape(escaped)));
  if (text) parser.on("cdata", text);
  parser.parse(decode(bytes));
}

/** The attributes of every element of a small document, in order, with the element's name as `tag`. */
export function elementsOf(bytes: Uint8Array | undefined): Attributes[] {
  const elements: Attributes[] = [];
  const parser: Sax = new Parser();
  parser.on("openTag", (name, attributes, unescape) => {
    const entries = Object.entries(attributes()).map(([key, value]) => [local(key), unescape(value ?? "")]);
    if (elements.push({ ...Object.fromEntries(entries), tag: local(name) }) > 1e6) throw new RangeError("Too long.");
  });
  if (bytes) parser.parse(decode(bytes));
  return elements;
}

/** Whether an attribute holds any spelling of true. */
export const isTrue = (value: string | undefined): boolean => /^\s*(1|true|on)\s*$/i.test(value ?? "");
