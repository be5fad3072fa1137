import { copyFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { library } from "../../tsup.base.js";

export default {
  ...library(["src/cli.ts", "src/worker.ts"]),
  // A command has no types to publish.
  dts: false,
  // What `mg init` copies.
  async onSuccess() {
    await copyFile("template/project.yaml", "dist/project.yaml");
    await copyFile(createRequire(import.meta.url).resolve("@mg/site/project.schema.json"), "dist/project.schema.json");
  },
};
