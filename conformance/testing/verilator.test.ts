// What is particular to the Verilator engine. Each design costs a build, so there are few.
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseFirrtl } from "@hdl/firrtl";
import { createSimulator } from "@hdl/sim";
import { describe, expect, test } from "vitest";
import { corpusIsAbsent, corpusRuns, readCorpusFile } from "../tools/corpus.js";
import { withFiles } from "../tools/files.js";
import { hdl } from "../tools/hdl.js";
import { isFullRun } from "../tools/scope.js";
import { cacheHome, engineOn } from "./engines.js";

const host = `circuit Host :
  extmodule Box :
    input clk : Clock
    input x : UInt<8>
    output y : UInt<8>
    defname = Box
    parameter STEP = 2
  module Host :
    input clock : Clock
    input switch : UInt<8>
    output a__b : UInt<8>
    inst class of Box
    reg new$ : UInt<8>, clock
    class.clk <= clock
    class.x <= switch
    new$ <= class.y
    a__b <= new$
    printf(clock, eq(switch, UInt(1)), "%c%c é\\n", UInt(0), UInt(255))
`;

const box = `module Box #(parameter STEP = 1) (input clk, input [7:0] x, output [7:0] y);
  import "DPI-C" pure function int plus(input int a, input int b);
  wire ring = x == 5 ? !ring : 0;
  assign y = plus(x, STEP) + ring;
  always @(posedge clk) begin
    if (x == 1) $display("box saw %0d", x);
    if (x == 2) $finish;
    if (x == 3) $stop;
    if (x == 4) $fatal(1, "box gave up");
  end
endmodule
`;

test.for(["5.48", ...(isFullRun ? ["system"] : [])])(
  "Verilator %s runs a black box of Verilog and C++, under names that C++ dislikes, from one build",
  (version) =>
    withFiles({ "a box.v": box, "plus.cpp": 'extern "C" int plus(int a, int b) { return a + b; }' }, async (folder) => {
      const cacheDirectory = join(folder, "a cache");
      const printed = [];
      let afterPrint = () => {};
      const onPrintBytes = (bytes) => {
        printed.push(bytes);
        afterPrint();
      };
      const start = async () => {
        const engine = await engineOn(version, {
          cacheDirectory,
          sources: ["a box.v", "plus.cpp"].map((name) => join(folder, name)),
        });
        return createSimulator(parseFirrtl(host), { engine, onPrintBytes });
      };
      const builds = () =>
        readdirSync(cacheDirectory, { recursive: true }).map((name) => [
          name,
          statSync(join(cacheDirectory, name)).mtimeMs,
        ]);
      const simulator = await start();
      const firstBuilds = builds();
      const other = await start();
      expect(builds()).toEqual(firstBuilds);

      const snapshot = simulator.save();
      simulator.poke("switch", 1);
      simulator.step();
      expect(["class.y", "new$", "a__b"].map((path) => [simulator.peek(path), other.peek(path)])).toEqual([
        [3n, 2n],
        [3n, 0n],
        [3n, 0n],
      ]);
      expect(Buffer.concat(printed).toString("latin1").split("\n").sort()).toEqual([
        "",
        "\0\xff \xc3\xa9",
        "box saw 1",
      ]);
      simulator.restore(snapshot);
      expect(simulator.peek("a__b")).toBe(0n);
      simulator.poke("new$", 9);
      expect(simulator.peek("a__b")).toBe(9n);
      simulator.poke("switch", 2);
      expect(simulator.step(10)).toMatchObject({ code: 0, cycle: 0, location: { line: 7 } });
      afterPrint = () => simulator.poke("switch", 0);
      simulator.poke("switch", 1);
      expect(() => simulator.step()).toThrow("error[call-in-callback]");
      afterPrint = () => {};
      other.poke("switch", 3);
      expect(() => other.step(10)).toThrow("a_box.v:8:1: error[stopped-with-failure]");
      other.poke("switch", 4);
      expect(() => other.step(10)).toThrow("a_box.v:9:1: error[stopped-with-failure]");
      expect(Buffer.concat(printed).toString()).toContain("box gave up");
      expect(() => other.poke("switch", 5)).toThrow(/the simulation failed: .*did not converge/);
    }),
);

test("faulty Verilog, a missing file and a missing Verilator are clear errors", () =>
  withFiles({ "box.v": "module Box(input clk\nendmodule" }, async (folder) => {
    const messageUnder = async (options) => {
      const engine = await engineOn("system", options);
      return Promise.resolve()
        .then(() => createSimulator(parseFirrtl(host), { engine }))
        .catch(({ message }) => message);
    };
    const sources = [join(folder, "box.v")];
    expect(await messageUnder({ sources })).toMatch(
      /^error\[verilator-failed\]: under the Verilator engine, `verilator` failed:\n%Error: design\/box.v:2:1: syntax error/,
    );
    expect(await messageUnder({ sources: ["absent.v"] })).toBe(
      "error[verilator-failed]: under the Verilator engine, the build failed: ENOENT: no such file or directory, open 'absent.v'",
    );
    expect(
      await messageUnder({ sources, command: "no-verilator" }),
    ).toBe(`error[tool-missing]: the Verilator engine cannot use \`no-verilator\`: it was not found
  fix: install Verilator 5, make and a C++ compiler, or use the WebAssembly engine, which needs none of them`);
  }));

describe.skipIf(corpusIsAbsent)("hdl sim --engine verilator, on the corpus", () => {
  const small = corpusRuns().filter((run) => run.output !== undefined && readCorpusFile(run).length < 100_000);
  test.for(small.filter(({ name }, i) => (isFullRun && i % 4 === 0) || name === "firrtl.GCDTester"))(
    "$name",
    async ({ path, output }) => {
      const env = { XDG_CACHE_HOME: cacheHome };
      expect(await hdl(["sim", path, "--engine", "verilator"], { env })).toMatchObject({ status: 0, stdout: output });
    },
  );
});
