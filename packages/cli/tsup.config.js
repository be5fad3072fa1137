import { copyFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { library } from "../../tsup.base.js";

export default {
  ...library(["src/cli.ts", "src/worker.ts"]),
  // A command has no types to publish.
  dts: false,
  // What `mg init` copies.
  async onSuccess() {
    for (const name of ["village.yaml", "island.yaml"]) await copyFile(`template/${name}`, `dist/${name}`);
    await copyFile(createRequire(import.meta.url).resolve("@mg/site/project.schema.json"), "dist/project.schema.json");
  },
};
