import { readFileSync, symlinkSync } from "node:fs";
import { parseFirrtl } from "@hdl/firrtl";
import { createSimulator } from "@hdl/sim";
import { expect, test, vi } from "vitest";
import { Explorer } from "../src/repl/explorer.js";
import { Interpreter } from "../src/repl/interpreter.js";
import { hdl, inFolder, start } from "./command.js";

const counter = `circuit Counter :
  module Counter :
    input clock : Clock
    input reset : UInt<1>
    output io : { flip by : SInt<4>, count : SInt<8> }
    reg count : SInt<8>, clock with : (reset => (reset, SInt(0)))
    cmem ram : UInt<8>[4]
    count <= add(count, io.by)
    io.count <= count
    printf(clock, eq(count, SInt(6)), "six\\n")
    cover(clock, lt(count, SInt(0)), UInt(1), "negative")
    stop(clock, eq(count, SInt(100)), 0)
`;

function runScript(script, files = {}) {
  inFolder({ "c.fir": counter, "s.txt": `${script}\nquit`, ...files });
  return hdl("repl", "c.fir", "--script", "s.txt");
}

test.for([
  ["reset; poke io.by 2; step 2 # a comment; step\npeek io count", "io.by     2\nio.count  4\ncount     4\n"],
  ["poke io.by 3; until count>=9; expect count 9", "six\ncount >= 9 at cycle 3\n"],
  ["poke io.by -1; until count; step; covers", "count != 0 at cycle 1\n1    negative\n"],
  ["poke count 99; poke io.by 1; step 50", "the design stopped at cycle 1\n"],
  ["poke ram[2] 0x1_f; radix hex; peek ram[2]", "ram[2]  0x1f\n"],
  ["save a; force io.count 5; peek io.count; restore a; peek io.count", "io.count  5\nio.count  0\n"],
  ["force count 5; release count; peek count", "count  5\n"],
  ["symbol ^(count|r.m)$", "count  register  SInt(8)  0\nram    memory    UInt(8)  4 words\n"],
  ["verbose on by|^count; poke io.by 1; step; verbose off; step", "  0: io.by 0 -> 1\n  1: count 0 -> 1\n"],
  ["reset; poke io.by 1; step 2; waves 3 reset count", "cycle  1   2   3\nreset ____________\ncount |0  |1  |2\n"],
  ["save a; step 9; save b; restore a; step 2; restore b; step; waves count", "cycle  9   10\ncount |0\n"],
  ["show Counter", expect.stringContaining("input io_by : SInt<4>")],
  ["help", expect.stringMatching(/^reset \[CYCLES\] +hold.*\nsource FILE /s)],
])("%j", async ([script, stdout]) => {
  expect(await runScript(script)).toEqual({ status: 0, stdout, stderr: "" });
});

test.for([
  ["step\n  stpe", "2:3: error[repl-command]: there is no command `stpe`"],
  ["step; poke io.by", "1:7: error[repl-command]: write it as: poke NAME VALUE"],
  ["poke io.by two", "1:1: error[repl-command]: `two` is not a value"],
  ["poke io.by 8", "1:1: error[value-out-of-range]: 8 does not fit `io.by`, which takes -8 to 7"],
  ["peek cuont", "1:1: error[unknown-signal]: there is no signal `cuont`"],
  ["expect count 1", "1:1: error[repl-command]: count is 0 at cycle 0, but 1 was expected"],
  ["until count == 1 20", "1:1: error[repl-command]: count == 1 did not hold in 20 cycles"],
  [
    "poke io.count 1",
    "1:1: error[not-pokeable]: `io.count` is neither an input of the top module nor a register, so it cannot be poked",
  ],
  ["until count != 0xff", "1:1: error[repl-command]: 0xff does not fit `count`, which is SInt(8)"],
  ["expect ram[0] -1", "1:1: error[repl-command]: -1 does not fit `ram[0]`, which is UInt(8)"],
  ["source no.txt", "1:1: error[repl-command]: cannot read no.txt: no such file or directory"],
  ["symbol (", "1:1: error[repl-command]: `(` is not a regular expression"],
  ["source s.txt", "1:1: error[repl-command]: scripts are nested more than 32 deep"],
])("%j ends a script at its place", async ([script, error]) => {
  const { status, stdout, stderr } = await runScript(`${script}\npeek count`);
  expect([status, stdout, stderr.split("\n")[0]]).toEqual([1, "", `s.txt:${error}`]);
});

test("commands and paths complete, a level at a time", () => {
  const interpreter = new Interpreter(new Explorer(createSimulator(parseFirrtl(counter))));
  const completions = ["re", "step; peek i", "peek count io.", "radix h"].map((line) => interpreter.complete(line)[0]);
  expect(completions).toEqual([["reset", "release", "restore"], ["io."], ["io.by", "io.count"], ["hex"]]);
});

test("a failure during `reset` does not leave the reset held", async () => {
  const simulator = createSimulator(parseFirrtl(`${counter}    assert(clock, UInt(0), UInt(1), "no")\n`));
  const interpreter = new Interpreter(new Explorer(simulator, simulator));
  await expect(interpreter.runLine("reset")).rejects.toThrow("assertion failed");
  expect(simulator.peek("reset")).toBe(0n);
});

test.for([
  ["emit", "c.fir", "-o", "link"],
  ["sim", "c.fir", "--cycles", "1", "--vcd", "link"],
  ["sim", "c.fir", "--cycles", "1", "--engine", "verilator", "--black-box", "kept", "--vcd", "kept"],
  ["repl", "c.fir", "--script", "kept", "--vcd", "kept"],
])("no output replaces an input: %j", async (args) => {
  inFolder({ "c.fir": counter, kept: "quit" });
  symlinkSync("c.fir", "link");
  expect(await hdl(...args)).toMatchObject({ status: 2, stderr: expect.stringContaining("would overwrite") });
  expect([readFileSync("c.fir", "utf8"), readFileSync("kept", "utf8")]).toEqual([counter, "quit"]);
});

test("a --black-box that does not exist is a wrong call", async () => {
  inFolder({ "c.fir": counter });
  expect(await hdl("sim", "c.fir", "--engine", "verilator", "--black-box", "no.v")).toMatchObject({
    status: 2,
    stderr: "error[cannot-read]: cannot read no.v: no such file or directory\n",
  });
});

test("standard input is a script where it is no terminal", async () => {
  inFolder({ "c.fir": counter });
  const { child, ended } = start("repl", "c.fir");
  child.stdin.end("poke io.by 1\r\nstep 3; peek count");
  expect(await ended).toEqual({ status: 0, stdout: "count  3\n", stderr: "" });
});

test("hdl sim writes a VCD, or says why it cannot", async () => {
  inFolder({ "c.fir": counter });
  expect(await hdl("sim", "c.fir", "--cycles", "2", "--vcd", "c.vcd")).toMatchObject({ status: 0 });
  expect(readFileSync("c.vcd", "utf8").match(/^#\d+/gm)).toEqual(["#0", "#5", "#10", "#15", "#20"]);
  expect(await hdl("sim", "c.fir", "--vcd", "no/c.vcd")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("cannot write no/c.vcd: no such file or directory"),
  });
  expect(await hdl("sim", "c.fir", "--vcd", "c.fir")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("would overwrite"),
  });
  expect(readFileSync("c.fir", "utf8")).toBe(counter);
});

test("hdl sim says what to install where Verilator is absent", async ({ onTestFinished }) => {
  onTestFinished(() => vi.unstubAllEnvs());
  vi.stubEnv("PATH", inFolder({ "c.fir": counter }));
  vi.stubEnv("VERILATOR_ROOT", "");
  const { status, stderr } = await hdl("sim", "c.fir", "--engine", "verilator");
  expect([status, stderr.split("\n")[0]]).toEqual([
    1,
    "c.fir:1:1: error[tool-missing]: the Verilator engine cannot use `verilator`: it was not found",
  ]);
});
