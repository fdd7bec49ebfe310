import { describe, expect, test } from "vitest";
import { circuit, current, highLines, messages, refusal } from "./support.js";

const inputs = "input clock : Clock\ninput s : UInt<1>\ninput a : UInt<3>\ninput b : UInt<9>\n";
const lines = (body, options?) => highLines(circuit(inputs + body, options));
const codes = (body) => refusal(circuit(inputs + body)).diagnostics.map(({ code }) => code);

describe("widths", () => {
  test.each([
    ["wire w : UInt\nw <= a\nwhen s :\n  w <= b", "wire w : UInt<9>"],
    ["wire w : UInt[2]\nw[0] <= a\nw[s] <= b", "wire w : UInt<9>[2]"],
    ["wire w : SInt\nw <= mul(cvt(a), cvt(b))", "wire w : SInt<14>"],
    ["wire w : UInt[0]", "wire w : UInt<0>[0]"],
    ["wire w : Analog\nwire x : Analog\nwire y : Analog<5>\nattach(w, x, y)", "wire x : Analog<5>"],
    ["reg r : UInt, clock\nr <= tail(add(r, a), 1)", "reg r : UInt<3>, clock"],
    ["reg r : UInt, clock\nr <= rem(add(r, a), pad(b, 500))", "reg r : UInt<500>, clock"],
    ["reg r : UInt, clock\nr <= or(b, shr(mul(r, r), 9))", "reg r : UInt<9>, clock"],
    ["reg q : UInt, clock\nreg r : UInt, clock\nq <= mux(s, r, b)\nr <= shr(q, 2)", "reg r : UInt<7>, clock"],
    ["cmem m : UInt[4]\nwrite mport p = m[a], clock\np <= b", "data-type => UInt<9>"],
  ])("%s", (body, declaration) => {
    expect(lines(body)).toContain(declaration);
  });

  test("a port holds what every instance gives it, through flips", () => {
    const before = "module Pass :\n  output io : { flip in : UInt, out : UInt }\n  io.out <= io.in";
    const body =
      "inst i of Pass\ninst j of Pass\nwire w : { flip in : UInt, out : UInt }\nw <= i.io\nw.in <= a\nj.io.in <= b";
    expect(lines(body, { before }).find((line) => line.startsWith("wire w"))).toMatch(/in : UInt<3>, out : UInt<9>/);
  });

  test.each([
    ["reg r : UInt, clock\nr <= cat(r, s)", "width-diverges"],
    ["reg r : UInt, clock\nr <= dshl(a, r)", "width-diverges"],
    ["reg r : UInt, clock\nr <= rem(add(r, a), add(r, b))", "width-diverges"],
    ["reg r : UInt, clock\nr <= r", "width-uninferred"],
    ["wire w : UInt\nw <= pad(a, 64)\nnode n = dshl(a, w)\nwire x : UInt\nx <= n", "shift-too-wide"],
    ["wire w : UInt\nw <= a\nwhen w :\n  skip", "type-unexpected"],
  ])("%s is refused", (body, code) => {
    expect(codes(body)).toEqual([code]);
  });

  test("the errors of inference come with those that need its results, and do not spread", () => {
    const body =
      "wire u : UInt\nwire v : UInt\nv <= add(u, a)\nnode n = bits(v, 99, 0)\nwire w : UInt\nw <= a\nnode m = head(w, 4)";
    expect(codes(body)).toEqual(["width-uninferred", "bits-out-of-range"]);
  });

  test("`shr` keeps one bit before version 4 only", () => {
    expect(lines("wire w : UInt\nw <= shr(a, 5)")).toContain("wire w : UInt<1>");
    expect(lines("wire w : UInt\nconnect w, shr(a, 5)", { version: current })).toContain("wire w : UInt<0>");
  });

  test("`validif` is its value, and a mux on no bits takes the second", () => {
    expect(lines("node n = validif(s, a)")).toContain("node n = a");
    expect(lines("node n = mux(tail(s, 1), a, b)")).toContain("node n = mux(UInt<1>(0h0), a, b)");
  });
});

describe("resets", () => {
  const before = "module Child :\n  input reset : Reset";
  test.each([
    ["driven by an AsyncReset", "c.reset <= asAsyncReset(s)", "AsyncReset"],
    [
      "beside one that drives an AsyncReset",
      "wire r : Reset\nwire x : AsyncReset\nr is invalid\nx <= r\nc.reset <= r",
      "AsyncReset",
    ],
    ["driven through a mux", "wire r : Reset\nr <= asAsyncReset(s)\nc.reset <= mux(s, r, r)", "AsyncReset"],
    ["driven by a Bool", "c.reset <= s", "UInt<1>"],
    ["only invalidated", "c.reset is invalid", "UInt<1>"],
    ["undriven", "skip", "UInt<1>"],
  ])("a reset %s", (_, body, type) => {
    expect(lines(`inst c of Child\n${body}`, { before })).toContain(`input reset : ${type}`);
  });

  test("an abstract reset at the top is a Bool, and gives a width", () => {
    expect(lines("input reset : Reset\nwire w : UInt\nw <= reset")).toEqual(
      expect.arrayContaining(["input reset : UInt<1>", "wire w : UInt<1>"]),
    );
  });

  test("two instances of one module cannot differ", () => {
    const body = "inst c of Child\ninst d of Child\nc.reset <= s\nd.reset <= asAsyncReset(s)";
    expect(messages(circuit(inputs + body, { before }))).toEqual([
      "the reset `reset` is connected to both a synchronous and an asynchronous reset",
    ]);
  });

  test("`asReset` takes the kind of what it drives", () => {
    const body =
      "wire x : AsyncReset\nwire p : Reset\nwire q : Reset\nconnect p, asReset(s)\nconnect q, asReset(s)\nconnect x, p";
    expect(lines(body, { version: "FIRRTL version 6.0.0\n" })).toEqual(
      expect.arrayContaining(["connect p, asAsyncReset(s)", "connect q, s"]),
    );
  });
});

describe("points and ranges", () => {
  test.each([
    ["wire w : Interval\nw <= asInterval(a, -4, 3, 1)\nw <= asInterval(a, 0, 3, 0)", "wire w : SInt<4>"],
    ["wire w : Interval(-4, 4).1\nw is invalid", "wire w : SInt<4>"],
    ["wire w : Interval[-0.3, 1.9].2\nw is invalid", "wire w : SInt<4>"],
    [
      "reg r : Interval, clock\nnode one = asInterval(SInt(1), 0, 1, 0)\nr <= one\nr <= clip(add(r, one), asInterval(b, 0, 100, 0))",
      "reg r : SInt<8>, clock",
    ],
    ["reg r : Fixed, clock\nr <= mux(s, r, asFixedPoint(b, 4))", "reg r : SInt<9>, clock"],
  ])("%s", (body, declaration) => {
    expect(lines(body)).toContain(declaration);
  });

  test("a range or a point that keeps growing is refused", () => {
    expect(codes("reg r : Interval, clock\nr <= asInterval(a, 0, 1, 0)\nr <= add(r, asInterval(a, 0, 1, 0))")).toEqual([
      "width-diverges",
    ]);
    expect(codes("reg r : Fixed<8>, clock\nr <= mul(r, asFixedPoint(a, 1))")).toEqual(["width-diverges"]);
  });
});
