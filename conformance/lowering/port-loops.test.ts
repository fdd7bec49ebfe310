import { parseFirrtl } from "@hdl/firrtl";
import { emitVerilog } from "@hdl/verilog";
import { expect, test } from "vitest";
import { runIcarus } from "../tools/icarus.js";

const design = (inChild, inParent) => `
circuit Top:
  module Child:
    input a: UInt<4>
    input in: UInt<4>
    output y: UInt<4>
    y <= ${inChild}
  module Top:
    input in: UInt<4>
    output out: UInt<4>
    wire w: UInt<4>
    inst c of Child
    c.in <= in
    c.a <= bits(shl(w, 1), 3, 0)
    w <= ${inParent}
    out <= w
`;

const testbench = `
module bench;
  reg [3:0] in;
  wire [3:0] out;
  integer i;
  Top top(.in(in), .out(out));
  initial for (i = 0; i < 16; i = i + 1) begin in = i; #1 $display("%0d", out); end
endmodule`;

// Each loop says that w = f(2w, in) in four bits, which has one solution.
test.each([
  ["the parent", "a", "bits(add(c.y, in), 3, 0)", (twice, input) => twice + input],
  ["the child", "bits(sub(in, a), 3, 0)", "c.y", (twice, input) => input - twice],
  ["both", "bits(mul(a, in), 3, 0)", "bits(neg(add(c.y, in)), 3, 0)", (twice, input) => -(twice * input + input)],
])(
  "a word that feeds its own bits through an instance and arithmetic in %s settles in Icarus",
  async (_, child, parent, f) => {
    const words = Array.from({ length: 16 }, (_, i) => i);
    const solutions = words.map((input) => words.find((w) => (f(2 * w, input) & 15) === w));
    const { stdout } = await runIcarus({
      "top.v": emitVerilog(parseFirrtl(design(child, parent))),
      "bench.v": testbench,
    });
    expect(stdout.trim().split("\n")).toEqual(solutions.map(String));
  },
);
