// Reads the corpus, which is not in the repository; skipped where it is absent, outside CI.
import { parseFirrtl } from "@hdl/firrtl";
import { emitVerilog } from "@hdl/verilog";
import { describe, expect, test } from "vitest";
import { runClosedInIcarus, runClosedInVerilator } from "../tools/closed-circuit.js";
import { corpusIsAbsent, corpusRuns, readCorpusFile } from "../tools/corpus.js";
import { hdl } from "../tools/hdl.js";
import { isFullRun } from "../tools/scope.js";

function expectResult({ status, stdout, stderr }, { output }) {
  expect(status, stderr).toBe(0);
  if (output !== undefined) expect(stdout).toBe(output);
}

function emit(run) {
  const circuit = parseFirrtl(readCorpusFile(run), { file: run.path });
  return { verilog: emitVerilog(circuit), top: circuit.top };
}

describe.skipIf(corpusIsAbsent)("the corpus's runs", () => {
  describe.for(corpusRuns().map((run) => [run.name, run]))("%s", ([, run]) => {
    test("under hdl sim", async () => expectResult(await hdl(["sim", run.path], { timeoutSeconds: 100 }), run));
    test("in Icarus", async () => expectResult(await runClosedInIcarus(emit(run)), run));
    test.runIf(isFullRun)("in Verilator", async () => expectResult(await runClosedInVerilator(emit(run)), run));
  });
});
