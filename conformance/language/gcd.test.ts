import { elaborate } from "@hdl/core";
import { createSimulator } from "@hdl/sim";
import { emitVerilog } from "@hdl/verilog";
import fc from "fast-check";
import { expect, test } from "vitest";
import { Gcd } from "../../examples/gcd/gcd.js";
import { askGcd } from "../../examples/gcd/testbench.js";
import { runIcarus } from "../tools/icarus.js";

const euclid = (a, b) => (b === 0n ? a : euclid(b, a % b));

const testbench = (width, pairs) => `module Bench;
  reg clock = 0, reset = 1, valid = 0;
  reg [${width - 1}:0] a, b;
  wire done;
  wire [${width - 1}:0] answer;
  integer cycles;
  Gcd gcd(.clock(clock), .reset(reset), .io_req_ready(), .io_req_valid(valid), .io_req_bits_a(a), .io_req_bits_b(b),
    .io_resp_ready(1'b1), .io_resp_valid(done), .io_resp_bits(answer));
  task step; begin #1 clock = 1; #1 clock = 0; cycles = cycles + 1; end endtask
  task ask(input [${width - 1}:0] x, input [${width - 1}:0] y); begin
    cycles = 0; a = x; b = y; valid = 1;
    step;
    valid = 0;
    while (!done) step;
    $write("%0d ", answer);
    step;
    $display("%0d", cycles);
  end endtask
  initial begin
    step;
    reset = 0;
    ${pairs.map(([a, b]) => `ask(${width}'d${a}, ${width}'d${b});`).join("\n    ")}
  end
endmodule
`;

test.each([8, 32, 100])(
  "the GCD of %i bits gives the same answers in the same cycles in our simulator and Icarus",
  async (width) => {
    const small = fc.bigInt(0n, 255n);
    // A large common factor reaches the top bits, yet keeps the subtractions few.
    const scaled = fc
      .tuple(small, small, fc.bigInt(1n, 1n << BigInt(width - 8)))
      .map(([a, b, factor]) => [a * factor, b * factor]);
    const pairs = [[0n, 0n], [0n, 9n], [9n, 0n], ...fc.sample(scaled, { seed: width, numRuns: 40 })];
    const circuit = elaborate(() => Gcd(width));
    const simulator = createSimulator(circuit);
    simulator.poke("reset", 1);
    simulator.step();
    simulator.poke("reset", 0);
    const ours = pairs.map(([a, b]) => askGcd(simulator, a, b));
    expect(ours.map(({ answer }) => answer)).toEqual(pairs.map(([a, b]) => euclid(a, b)));
    const { stdout } = await runIcarus({ "design.v": emitVerilog(circuit), "bench.v": testbench(width, pairs) });
    expect(stdout).toBe(ours.map(({ answer, cycles }) => `${answer} ${cycles}\n`).join(""));
  },
);
