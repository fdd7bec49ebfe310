import { readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { cached, cacheRoot } from "./cache.js";
import { runClosedInIcarus, runClosedInVerilator } from "./closed-circuit.js";
import { firtoolVerilog } from "./firtool.js";
import { attempt, run } from "./process.js";
import { runChisel } from "./scala.js";
import { scalaFirrtlVerilog } from "./scala-firrtl.js";
import { isFullRun } from "./scope.js";

test("arguments reach a program as they are", async () => {
  const text = "$(echo no) ; * 'quoted'";
  expect((await run(process.execPath, ["-p", "process.argv[1]", text])).stdout).toBe(`${text}\n`);
});

test("a missing, failing or hanging program is an error", async () => {
  await expect(attempt("no-such-peer", [])).rejects.toThrow("Cannot run no-such-peer");
  await expect(run(process.execPath, ["-e", "console.error('why'); process.exit(3)"])).rejects.toThrow(/3:\nwhy/);
  await expect(attempt(process.execPath, ["-e", "for (;;);"], { timeoutSeconds: 0.2 })).rejects.toThrow("not finish");
});

test("a cache entry is filled once, and a failed fill leaves none", async () => {
  const folder = `test-${process.pid}`;
  let fills = 0;
  const fill = (directory) => writeFile(join(directory, `fill-${++fills}`), "");
  await expect(cached(`${folder}/entry`, () => Promise.reject(new Error("offline")))).rejects.toThrow("offline");
  const [entry] = await Promise.all([cached(`${folder}/entry`, fill), cached(`${folder}/entry`, fill)]);
  expect(await readdir(entry)).toEqual(["fill-1"]);
  await rm(join(cacheRoot, folder), { recursive: true });
});

describe.runIf(isFullRun)("each peer runs", () => {
  const firrtl = `circuit Top :
  module Top :
    input clock : Clock
    input reset : UInt<1>
    reg count : UInt<3>, clock with : (reset => (reset, UInt(0)))
    count <= add(count, UInt(1))
    printf(clock, not(reset), "%d", count)
    stop(clock, and(not(reset), eq(count, UInt(3))), 0)
`;

  test("firtool 1.62.1 and Icarus", async () => {
    const verilog = await firtoolVerilog("1.62.1", firrtl);
    expect((await runClosedInIcarus({ verilog, top: "Top" }, { generation: "2012" })).stderr).toBe("0123");
  });

  test.each(["5.48", "system"])("Scala FIRRTL and Verilator (%s)", async (version) => {
    const [good, bad] = await scalaFirrtlVerilog([firrtl, firrtl.replace("count <=", "missing <=")]);
    expect(bad.error).toContain("missing");
    const { stderr } = await runClosedInVerilator({ verilog: good.verilog, top: "Top" }, version);
    expect(stderr).toMatch(/^0123\n\{"cycles":5,/);
  });

  test.each([
    ["3.5.6", "(new chisel3.stage.ChiselStage).emitVerilog(new Top)", "Top.v"],
    ["7.14.0", "_root_.circt.stage.ChiselStage.emitSystemVerilogFile(new Top)", "Top.sv"],
  ])("Chisel %s", async (version, emit, file) => {
    const source = `import chisel3._
class Top extends RawModule { val answer = IO(Output(UInt(8.W))); answer := 42.U }
object Main extends App { ${emit} }`;
    expect((await runChisel(version, source))[file]).toMatch(/assign answer = 8'h2a;/i);
  });
});
