import { expect, test } from "vitest";
import { annotated, messagesOf, read, withProperties } from "./helpers.js";

const design = (clock, value = "not(sent)") =>
  read(`
  module Stage:
    input clock: Clock
    input in: UInt<1>
    output through: Clock
    reg seen: UInt<1>, clock
    seen <= in
    through <= clock
  extmodule Pll:
    output out: Clock
  module Top:
    input main: Clock
    input other: Clock
    input enable: UInt<1>
    inst pll of Pll
    reg sent: UInt<1>, main
    inst first of Stage
    first.clock <= main
    first.in <= sent
    inst second of Stage
    second.clock <= ${clock}
    second.in <= ${value}`);

test.each([
  "main",
  "first.through",
  "asClock(not(asUInt(main)))",
  "asClock(eq(asUInt(main), UInt(0)))",
  "asClock(and(asUInt(main), enable))",
  "asClock(UInt(0))",
])("%s is no other domain", (clock) => expect(messagesOf(design(clock))).toEqual([]));

test.each([
  ["other", "other"],
  ["pll.out", "pll.out"],
  ["asClock(sent)", "sent"],
  ["mux(enable, main, other)", "second.clock"],
])("%s is another domain", (clock, name) => {
  expect(messagesOf(design(clock))).toEqual([
    `\`second.seen\`, clocked by \`${name}\`, takes a value from \`sent\`, clocked by \`main\`, with no synchroniser`,
  ]);
});

test("a declared synchroniser may cross, and an input has no domain", () => {
  expect(messagesOf(withProperties(design("other"), { seen: annotated("hdl.synchronizer") }))).toEqual([]);
  expect(messagesOf(design("other", "enable"))).toEqual([]);
});

test("a memory carries its writer's domain, once for all the parts of its word", () => {
  const circuit = read(`
  module Top:
    input writing: Clock
    input reading: Clock
    input address: UInt<2>
    input data: UInt<4>[2]
    cmem m: UInt<4>[2][4]
    write mport w = m[address], writing
    w <= data
    read mport r = m[address], reading
    reg seen: UInt<4>[2], reading
    seen <= r`);
  expect(messagesOf(circuit)).toEqual([
    "`seen[0]`, clocked by `reading`, takes a value from `m.r.data`, clocked by `writing`, with no synchroniser",
  ]);
  expect(messagesOf(withProperties(circuit, { m: annotated("hdl.synchronizer") }))).toEqual([]);
});
