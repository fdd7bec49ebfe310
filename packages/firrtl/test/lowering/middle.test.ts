import { describe, expect, test } from "vitest";
import { bodyOf, messagesOf, plain, read } from "./helpers.js";

const ports = `
  module Top:
    input clock: Clock
    input c: UInt<1>
    input d: UInt<1>
    input i: UInt<2>
    input a: UInt<4>
    input b: UInt<4>`;

const middle = (body) => bodyOf(plain(read(ports + body), "middle"));

describe("whens", () => {
  test("the last connect wins, and a value that two arms fall back on is named", () => {
    expect(
      middle(`
    output o: UInt<4>
    o <= b
    o <= not(a)
    when c:
      when d:
        o <= b`),
    ).toEqual(["node _o = not(a)", "connect o, mux(c, mux(d, b, _o), _o)"]);
  });

  test("a register holds, and one declared in a when is driven whatever its condition", () => {
    expect(
      middle(`
    reg held: UInt<4>, clock
    when c:
      reg inner: UInt<4>, clock
      inner <= a
      held <= inner`).slice(2),
    ).toEqual(["connect held, mux(c, inner, held)", "connect inner, a"]);
  });

  test("a signal that is invalid under some conditions takes its other value", () => {
    expect(
      middle(`
    output o: {some: UInt<4>, never: UInt<4>, later: UInt<4>, flip in: UInt<4>}
    o is invalid
    when c:
      o.some <= a
    o.later <= b
    when d:
      o.later is invalid`),
    ).toEqual(["connect o.some, a", "invalidate o.never", "connect o.later, b"]);
  });

  test("effects stay in order, each under its own arm's condition", () => {
    expect(
      middle(`
    when c:
      printf(clock, UInt(1), "one")
    else when d:
      stop(clock, c, 0)
    else:
      printf(clock, UInt(1), "three")`),
    ).toEqual([
      'printf(clock, c, "one")',
      "node _enable = and(not(c), d)",
      "stop(clock, and(_enable, c), 0)",
      "node _when_any = or(c, d)",
      "node _enable_0 = not(_when_any)",
      'printf(clock, _enable_0, "three")',
    ]);
  });

  test("the parts of one declaration that fail under one condition share an error", () => {
    expect(
      messagesOf(
        read(`${ports}
    output o: UInt<4>[6]
    mem m:
      data-type => UInt<4>
      depth => 4
      read-latency => 0
      write-latency => 1
      reader => r
    m.r.addr <= i
    when c:
      o[0] <= a`),
      ),
    ).toEqual([
      "nothing drives `o[0]` in module `Top` when `c` is false",
      "nothing drives `o[1]`, `o[2]`, `o[3]` and 2 more in module `Top`",
      "nothing drives `m.r.en` and `m.r.clk` in module `Top`",
    ]);
  });
});

describe("aggregates and dynamic indices", () => {
  test("flipped fields flow back, and analog fields are attached", () => {
    expect(
      middle(`
    input x: {v: UInt<1>, flip r: UInt<1>, pin: Analog<1>}
    output y: {v: UInt<1>, flip r: UInt<1>, pin: Analog<1>}
    y <= x`),
    ).toEqual(["attach(y.pin, x.pin)", "connect x.r, y.r", "connect y.v, x.v"]);
  });

  test("a mux of aggregates computes its condition once, and invalidating its node does nothing", () => {
    expect(
      middle(`
    input x: UInt<4>[2]
    input y: UInt<4>[2]
    node n = mux(and(c, d), x, y)
    n is invalid`).slice(1),
    ).toEqual([
      "node _condition = and(c, d)",
      "connect n[0], mux(_condition, x[0], y[0])",
      "connect n[1], mux(_condition, x[1], y[1])",
    ]);
  });

  test("a read is one select, over the elements that the index can reach", () => {
    const circuit = read(`${ports}
    input v: {x: UInt<4>}[6]
    output o: UInt<4>
    o <= v[i].x`);
    const { operation, operands } = plain(circuit).modules[0].body[0].value;
    expect([operation, ...operands.map(({ name }) => name)]).toEqual([
      "select",
      "i",
      "v_0_x",
      "v_1_x",
      "v_2_x",
      "v_3_x",
    ]);
  });

  test("a write goes to the element that the index names, and out of range to none", () => {
    expect(
      middle(`
    reg v: UInt<4>[2], clock
    v[i] <= a
    v[UInt(3)] <= b`).slice(1),
    ).toEqual([
      "node _when = eq(i, 0)",
      "node _when_0 = eq(i, 1)",
      "connect v[0], mux(_when, a, v[0])",
      "connect v[1], mux(_when_0, a, v[1])",
    ]);
  });

  test("an empty vector reads as 0", () => {
    expect(
      middle(`
    input v: UInt<4>[0]
    output o: UInt<4>
    o <= v[i]`),
    ).toEqual(["connect o, 0"]);
  });
});
