import { readdirSync } from "node:fs";
import { join } from "node:path";
import { setDefaults } from "@hdl/test";
import { afterAll, expect, vi } from "vitest";
import { repositoryRoot } from "../tools/files.js";
import type { VerilatorVersion } from "../tools/verilator.js";
import { engineOn } from "./engines.js";

/** Declares the tester's own suite, unchanged, with a Verilator as the default engine. */
export async function declareSuiteOn(version: VerilatorVersion): Promise<void> {
  const engine = await engineOn(version);
  const load = vi.spyOn(engine, "load");
  setDefaults({ engine });
  afterAll(() => expect(load).toHaveBeenCalled());
  const folder = join(repositoryRoot, "packages/test/test/suite");
  for (const file of readdirSync(folder)) if (file.endsWith(".test.ts")) await import(join(folder, file));
}
