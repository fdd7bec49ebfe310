import { defineConfig } from "vitest/config";

export default defineConfig({
  // Tests import the packages' sources, so that an edit needs no build.
  ssr: { resolve: { conditions: ["hdl-source", "node"] } },
  test: {
    include: ["**/*.test.ts"],
    globalSetup: "tools/build.ts",
    maxWorkers: "100%",
    // A test may be the first to need a peer, and then waits for its installation.
    testTimeout: 600_000,
    hookTimeout: 600_000,
  },
});
