// How the Verilog reads. What it means is checked against simulators and Yosys, in conformance/verilog.
import { parseFirrtl } from "@hdl/firrtl";
import { literal, mapModules, mapStatements, mux } from "@hdl/ir";
import { expect, test } from "vitest";
import { emitVerilog } from "../src/index.js";
import { parseTop } from "./support.js";

/** The part of a module that synthesis sees, after its ports. */
function hardware(circuit) {
  const text = emitVerilog(circuit, { sourceLines: false });
  return text
    .slice(text.indexOf(");\n") + 2, text.search(/\n\n`ifndef SYNTHESIS|\nendmodule/))
    .replaceAll("\n  ", "\n");
}

function changed(circuit, change) {
  return mapModules(circuit, (module) => ({ ...module, body: mapStatements(module.body, change) }));
}

test("a counter has an enable, no pad and no slice, and its source lines", () => {
  const counter = parseTop(`    input clock : Clock
    input reset : UInt<1>
    input enable : UInt<1>
    output out : UInt<8>
    reg count : UInt<8>, clock with : (reset => (reset, UInt(0))) @[/abs/src/Counter.scala 12:3]
    when enable :
      node _T = add(count, UInt(1))
      count <= tail(_T, 1)
    out <= count`);
  expect(emitVerilog(counter)).toMatchInlineSnapshot(`
    "module Top (  // @ top.fir:2
      input  wire       clock,
      input  wire       reset,
      input  wire       enable,
      output wire [7:0] out
    );
      reg [7:0] count;  // @ Counter.scala:12

      always @(posedge clock) begin  // @ Counter.scala:12
        if (reset)
          count <= 8'h0;
        else if (enable)
          count <= count + 8'h1;
      end

      assign out = count;  // @ top.fir:11

    \`ifndef SYNTHESIS
      initial count = 8'h0;
    \`endif
    endmodule
    "
  `);
});

test("a state machine is a case with its enum's names", () => {
  const members = ["Idle", "Busy", "Done"].map((name, value) => ({ name, value: BigInt(value) }));
  const type = { kind: "uint", width: 2, enumeration: { name: "State", members } };
  const machine = parseTop(`    input clock : Clock
    input reset : UInt<1>
    input go : UInt<1>
    output done : UInt<1>
    reg state : UInt<2>, clock with : (reset => (reset, UInt<2>(0)))
    when eq(state, UInt<2>(0)) :
      when go :
        state <= UInt<2>(1)
    else when eq(state, UInt<2>(1)) :
      state <= UInt<2>(2)
    else when eq(state, UInt<2>(2)) :
      state <= UInt<2>(0)
    done <= eq(state, UInt<2>(2))`);
  expect(hardware(changed(machine, (s) => (s.name === "state" ? { ...s, type } : s)))).toMatchInlineSnapshot(`
    "
    localparam [1:0] State_Idle = 2'h0;
    localparam [1:0] State_Busy = 2'h1;
    localparam [1:0] State_Done = 2'h2;

    reg [1:0] state;

    always @(posedge clock) begin
      if (reset)
        state <= State_Idle;
      else begin
        case (state)
          State_Idle: begin
            if (go)
              state <= State_Busy;
          end
          State_Busy: state <= State_Done;
          State_Done: state <= State_Idle;
          default: ;
        endcase
      end
    end

    assign done = state == State_Done;"
  `);
});

test("inverted clocks and resets are falling edges", () => {
  const text = hardware(
    parseTop(`    input clock : Clock
    input reset_n : UInt<1>
    input d : UInt<1>
    output q : UInt<1>
    reg r : UInt<1>, asClock(not(asUInt(clock))) with : (reset => (asAsyncReset(not(reset_n)), UInt(0)))
    r <= d
    q <= r`),
  );
  expect(text).toContain("always @(negedge clock or negedge reset_n) begin\n  if (!reset_n)");
});

test("a signed operation is shielded from an unsigned neighbour", () => {
  const text = hardware(
    parseTop(`    input a : SInt<4>
    input b : UInt<2>
    input c : UInt<4>
    output alone : SInt<4>
    output nested : UInt<1>
    alone <= dshr(a, b)
    nested <= lt(asUInt(dshr(a, not(b))), c)`),
  );
  expect(text).toMatchInlineSnapshot(`
    "
    assign alone = $signed(a) >>> b;
    assign nested = $unsigned($signed(a) >>> ~b) < c;"
  `);
});

test("neighbouring arms that give one constant share a mux", () => {
  const lookup = parseTop(`    input a : UInt<1>
    input b : UInt<1>
    input c : UInt<4>
    output y : UInt<4>
    y <= mux(a, UInt<4>(5), mux(b, UInt<4>(5), c))`);
  expect(hardware(lookup)).toBe("\nassign y = a | b ? 4'h5 : c;");
});

test("two enums of one width keep their own names", () => {
  const enumType = (name) => {
    const members = [0n, 1n, 2n].map((value) => ({ name: `m${value}`, value }));
    return { kind: "uint", width: 2, enumeration: { name, members } };
  };
  const pair = parseTop(`    input c : UInt<1>
    output x : UInt<1>
    output y : UInt<1>
    node b = c
    node a = c
    x <= eq(b, UInt<2>(1))
    y <= eq(a, UInt<2>(2))`);
  const member = (name, value) => literal(value, enumType(name.toUpperCase()));
  const choose = (s) => (s.kind === "node" ? { ...s, value: mux(s.value, member(s.name, 2n), member(s.name, 1n)) } : s);
  const text = hardware(changed(pair, choose));
  expect(text).toContain("localparam [1:0] A_m1 = 2'h1;\nlocalparam [1:0] A_m2 = 2'h2;\nlocalparam [1:0] B_m1");
  expect(text).toContain("wire [1:0] b = c ? B_m2 : B_m1;\nwire [1:0] a = c ? A_m2 : A_m1;");
});

test("a choice of all ones or all zeros is a repetition", () => {
  const fill = parseTop("    input a : UInt<1>\n    output y : UInt<8>\n    y <= mux(a, UInt<8>(255), UInt<8>(0))");
  expect(hardware(fill)).toBe("\nassign y = {8{a}};");
});

test("a ROM is a case", () => {
  const rom = parseTop(`    input i : UInt<3>
    output y : UInt<8>
    wire rom : UInt<8>[5]
${[7, 11, 13, 17, 19].map((value, i) => `    rom[${i}] <= UInt(${value})`).join("\n")}
    y <= rom[i]`);
  expect(hardware(rom)).toMatchInlineSnapshot(`
    "
    always @* begin
      case (i)
        3'h1: y = 8'hb;
        3'h2: y = 8'hd;
        3'h3: y = 8'h11;
        3'h4: y = 8'h13;
        default: y = 8'h7;
      endcase
    end"
  `);
});

test("attributes stand before their declarations", () => {
  const annotations = [{ name: "hdl.attribute", data: 'mark_debug = "true"' }];
  const circuit = parseTop("    input a : UInt<1>\n    output y : UInt<1>\n    node n = not(a)\n    y <= n");
  const text = hardware(changed(circuit, (s) => (s.name === "n" ? { ...s, annotations } : s)));
  expect(text).toContain('(* mark_debug = "true" *) wire n;\nassign n = ~a;');
});

test("an external module gets its parameters, each at a width that holds it", () => {
  const circuit = parseFirrtl(`circuit Top :
  extmodule Box :
    output reg : UInt<1>
    defname = Vendor
    parameter SMALL = -5
    parameter LARGE = 4294967296
    parameter NEGATIVE = -4294967296
    parameter REAL = 2.5E-3
    parameter TEXT = "say \\"*/\\"\\n"
    parameter RAW = '2\\'d2'
  module Top :
    output y : UInt<1>
    inst box of Box
    y <= box.reg
`);
  expect(hardware(circuit)).toMatchInlineSnapshot(`
    "
    Vendor #(
      .SMALL(-5),
      .LARGE(33'd4294967296),
      .NEGATIVE(-34'sd4294967296),
      .REAL(2.5E-3),
      .TEXT("say \\"*/\\"\\n"),
      .RAW(2'd2)
    ) box (
      .\\reg  (y)
    );"
  `);
});

test.each([
  ["C:\\Users\\me\\top.ts", undefined, "top.ts:3"],
  ["top.fir", "/src/a b/Gen.scala 7:1 Other.scala 9:2", "Gen.scala:7"],
  ["top.fir", "no line here", "top.fir:3"],
  ["/a/x\nwire `y; */.ts/é\nwire `y;.ts", undefined, "__wire _y_.ts:3"],
])("the comment for %j with %j holds no folder and stays a comment", (file, info, place) => {
  const circuit = parseTop("    output y : UInt<1>\n    y <= UInt(1)");
  const located = mapModules(circuit, (module) => ({ ...module, location: { file, line: 3, column: 1, info } }));
  expect(emitVerilog(located).split("\n")[0]).toBe(`module Top (  // @ ${place}`);
});

test.each([true, false])("a clock may be cast from an Analog (optimize: %s)", (optimize) => {
  const circuit = parseTop(`    input pad : Analog<1>
    output o : UInt<1>
    wire net : Analog<1>
    attach(net, pad)
    reg r : UInt<1>, asClock(asUInt(net))
    r <= not(r)
    o <= r`);
  expect(emitVerilog(circuit, { optimize })).toContain("always @(posedge pad)");
});
