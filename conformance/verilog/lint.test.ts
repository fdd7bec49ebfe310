// Verilator has nothing to say of the corpus's Verilog, and Icarus and Yosys take it without a warning.
import { describe, expect, test } from "vitest";
import { chipNames, corpusChip, corpusIsAbsent, corpusRuns, readCorpusFile } from "../tools/corpus.js";
import { withFiles } from "../tools/files.js";
import { attempt } from "../tools/process.js";
import { isFullRun } from "../tools/scope.js";
import { compileWithStubs, compilingCircuits } from "./references.js";
import { lintFindings } from "./simulate.js";

/** A quick run takes the circuits of middling size, which have most of the variety. */
const isQuick = (firrtl) => firrtl.length > 2500 && firrtl.length < 100_000;

/** Their black boxes have ports sized by a parameter, or take a type, which no stub can stand for. */
const needRealBlackBoxes = ["firrtl.LargeParamTester", "firrtl.ParameterizedExtModuleTester"];

const files = [...compilingCircuits(), ...corpusRuns().filter(({ name }) => name.startsWith("chisel7."))]
  .filter(({ name }) => !needRealBlackBoxes.includes(name))
  .map((file) => [file.name, readCorpusFile(file)])
  .filter(([, firrtl]) => isFullRun || isQuick(firrtl));

describe.skipIf(corpusIsAbsent)("the corpus, which is not in the repository", () => {
  test.each(files)("%s", async (_, firrtl) => {
    const { verilog, blackBoxes } = compileWithStubs(firrtl);
    const stubs = `// verilator lint_off UNDRIVEN\n// verilator lint_off UNUSEDPARAM\n${blackBoxes}`;
    for (const version of isFullRun ? ["system", "5.48"] : ["system"]) {
      expect(await lintFindings(verilog + stubs, version)).toEqual([]);
    }
    await withFiles({ "design.v": verilog + blackBoxes }, async (cwd) => {
      const icarus = await attempt("iverilog", ["-g2005", "-Wall", "-tnull", "design.v"], { cwd });
      expect(icarus).toMatchObject({ status: 0, stderr: "" });
      const yosys = await attempt("yosys", ["-q", "-p", "read_verilog design.v", "-w", "Replacing memory"], { cwd });
      expect(yosys).toMatchObject({ status: 0, stderr: "" });
    });
  });

  test.runIf(isFullRun).each(chipNames)("the chip %s", async (name) => {
    const findings = await lintFindings(compileWithStubs(readCorpusFile(corpusChip(name))).verilog);
    // Each chip does use its system reset both synchronously and asynchronously.
    expect(findings.filter((line) => line.startsWith("%Warning"))).toEqual([expect.stringContaining("SYNCASYNCNET")]);
    expect(findings.at(-1)).toBe("%Error: Exiting due to 1 warning(s)");
  });
});
