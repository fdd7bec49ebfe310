import { defineConfig } from "vitest/config";

export default defineConfig({
  // Tests import the packages' sources, so that an edit needs no build.
  ssr: { resolve: { conditions: ["hdl-source", "node"] } },
  test: {
    include: ["{packages,examples,docs,test}/**/*.test.ts"],
    exclude: ["**/node_modules/**", "**/build/**", "packages/cli/starter/**"],
    maxWorkers: "100%",
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
