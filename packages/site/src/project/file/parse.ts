import { InputError, type InputIssue } from "@mg/simulator";
import { checkInput } from "@mg/simulator/internal";
import { type Document, isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit } from "yaml";
import { errorFor, issueFor, type ProjectIssue } from "../../issues.js";
import { limits } from "../../limits.js";
import { checkFileSize } from "../../read/data-file.js";
import { decode, isMisdecoded } from "../../read/sheet/decode.js";
import { quote } from "../../text.js";
import { excessOf } from "./excess.js";
import { liftNumbers } from "./long-lists.js";
import { projectSchema } from "./schema.js";
import type { ProjectFile } from "../types.js";

/** How to parse a project. */
export interface ParseOptions {
  /** The file's name, for error messages. */
  readonly name?: string;
}

/**
 * Parses and checks a project: YAML or JSON, as text or bytes, or an object that is already parsed.
 * Throws an `InputError` whose `issues` are every {@link ProjectIssue} found.
 */
export function parseProject(content: string | Uint8Array | object, options: ParseOptions = {}): ProjectFile {
  if (typeof content === "string" || ArrayBuffer.isView(content))
    return parseText(content as string | Uint8Array, options.name).projectFile;
  return check(content, (issue) => (options.name === undefined ? issue : { file: options.name, ...issue }));
}

function check(
  value: unknown,
  locate: (issue: InputIssue) => ProjectIssue,
  found: readonly ProjectIssue[] = [],
): ProjectFile {
  const issues = [...found];
  try {
    checkInput(projectSchema(), value);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const issue of error.issues.slice(0, 1000)) issues.push(locate(issue));
  }
  if (issues.length > 0) throw errorFor(issues.sort((a, b) => (a.line ?? 0) - (b.line ?? 0)));
  return value as ProjectFile;
}

/** Parses text, and gives a way to find a field's line in it. */
export function parseText(
  content: string | Uint8Array,
  file?: string,
): { projectFile: ProjectFile; locate: (issue: InputIssue) => ProjectIssue } {
  const refuse = (message: string): never => {
    throw errorFor([{ ...(file !== undefined && { file }), path: [], message }]);
  };
  let text: string;
  try {
    checkFileSize(content.length, limits.projectBytes);
    // Text pasted from a page or a word processor is often indented with no-break spaces.
    text = decode(content)
      .replace(/\r\n?/g, "\n")
      .replace(/^[ \u00a0]+|(?<=[:,-])\u00a0/gm, (spaces) => " ".repeat(spaces.length));
  } catch (error) {
    throw errorFor([issueFor(error, [], file)]);
  }
  if (typeof content !== "string" && isMisdecoded(text))
    refuse("The file is in an encoding that cannot be told. Save it as UTF-8.");
  const lineCounter = new LineCounter();
  for (let start = 0; start >= 0; start = text.indexOf("\n", start) + 1 || -1) lineCounter.addNewLine(start);
  const long = liftNumbers(text);
  text = long.text;
  const excess = excessOf(text, long.numbers);
  if (excess) refuse(excess);
  const at = (offset: number, issue: InputIssue): ProjectIssue => {
    const { line, col } = lineCounter.linePos(long.offsetInFile(offset));
    return { ...(file !== undefined && { file }), line, column: col, ...issue };
  };
  // The library's own search for repeated keys takes quadratic time.
  const document = parseDocument(text, {
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    stringKeys: true,
    logLevel: "error",
  });
  // Tabs cause other errors, which would hide them.
  const tabs = document.errors.filter(({ code }) => code === "TAB_AS_INDENT");
  const faults = (tabs.length > 0 ? tabs : [...document.errors, ...document.warnings]).filter(
    ({ pos }, index, all) => index < 20 && pos[0] !== all[index - 1]?.pos[0],
  );
  if (faults.length > 0)
    throw errorFor(
      faults.map(({ pos, code, message }) =>
        at(pos[0], {
          path: [],
          message:
            code === "MULTIPLE_DOCS"
              ? "The file holds more than one document."
              : `This is not valid YAML or JSON: ${message.slice(0, 200)}.`,
        }),
      ),
    );
  if (document.contents === null) refuse("The file is empty. A project starts with `version: 1`.");

  const found: ProjectIssue[] = [];
  let aliases = 0;
  visit(document, {
    Alias: () => void aliases++,
    Seq: (_, list) => long.restore(list),
    Map(_, map) {
      // In braces a comma ends a field, so the rest of 1,300 or 0,25 would be taken for another field's name.
      map.items = map.items.filter(({ key, value }) => {
        const start = isScalar(key) && value === null ? (key.range?.[0] ?? 0) : 0;
        if (!map.flow || !/^\d,\d/.test(text.slice(start - 2, start + 1))) return true;
        found.push(
          at(start - 1, { path: [], message: "A number cannot hold a comma. Write 1,300 as 1300, and 0,25 as 0.25." }),
        );
        return false;
      });
      const seen = new Set<unknown>();
      for (const { key } of map.items) {
        if (!isScalar(key)) continue;
        if (seen.has(key.value))
          found.push(at(key.range?.[0] ?? 0, { path: [], message: `${quote(key.value)} is given twice; keep one.` }));
        seen.add(key.value);
      }
    },
  });
  if (!long.isRestored()) refuse("A long run of numbers stands outside any list. Remove it, or put it in a data file.");
  const expands = "The file's aliases expand too far, or refer to themselves.";
  if (aliases > 200) refuse(expands);
  let value: unknown;
  try {
    value = document.toJS({ maxAliasCount: 200 });
  } catch (error) {
    refuse(/Excessive|stack/.test(String(error)) ? expands : `This is not valid YAML: ${(error as Error).message}.`);
  }
  const locate = (issue: InputIssue): ProjectIssue => at(offsetOf(document, issue.path), issue);
  return { projectFile: check(value, locate, found), locate };
}

/** Where a field's key starts; for a missing field, where its nearest parent does. */
function offsetOf(document: Document, path: InputIssue["path"]): number {
  let node: unknown = document.contents;
  let offset = document.contents?.range?.[0] ?? 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const pair = isMap(node) ? node.items.find((item) => isScalar(item.key) && item.key.value === key) : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const marker = pair?.key ?? node;
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}
