import { clockType, literal, primitive, reference, sintType, uintType } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { printFirrtl } from "../../src/index.js";
import { circuit, current, high, highLines, messages, refusal, strict, withBody } from "./support.js";

const memory = (fields) =>
  `mem m :\n  data-type => UInt<8>\n  read-under-write => old\n  ${fields.split("; ").join("\n  ")}`;
const sound = "depth => 4; read-latency => 0; write-latency => 1";

describe("each fault gets one error", () => {
  const ports =
    "input clock : Clock\ninput a : UInt<4>\ninput v : UInt<4>[2]\noutput io : { flip in : UInt<4>, out : UInt<4> }\n";
  test.each([
    ["wire w : { a : UInt<1>, a : UInt<2> }", "field `a` of `w` is declared twice"],
    [memory(`${sound}; reader => p; writer => p`), "port `p` of `m` is declared twice"],
    [memory("depth => 0; read-latency => 0; write-latency => 1"), "memory `m` has a depth of 0"],
    [
      memory("depth => 4; read-latency => 0; write-latency => 0"),
      "memory `m` has a read latency of 0 and a write latency of 0",
    ],
    [
      `${memory(`${sound}; reader => r`)}\nm.r.data <= a`,
      "`m.r.data` cannot be driven here: it is the data that a memory reads",
    ],
    ["wire w : Interval(0, 1).0", "`w` has the type Interval(0, 1).0, which holds no value"],
    ["node n = n", "`n` has not been declared"],
    ["node n = a\nn <= a", "`n` cannot be driven here: it is the result of an operation"],
    ["v[a] <= a", "`v[a]` cannot be driven here: it is an input of this module"],
    [
      "wire w : { flip in : UInt<4>, out : UInt<4> }\nw <= io",
      "`io.in` cannot be driven here: it is an input of this module",
    ],
    [
      "wire w : { out : UInt<4>, flip in : UInt<4> }\nio <= w",
      "cannot connect `w` to `io`: their fields are in different orders",
    ],
    ["wire w : { out : UInt<4> }\nio <= w", "cannot connect `w` to `io`: only one of them has a field `in`"],
    ["wire w : { in : UInt<4> }\nio <- w", "cannot connect `io.in` to `w.in`: only one of them is flipped"],
    ["wire w : UInt<4>[3]\nw <= v", "cannot connect `v` to `w`: their lengths are 2 and 3"],
    ["wire w : Reset\nw <= a", "cannot connect `a` to `w`: one is UInt<4> and the other Reset"],
    ["node n = io", "a named value must be free of flipped fields, Analogs and probes, but `io` is {flip in, out}"],
    ["node n = a[0]", "what is indexed must be a Vec, but `a` is UInt<4>"],
    ["node n = v[asSInt(a)]", "an index must be a UInt, but the result of `asSInt` is SInt<4>"],
    ["node n = not(clock)", "an operand of `not` must be a UInt or an SInt, but `clock` is Clock"],
    ["node n = dshr(a, asSInt(a))", "the amount of `dshr` must be a UInt, but the result of `asSInt` is SInt<4>"],
    ["node n = asClock(a)", "the operand of `asClock` must be one bit, but `a` is UInt<4>"],
    ["node n = head(a, 5)", "cannot take the top 5 bits of `a`, which is 4 bits wide"],
    ["node n = shl(a, -1)", "`shl` needs whole numbers, 0 or more"],
    ["node n = mux(UInt(1), a, v)", "`mux` needs values of one kind, but gets UInt<4> and UInt<4>[2]"],
    ["reg r : UInt<4>, a", "a clock must be of type Clock, but `a` is UInt<4>"],
    [
      "reg r : UInt<4>, clock with : (reset => (a, a))",
      "a reset must be a Bool, a Reset or an AsyncReset, but `a` is UInt<4>",
    ],
    ['printf(clock, UInt(1), "%d", v)', "what is printed must be a single value, but `v` is UInt<4>[2]"],
    ["read mport p = v[a], clock", "what a port opens must be a `cmem` or an `smem`, but `v` is UInt<4>[2]"],
    ["cmem m : UInt<4>[2]\nnode n = m", "a value must be a signal, but `m` is a memory, which needs a port"],
    ["wire x : Analog<1>\nattach(x, a)", "what is attached must be an Analog, but `a` is UInt<4>"],
    ["wire x : Analog<1>\nwire y : Analog<2>\nattach(x, y)", "cannot connect `y` to `x`: their widths differ"],
  ])("%s", (lines, message) => {
    expect(messages(circuit(ports + lines))).toEqual([message]);
  });
});

test("all faults come together, and nothing that follows from them", () => {
  const { diagnostics } = refusal(
    circuit(`
      input a : UInt<4>
      output b : UInt<4>
      inst gone of Gone
      node x = add(a, nowhere)
      node y = mux(x, x.field, nowhere[3])
      b <= y
      gone.in <= y
      a <= b`),
  );
  expect(diagnostics.map(({ code, location }) => [code, location.line])).toEqual([
    ["name-undeclared", 6],
    ["not-drivable", 10],
    ["module-missing", 5],
  ]);
});

test("an error that one line of a generator repeats is given once", () => {
  const source = circuit("input a : UInt<1>\na <= a");
  const [connect] = source.modules[0].body;
  expect(messages(withBody(source, [connect, connect, connect]))).toHaveLength(1);
});

test("the types that expressions claim are ignored", () => {
  const source = circuit("input a : UInt<4>");
  const value = { ...primitive("not", [reference("a", sintType(99))]), type: clockType };
  const [node] = high(withBody(source, [{ kind: "node", name: "n", value }])).modules[0].body;
  expect(node.value.type).toEqual(uintType(4));
  expect(node.value.operands[0].type).toEqual(uintType(4));
});

test("constants and first contents must fit", () => {
  const source = circuit("input clock : Clock\nreg r : UInt, clock\nr <= UInt<2>(0)\ncmem m : UInt<2>[2]");
  const [register, connect, memory] = source.modules[0].body;
  const faults = (...body) => messages(withBody(source, body));
  expect(faults({ kind: "node", name: "n", value: literal(4n, uintType(2)) })).toEqual([
    "a constant's type must be wide enough for its value, but the constant 4 is UInt<2>",
  ]);
  expect(faults({ ...register, powerOn: 4n }, connect)).toEqual([
    "`r` starts with a value that does not fit in its 2 bits",
  ]);
  expect(faults({ ...memory, contents: [{ address: 1, words: [0n, 1n] }] })).toEqual([
    "memory `m` has contents past its 2 words",
  ]);
});

test("a strict connect may not truncate a flipped part either", () => {
  const lines = "output a : { flip x : UInt<4>[2] }\ninput b : { flip x : UInt<3>[2] }\nconnect a, b";
  expect(messages(strict(circuit(lines, { version: current })))).toEqual([
    "`b.x[*]` is 3 bits wide, but is driven by `a.x[*]`, which is 4 bits wide",
  ]);
});

test("a truncation error does not name a generator's temporaries", () => {
  expect(messages(strict(circuit("input a : UInt<4>\nwire _w : UInt<4>\nnode _sum = add(a, a)\n_w <= _sum")))).toEqual([
    "the target is 4 bits wide, but is driven by this value, which is 5 bits wide",
  ]);
});

test("layer blocks are declared, have a scope, drive nothing outside, and are inlined", () => {
  const layered = (lines) =>
    circuit(`input a : UInt<1>\noutput b : UInt<1>\n${lines}`, { version: current, before: "layer A, bind :" });
  expect(messages(layered("layerblock B :\n  skip"))).toEqual(["`B` has not been declared"]);
  expect(messages(layered("layerblock A :\n  connect b, a"))).toEqual([
    "`b` cannot be driven here: it is declared outside this layer block",
  ]);
  expect(messages(layered("layerblock A :\n  node n = a\nconnect b, n"))).toEqual([
    "`n` is out of scope: it is used outside the layer block that declares it",
  ]);
  const lines = highLines(layered("layerblock A :\n  node n = a"));
  expect(lines).toContain("node n = a");
  expect(lines.join()).not.toContain("layer");
});

test("a circuit in the high form passes through unchanged", () => {
  const once = high(
    circuit(
      "input clock : Clock\ninput a : UInt<4>\nsmem m : UInt[4]\ninfer mport p = m[a], clock\np <= shr(p, 9)\np <= a",
    ),
  );
  expect(printFirrtl(high({ ...once }))).toBe(printFirrtl(once));
});

test("a black box cannot give a parameter twice", () => {
  const before = "extmodule Box :\n  parameter N = 1\n  parameter N = 2";
  expect(messages(circuit("inst box of Box", { before }))).toEqual(["parameter `N` of `Box` is declared twice"]);
});

test("a generator's user is never shown the name of a temporary", () => {
  const text = "input a : UInt<4>\nwire w : UInt\nw <= a\nnode _w_add_a = add(w, a)\nnode top = bits(_w_add_a, 9, 0)";
  const read = circuit(text);
  const location = { file: "top.ts", line: 1, column: 1 };
  const generated = withBody(
    read,
    read.modules[0].body.map((statement) => ({ ...statement, location })),
  );
  expect(messages(read)).toEqual(["cannot take bit 9 of `_w_add_a`, which is 5 bits wide"]);
  expect(messages(generated)).toEqual(["cannot take bit 9 of an unnamed value, which is 5 bits wide"]);
});
