import { coverReporter, sweepProjects } from "@hdl/test/vitest-config";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    projects: sweepProjects({ include: ["*.sweep.ts"], slices: 3 }),
    reporters: ["default", coverReporter()],
  },
});
