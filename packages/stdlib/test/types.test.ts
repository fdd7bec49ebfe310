import { fileURLToPath } from "node:url";
import ts from "typescript";
import { expect, test } from "vitest";

const pathOf = (relative) => fileURLToPath(new URL(relative, import.meta.url));

test("what must compile does, and what must not does not", () => {
  const { options } = ts.getParsedCommandLineOfConfigFile(pathOf("../../../tsconfig.json"), {}, ts.sys);
  const program = ts.createProgram([pathOf("types.check.ts")], options);
  const diagnostics = program.getSemanticDiagnostics(program.getSourceFile(pathOf("types.check.ts")));
  expect(ts.formatDiagnostics(diagnostics, ts.createCompilerHost(options))).toBe("");
});
