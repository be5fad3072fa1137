// Charts are built in a document, which a worker lacks. @mg/report looks for `DOMParser` as it loads, so the name is
// given at once; the parser behind it is large, and is fetched with the first chart.
let parser: { parseFromString(text: string, type: "text/html"): unknown };

Object.assign(globalThis, {
  DOMParser: class {
    parseFromString = (text: string, type: "text/html"): unknown => parser.parseFromString(text, type);
  },
});

/** Must end before a chart is drawn. */
export async function loadParser(): Promise<void> {
  parser ??= new (await import("linkedom/worker")).DOMParser();
}
