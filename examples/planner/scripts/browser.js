// Builds the site into a temporary folder, serves it on loopback and starts Chromium. For the tests and measurements.
import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join, resolve } from "node:path";

const root = resolve(import.meta.dirname, "..");
const names = ["chromium", "chromium-browser", "google-chrome"];
const onPath = (process.env.PATH ?? "").split(delimiter).flatMap((folder) => names.map((name) => join(folder, name)));

/** The browser in MG_CHROMIUM or on PATH, if there is one. */
export const chromiumPath = process.env.MG_CHROMIUM || onPath.find((path) => existsSync(path));

export async function startSite() {
  const [{ preview }, { chromium }] = await Promise.all([import("vite"), import("playwright-core")]);
  const folder = mkdtempSync(join(tmpdir(), "mg-planner-"));
  // In a process of its own, since a test runner's NODE_ENV would make it a development build.
  const build = `import { build } from "vite";
    await build({ logLevel: "error", build: { outDir: process.argv[1], emptyOutDir: true } });`;
  execFileSync(process.execPath, ["--input-type=module", "--eval", build, folder], {
    cwd: root,
    env: { ...process.env, NODE_ENV: "production" },
  });
  const server = await preview({
    root,
    logLevel: "error",
    build: { outDir: folder },
    preview: { host: "127.0.0.1", port: 0 },
  });
  const browser = await chromium.launch({ executablePath: chromiumPath, args: ["--disable-gpu", "--disable-quic"] });
  const stop = async () => {
    await browser.close();
    await server.close();
    rmSync(folder, { recursive: true });
  };
  return { url: server.resolvedUrls.local[0], folder, browser, stop };
}
