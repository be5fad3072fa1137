import { defineConfig } from "vitest/config";

const all = ["{packages,examples}/*/test/**/*.test.{ts,js}", "test/**/*.test.{ts,js}"];

/** These replace modules or globals, or count what is compiled, and so each needs a process of its own. */
const isolated = [
  "examples/ushant/test/data.test.ts",
  "packages/autodiff/test/{arguments,checkpoints,compile}.test.js",
  "packages/cli/test/*.test.js",
  "packages/simulator/test/properties.test.js",
  "packages/sizing/test/{scenarios,size}.test.js",
];

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      // Files that share a process share its warm compiler too.
      { extends: true, test: { name: "shared", include: all, exclude: isolated, isolate: false } },
      { extends: true, test: { name: "isolated", include: isolated } },
    ],
  },
});
