import { stat } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { elaborate } from "@hdl/core";
import { simulate } from "@hdl/test";
import { emitVerilog } from "@hdl/verilog";
import { expect, test } from "vitest";
import { System } from "../../examples/riscv/system/system.js";
import { greeting, terminal } from "../../examples/riscv/test/terminal.js";
import { repositoryRoot, withFiles } from "../tools/files.js";
import { runIcarus } from "../tools/icarus.js";
import { run } from "../tools/process.js";
import { isFullRun } from "../tools/scope.js";

const cyclesPerBit = 16;

const npmRun = (...args) => run("npm", ["run", "-s", ...args], { cwd: repositoryRoot });

/** Prints what the system sends, types a line and then Ctrl-D at it, and ends when it halts. */
const testbench = `module Terminal;
  localparam BIT = 2 * ${cyclesPerBit};
  reg clock = 0, reset = 1, rx = 1;
  wire tx, halted;
  System system (.clock(clock), .reset(reset), .io_rx(rx), .io_tx(tx), .io_halted(halted));
  always #1 clock = ~clock;

  reg [7:0] received;
  integer lines = 0;
  always @(negedge tx) if (!reset) begin
    #(BIT / 2) repeat (8) #BIT received = {tx, received[7:1]};
    $write("%c", received);
    if (received == 10) lines = lines + 1;
  end

  task send(input [7:0] data);
    integer i;
    for (i = 0; i < 10; i = i + 1) #BIT rx = {1'b1, data, 1'b0} >> i;
  endtask

  initial begin
    #4 reset = 0;
    wait (lines == 2) send("a"); send("b"); send("c"); send(13);
    wait (lines == 3) send(4);
    wait (halted) $finish(0);
  end
  initial #100000 $stop;
endmodule`;

test("the firmware, compiled afresh, runs in our simulator and in Icarus", () =>
  withFiles({}, async (folder) => {
    const image = pathToFileURL(join(folder, "image.hex"));
    await npmRun("riscv:firmware", "--", join(folder, "image.hex"));
    const design = () => System({ image, cyclesPerBit });
    simulate(design, ({ io }, t) => {
      const { readLine } = terminal(t, io, cyclesPerBit);
      expect(readLine() + readLine()).toBe(greeting);
    });
    const result = await runIcarus({ "System.v": emitVerilog(elaborate(design)), "Terminal.v": testbench });
    expect(result).toMatchObject({ status: 0, stdout: `${greeting}CRC-32: 352441c2\r\n` });
  }));

test.runIf(isFullRun)("one command makes a bitstream, with the memories in block RAM", async () => {
  const { stdout } = await npmRun("riscv:bitstream");
  expect(stdout).toContain("ICESTORM_RAM: 20 of 30");
  expect((await stat(join(repositoryRoot, "examples/riscv/build/Icebreaker.bin"))).size).toBeGreaterThan(100_000);
});
