import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { beforeAll, describe, expect, test } from "vitest";
import { root } from "../../scripts/packages.js";
import { run, scratchFolder } from "./commands.js";
import { install, testInstalled } from "./installed.js";

const packed = scratchFolder();
const tarballs = (prefix) =>
  readdirSync(packed)
    .filter((name) => name.startsWith(prefix))
    .map((name) => join(packed, name));

beforeAll(() => run(root, "npm", "pack", "--workspace", "packages", "--pack-destination", packed));

describe("installed from the tarballs", () => {
  const folder = scratchFolder();
  beforeAll(() => install(folder, ...tarballs("mg-")));
  testInstalled(folder);
});

describe("@mg/autodiff, installed alone", () => {
  const folder = scratchFolder();
  beforeAll(() => install(folder, ...tarballs("mg-autodiff-")));

  test("brings no other package", async () => {
    const { stdout } = await run(folder, "npm", "query", ":root *");
    expect(JSON.parse(stdout).map(({ name }) => name)).toEqual(["@mg/autodiff"]);
  });

  test("gives a gradient from a bundle of under 10 kB, minified and gzipped", async () => {
    const contents = `import { add, gradient, log, mul, sin, sub } from "@mg/autodiff";
      console.log(JSON.stringify(gradient(([a, b]) => sub(add(log(a), mul(a, b)), sin(b)))([2, 5])));`;
    const stdin = { contents, resolveDir: folder };
    const [{ text }] = (await build({ stdin, bundle: true, minify: true, write: false })).outputFiles;
    const { stdout } = await run(folder, process.execPath, "--eval", text);
    expect(JSON.parse(stdout)).toEqual([1 / 2 + 5, expect.closeTo(2 - Math.cos(5), 12)]);
    const bytes = gzipSync(text).length;
    console.log(`gradient with five helpers: ${bytes} bytes, minified and gzipped`);
    expect(bytes).toBeLessThan(10_000);
  });
});
