import { describe, expect, test } from "vitest";
import { corpusIsAbsent, readCorpusFile } from "../tools/corpus.js";
import { proveEquivalent } from "../tools/equivalence.js";
import { firtoolVerilog } from "../tools/firtool.js";
import { isFullRun } from "../tools/scope.js";
import { goalsOf, proveAll } from "./proofs.js";
import { compileWithStubs, compilingCircuits } from "./references.js";
import { cellsOf, processors } from "./sizes.js";

const named = (name) => compilingCircuits().find((circuit) => circuit.name === name);

describe.skipIf(corpusIsAbsent)("the corpus, which is not in the repository", () => {
  const quick = [
    "firrtl.GCDTester",
    "firrtl.RightShiftTester",
    "treadle.ALU",
    "treadle.CircularPointerFifo.lo",
    "rfuzz.TLI2C",
  ];
  test.each(quick)("%s is equivalent to the reference", async (name) => {
    const outcomes = await proveAll(goalsOf(named(name)), 100);
    expect(outcomes.map(({ proof }) => proof.verdict)).toEqual(["equivalent"]);
  });

  test.each([
    ["a comparison", "rfuzz.gcd", " > ", " < "],
    ["a sign", "treadle.ALU", ">>>", ">>"],
    ["a reset", "treadle.CircularPointerFifo.lo", "wrPtr <= 3'h0", "wrPtr <= 3'h1"],
    ["a clock edge", "treadle.GCD", "posedge", "negedge"],
  ])("a fault planted in %s fails the proof", async (_, name, right, wrong) => {
    const firrtl = readCorpusFile(named(name));
    const { verilog, top } = compileWithStubs(firrtl);
    const reference = { verilog: await firtoolVerilog("1.62.1", firrtl), top };
    expect((await proveEquivalent(reference, { verilog, top })).verdict).toBe("equivalent");
    expect((await proveEquivalent(reference, { verilog: verilog.replace(right, wrong), top })).verdict).toBe(
      "different",
    );
  });

  test.runIf(isFullRun)("no circuit differs from both references", { timeout: 7_200_000 }, async () => {
    const outcomes = await proveAll(compilingCircuits().flatMap(goalsOf), 60);
    expect(outcomes.filter(({ proof }) => proof.verdict === "different")).toEqual([]);
  });

  test.runIf(isFullRun).each(processors)(
    "%s takes at most 2% more cells than firtool's",
    { timeout: 1_800_000 },
    async (name) => {
      const { ours, firtool } = await cellsOf(name);
      expect(ours / firtool).toBeLessThanOrEqual(1.02);
    },
  );
});
