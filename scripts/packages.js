// The published packages, as their manifests describe them.
import { readdirSync, readFileSync } from "node:fs";
import { join, posix, resolve } from "node:path";

export const root = resolve(import.meta.dirname, "..");

export const readManifest = (folder) => JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));

export const packages = readdirSync(join(root, "packages"), { withFileTypes: true })
  .filter((item) => item.isDirectory())
  .map((item) => {
    const folder = join(root, "packages", item.name);
    const manifest = readManifest(folder);
    return { name: manifest.name, folder, manifest };
  });

/** Every module that a user can import, such as `@mg/site/node`, with the path of its declarations. */
export const entries = packages.flatMap(({ name, folder, manifest }) =>
  Object.entries(manifest.exports ?? {})
    .filter(([, target]) => target.types)
    .map(([path, target]) => ({ specifier: posix.join(name, path), folder, types: join(folder, target.types) })),
);

/** The modules whose API is promised. */
export const publicEntries = entries.filter(({ specifier }) => !specifier.endsWith("/internal"));
