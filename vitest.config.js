import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { tsconfigPaths: true },
  test: {
    include: ["{packages,examples}/*/test/**/*.test.{ts,js}", "test/**/*.test.{ts,js}"],
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
