// Makes examples/snippets from the TypeScript and JavaScript blocks of the READMEs and docs.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import MarkdownIt from "markdown-it";
import { root } from "./packages.js";

const extensions = new Map(Object.entries({ ts: "ts", typescript: "ts", js: "js", javascript: "js" }));

/** The programs in the Markdown of the page at `path`, as pairs of a file name and a text. */
export function programsIn(path, markdown) {
  const page = path.replace(/^packages\/|(\/README)?\.md$/g, "");
  const stem = page.replaceAll("/", "-").toLowerCase();
  const header = `// From ${path}. Edit it there, then run \`npm run snippets\`.\n`;
  return new MarkdownIt()
    .parse(markdown, {})
    .map(({ info, content }) => ({ extension: extensions.get(info.trim().split(/\s/)[0].toLowerCase()), content }))
    .filter(({ extension }) => extension)
    .map(({ extension, content }, index) => [`${stem}-${index + 1}.${extension}`, header + content]);
}

function pages() {
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard", "*README.md", "docs/*.md"];
  const paths = execFileSync("git", listing, { cwd: root, encoding: "utf8" }).split("\0");
  return paths.filter((path) => path && existsSync(join(root, path)));
}

export const snippets = {
  folder: join(root, "examples/snippets"),
  owns: (name) => /-\d+\.[jt]s$/.test(name),
  generate: () =>
    Object.fromEntries(pages().flatMap((path) => programsIn(path, readFileSync(join(root, path), "utf8")))),
};
