// The three tools' parsers take the Verilog of circuits that are long in one direction.
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { largeCircuits } from "../../packages/verilog/test/large-circuits.js";
import { withFiles } from "../tools/files.js";
import { attempt } from "../tools/process.js";
import { isFullRun } from "../tools/scope.js";

const tools = [
  ["iverilog", ["-g2005", "-tnull", "design.v"]],
  ["verilator", ["--lint-only", "design.v"]],
  ["yosys", ["-q", "-p", "read_verilog design.v"]],
];

describe.runIf(isFullRun).each(Object.entries(largeCircuits))("%s", (name, make) => {
  // Icarus 11 needs more than five minutes for that chain.
  test.each(tools.filter(([tool]) => tool !== "iverilog" || !name.includes("100,000 operators")))(
    "in %s",
    async (tool, args) => {
      const files = { "design.v": emitVerilog(make(1), { optimize: false }) };
      const result = await withFiles(files, (cwd) => attempt(tool, args, { cwd, timeoutSeconds: 300 }));
      expect(result).toMatchObject({ status: 0, stderr: "" });
    },
  );
});
