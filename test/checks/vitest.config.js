// The checks of what is built and shipped. They are too slow for `npm test`, and two need the npm registry.
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/checks/*.check.js"], testTimeout: 600_000, hookTimeout: 1_800_000, maxWorkers: 2 },
});
