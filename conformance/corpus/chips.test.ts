// Reads the corpus, which is not in the repository; skipped where it is absent, outside CI.
import { describe, expect, test } from "vitest";
import { runClosedInVerilator } from "../tools/closed-circuit.js";
import { chipNames, corpusChip, corpusIsAbsent } from "../tools/corpus.js";
import { hdl } from "../tools/hdl.js";
import { isFullRun } from "../tools/scope.js";

describe.skipIf(corpusIsAbsent).for(chipNames)("%s runs its program, to the cycle,", (name) => {
  const chip = corpusChip(name);
  const success = { status: 0, stdout: chip.output };

  test.runIf(isFullRun || name === "rocket-small")("under hdl sim", async () => {
    expect(await hdl(["sim", chip.path], { timeoutSeconds: 500 })).toMatchObject(success);
  });

  test.runIf(isFullRun)("in Verilator", { timeout: 3_600_000 }, async () => {
    const emitted = await hdl(["emit", chip.path]);
    expect(emitted.status, emitted.stderr).toBe(0);
    expect(await runClosedInVerilator({ verilog: emitted.stdout, top: "Board" })).toMatchObject(success);
  });
});
