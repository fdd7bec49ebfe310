// Names, black boxes, analog nets and file lists, as the tools see them.
import { parseFirrtl } from "@hdl/firrtl";
import { mapModules, mapStatements } from "@hdl/ir";
import { emitVerilog, emitVerilogFiles } from "@hdl/verilog";
import { expect, test } from "vitest";
import { withFiles } from "../tools/files.js";
import { attempt, run } from "../tools/process.js";
import { runYosys } from "../tools/yosys.js";
import { compile, lintFindings, simulators } from "./simulate.js";

function withSource(circuit, text) {
  const sources = [{ name: "boxes.v", text }];
  return { ...circuit, modules: circuit.modules.map((m) => (m.kind === "module" ? m : { ...m, sources })) };
}

const analog = withSource(
  parseFirrtl(`circuit Top :
  extmodule Driver :
    output bus : Analog<8>
    parameter VALUE = 4294967338
    parameter TEXT = "\\"*/ \\\\ 100%"
    parameter SCALE = -1.5
  extmodule Listener :
    input bus : Analog<8>
    output logic : UInt<8>
  module Link :
    input a : Analog<8>
    output b : Analog<8>
    attach(a, b)
  module Top :
    input clock : Clock
    input reset : UInt<1>
    inst driver of Driver
    inst link of Link
    inst listener of Listener
    wire net : Analog<8>
    attach(driver.bus, net)
    attach(link.a, net)
    attach(link.b, listener.bus)
    printf(clock, UInt(1), "%d", listener.logic)
    stop(clock, UInt(1), 0)
`),
  `module Driver #(parameter VALUE = 0, parameter TEXT = "", parameter real SCALE = 0.0) (inout [7:0] bus);
  assign bus = VALUE[32] ? VALUE[7:0] : 8'h0;
  initial $write("%0s %0.1f", TEXT, SCALE);
endmodule
module Listener(inout [7:0] bus, output [7:0] \\logic );
  assign \\logic = bus;
endmodule`,
);
const analogPrints = '"*/ \\ 100% -1.5 42';

test.each(simulators)("black boxes get their parameters, and attached nets are one, in %s", async (_, simulate) => {
  expect(await simulate({ verilog: emitVerilog(analog), top: "Top" })).toMatchObject({
    status: 0,
    stdout: analogPrints,
  });
});

test("the file list names all that Icarus needs", async () => {
  const files = Object.fromEntries(emitVerilogFiles(analog).map(({ name, text }) => [name, text]));
  const bench = "module Bench; reg clock = 0; Top top(clock, 1'b0); initial #1 clock = 1; endmodule";
  const { stdout } = await withFiles({ ...files, "bench.v": bench }, async (cwd) => {
    await run("iverilog", ["-g2005", "-f", "filelist.f", "bench.v"], { cwd });
    return attempt("vvp", ["a.out"], { cwd });
  });
  expect(stdout).toBe(analogPrints);
});

test("two attached ports of the top module conduct both ways", async () => {
  const { verilog } = compile(
    "circuit Link :\n  module Link :\n    input a : Analog<2>\n    input b : Analog<2>\n    attach(a, b)\n",
  );
  const top = `module Top(input clock, input reset);
    wire [1:0] a = 2'b1z, b = 2'bz0;
    Link link(a, b);
    always @(posedge clock) begin $write("%b %b", a, b); $finish; end
  endmodule`;
  expect((await simulators[0][1]({ verilog: verilog + top, top: "Top" })).stdout).toBe("10 10");
});

test("reserved and odd names, attributes and an empty module pass all three tools", async () => {
  const names = "reg logic bit int process mailbox bool wreal set interrupt this Top started finished".split(" ");
  const parsed = parseFirrtl(`circuit Top :
  module table :
    input child : UInt<1>
  module Top :
    input clock : Clock
    input reset : UInt<1>
${names.map((name) => `    output ${name} : UInt<1>`).join("\n")}
    reg begin : UInt<1>, asClock(not(asUInt(clock)))
    begin <= not(begin)
    inst child of table
    child.child <= begin
${names.map((name) => `    ${name} <= begin`).join("\n")}
    stop(clock, begin, 0)
`);
  const annotations = [{ name: "hdl.attribute", data: 'keep, note = "a *) \\" b", n = 4' }];
  const annotate = (holder) => ("name" in holder ? { ...holder, annotations } : holder);
  const circuit = mapModules(parsed, (module) =>
    annotate({ ...module, ports: module.ports.map(annotate), body: mapStatements(module.body, annotate) }),
  );
  const verilog = emitVerilog(circuit, { optimize: false });
  expect(await simulators[0][1]({ verilog, top: "Top" })).toMatchObject({ status: 0 });
  for (const version of ["system", "5.48"]) expect(await lintFindings(verilog, version)).toEqual([]);
  const script =
    "read_verilog -sv design.v; select -assert-count 1 w:begin_0 a:note %i; select -assert-none =A:blackbox";
  expect(await runYosys({ "design.v": verilog }, script)).toMatchObject({ status: 0, stderr: "" });
});

test("power-on values survive synthesis, and other state has none", async () => {
  const parsed = parseFirrtl(`circuit Top :
  module Top :
    input clock : Clock
    input d : UInt<4>
    output q : UInt<4>
    reg given : UInt<4>, clock
    reg free : UInt<4>, clock
    given <= d
    free <= given
    q <= free
`);
  const power = (statement) => (statement.name === "given" ? { ...statement, powerOn: 9n } : statement);
  const verilog = emitVerilog(mapModules(parsed, (module) => ({ ...module, body: mapStatements(module.body, power) })));
  const { stdout } = await runYosys({ "design.v": verilog }, "read_verilog design.v; synth; dump a:init");
  expect(stdout.match(/attribute \\init .*/g)).toEqual(["attribute \\init 4'1001"]);
});
