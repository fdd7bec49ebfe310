// Reads the corpus, which is not in the repository; skipped where it is absent, outside CI.
import { parseFirrtl } from "@hdl/firrtl";
import { HdlError } from "@hdl/ir";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { corpusCircuits, corpusIsAbsent, readCorpusFile, topOfFirrtl } from "../tools/corpus.js";
import { withFiles } from "../tools/files.js";
import { run } from "../tools/process.js";

const codes = {
  "error: combinational loop": "combinational-loop",
  "error: name out of scope": "name-out-of-scope",
};

function compile(circuit) {
  const firrtl = readCorpusFile(circuit);
  try {
    return { verilog: emitVerilog(parseFirrtl(firrtl, { file: circuit.path })), top: topOfFirrtl(firrtl) };
  } catch (error) {
    if (!(error instanceof HdlError)) throw error;
    return { errors: error.diagnostics.filter(({ severity }) => severity === "error"), message: error.message };
  }
}

describe.skipIf(corpusIsAbsent)("the corpus's circuits", () => {
  test.for(corpusCircuits().map((circuit) => [circuit.name, circuit.expected, circuit]))(
    "%s: %s",
    async ([, expected, circuit]) => {
      const { verilog, top, errors, message } = compile(circuit);
      if (expected === "compiles") expect(message).toBeUndefined();
      else if (expected !== "compiles, or a located error")
        expect(errors?.map(({ code }) => code)).toContain(codes[expected]);

      for (const { location } of errors ?? [])
        expect(location).toMatchObject({ file: circuit.path, line: expect.any(Number) });
      if (verilog === undefined) return;
      expect(verilog).toMatch(new RegExp(`^module ${top}\\b`, "m"));
      // With -i, Icarus takes black boxes, whose Verilog the corpus lacks.
      await withFiles({ "design.v": verilog }, (cwd) =>
        run("iverilog", ["-g2005", "-i", "-tnull", "design.v"], { cwd }),
      );
    },
  );
});
