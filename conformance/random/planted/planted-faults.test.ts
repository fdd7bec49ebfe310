// Shows that the random comparison can fail: each of these one-line faults in the product must be caught, and shrunk.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { repositoryRoot } from "../../tools/files.js";
import { attempt } from "../../tools/process.js";
import { isFullRun } from "../../tools/scope.js";

const faults = [
  {
    name: "the folder forgets that a constant can be negative",
    engine: "folder",
    file: "packages/firrtl/src/optimize/rewriter.ts",
    right: "operands.map((operand) => operand.value!)",
    wrong: "operands.map((operand) => BigInt.asUintN(operand.width, operand.value!))",
  },
  {
    name: "the emitter shifts a signed value as if it were unsigned",
    engine: "icarus",
    file: "packages/verilog/src/legalise/operations.ts",
    right: '? ">>>" : ">>"',
    wrong: '? ">>" : ">>"',
  },
  {
    name: "the simulator drops a borrow between words",
    engine: "simulator",
    file: "packages/sim/src/words/wide-arithmetic.ts",
    right: "less(g, partial, borrow)",
    wrong: "zero",
  },
  {
    name: "the optimiser divides a signed value by shifting",
    engine: "passes",
    file: "packages/firrtl/src/optimize/rules/arithmetic.ts",
    right: 'type.kind === "uint" ? exponentOf(b) : undefined',
    wrong: "exponentOf(b)",
    isSlow: true,
  },
  {
    name: "the simulator skips logic under a condition that does not follow",
    engine: "simulator",
    file: "packages/sim/src/words/facts.ts",
    right: " && (g.op(fact >> 1) === Op.Or) === ((fact & 1) === 1)",
    wrong: "",
    isSlow: true,
  },
  {
    name: "the simulator keeps stale values after a poke",
    engine: "testbench",
    file: "packages/sim/src/runtime/runner.ts",
    right: "this.interpreter?.forget();",
    wrong: "",
    isSlow: true,
  },
];

describe.for(faults)("$name", ({ engine, isSlow, ...edit }) => {
  test("can be planted in today's source", () => {
    expect(readFileSync(join(repositoryRoot, edit.file), "utf8")).toContain(edit.right);
  });

  test.runIf(isFullRun || !isSlow)("is caught", async () => {
    const node = [
      "--conditions=hdl-source",
      "--import",
      new URL("edit-on-load.js", import.meta.url).href,
      "--import",
      "tsx",
    ];
    const options = ["--engines", engine, "--count", "3000", "--max-failures", "1"];
    const { status, stdout, stderr } = await attempt(
      process.execPath,
      [...node, "conformance/random/main.ts", ...options],
      {
        cwd: repositoryRoot,
        env: { PLANTED_FAULT: JSON.stringify(edit) },
      },
    );
    expect(stdout, stderr).toMatch(new RegExp(`^Seed \\d+, ${engine}: .* but should be `));
    expect(status).toBe(1);
    const statements = stdout.match(/^ +(connect|node|wire|reg|regreset|when|mem|inst) /gm);
    // The shrinker keeps whatever holds a signal that the stimulus reads, so a testbench's case stays larger.
    expect(statements.length, stdout).toBeLessThan(engine === "testbench" ? 60 : 30);
  });
});
