import { expect, test } from "vitest";
import { hdl, inFolder } from "./command.js";

const counter = (last: string) => `circuit Top :
  module Top :
    input clock : Clock
    input reset : UInt<1>
    input a : UInt<32>
    reg count : UInt<4>, clock with : (reset => (reset, UInt(1)))
    count <= add(count, UInt(1))
    printf(clock, UInt(1), "%x%x,", reset, count)
    printf(clock, neq(a, UInt(0)), "[%x]", a)
    ${last}
`;

test("the reset is held for one cycle, and a stop with code 0 ends the run", async () => {
  inFolder({ "top.fir": counter("stop(clock, eq(count, UInt(3)), 0)") });
  expect(await hdl("sim", "top.fir")).toEqual({ status: 0, stdout: "10,01,02,03,", stderr: "" });
});

test("--cycles bounds a run, and --stats ends standard error", async () => {
  inFolder({ "top.fir": counter("skip") });
  const { status, stdout, stderr } = await hdl("sim", "top.fir", "--cycles", "3", "--stats");
  expect([status, stdout]).toEqual([0, "10,01,02,"]);
  expect(JSON.parse(stderr)).toEqual({ compileSeconds: expect.any(Number), runSeconds: expect.any(Number), cycles: 3 });
});

test("a failed assertion gives its place and status 1, after the prints and before the statistics", async () => {
  inFolder({ "top.fir": counter('assert(clock, neq(count, UInt(2)), UInt(1), "two")') });
  const { status, stdout, stderr } = await hdl("sim", "top.fir", "--stats");
  expect([status, stdout]).toEqual([1, "10,01,02,"]);
  expect(stderr).toMatch(
    /^top\.fir:10:5: error\[assertion-failed\]: assertion failed at cycle 2: two\n.*"cycles":3}\n$/s,
  );
});

test("a seed fills the inputs, the same way each time", async () => {
  inFolder({ "top.fir": counter("skip") });
  const run = async (seed: string) => (await hdl("sim", "top.fir", "--cycles", "1", "--seed", seed)).stdout;
  expect(await run("1")).toMatch(/^1.,\[.{8}\]$/);
  expect(await run("1")).toBe(await run("1"));
  expect(await run("2")).not.toBe(await run("1"));
});

test.each(["-1", "1.5", "many"])("--cycles %s is a wrong call", async (cycles) => {
  inFolder({ "top.fir": counter("skip") });
  expect(await hdl("sim", "top.fir", "--cycles", cycles)).toMatchObject({ status: 2, stdout: "" });
});
