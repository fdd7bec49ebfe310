import { describe, expect, test } from "vitest";
import { lower } from "../../src/index.js";
import { circuit, current, high, highLines, messages, withBody } from "./support.js";

/** The lines of `Top`'s body in the high form, from the first that starts with `from`. */
function body(source, from = "connect") {
  const lines = highLines(source).filter(Boolean);
  return lines.slice(lines.findIndex((line) => line.startsWith(from)));
}

describe("partial connects", () => {
  test("join the fields and elements that both sides have, each in its own direction", () => {
    const source = circuit(`
      output a : { x : UInt<1>[3], flip y : UInt<1>, z : UInt<1>, n : { flip m : UInt<1> }, pin : Analog<1> }
      input b : { flip y : UInt<1>, x : UInt<1>[2], flip n : { m : UInt<1> }, pin : Analog<1> }
      a <- b`);
    expect(body(source)).toEqual([
      "connect a.x[0], b.x[0]",
      "connect a.x[1], b.x[1]",
      "connect b.y, a.y",
      "connect b.n.m, a.n.m",
      "attach(a.pin, b.pin)",
    ]);
  });
});

describe("truncation", () => {
  test("takes apart only what is too wide", () => {
    const source = circuit(`
      output a : { fits : UInt<4>[9], flip back : SInt<4>, none : UInt<0> }
      input b : { fits : UInt<3>[9], flip back : SInt<2>, none : UInt<1> }
      a <= b`);
    expect(body(source)).toEqual([
      "connect a.fits, b.fits",
      "connect b.back, asSInt(bits(a.back, 1, 0))",
      "connect a.none, UInt<0>(0h0)",
    ]);
  });

  test("covers reset values, and leaves every connect strict", () => {
    const source = circuit(`
      input clock : Clock
      input s : UInt<1>
      input v : UInt<4>[1]
      reg q : UInt<2>, clock with : (reset => (s, UInt(7)))
      reg r : UInt<2>[1], clock with : (reset => (s, mux(s, v, v)))
      q <= s`);
    expect(body(source, "regreset")).toMatchInlineSnapshot(`
      [
        "regreset q : UInt<2>, clock, s, UInt<2>(0h3)",
        "wire _r_reset : UInt<2>[1]",
        "node _r_reset_0 = mux(s, v, v)",
        "connect _r_reset[0], bits(_r_reset_0[0], 1, 0)",
        "regreset r : UInt<2>[1], clock, s, _r_reset",
        "connect q, s",
      ]
    `);
    expect(new Set(high(source).modules[0].body.flatMap((statement) => statement.mode ?? []))).toEqual(
      new Set(["strict"]),
    );
  });
});

describe("inferred memories", () => {
  const inputs = "input clock : Clock\ninput c : UInt<1>\ninput a : UInt<2>\noutput o : UInt<8>\n";
  const memoryOf = (lines, form = "high") =>
    lower(circuit(inputs + lines), { form }).modules[0].body.find(({ kind }) => kind === "memory");

  test("a port's uses decide its direction", () => {
    const ports = ["r", "w", "rw", "unused"].map((name) => `infer mport ${name} = m[a], clock\n`).join("");
    const uses = `${ports}w <= r\nrw <= not(rw)\nunused is invalid`;
    expect(["cmem", "smem"].map((keyword) => memoryOf(`${keyword} m : UInt<8>[4]\n${uses}`))).toMatchObject([
      { readLatency: 0, readers: ["r", "rw_read"], writers: ["w", "rw"], readWriters: [] },
      { readLatency: 1, readers: ["r"], writers: ["w"], readWriters: ["rw"] },
    ]);
  });

  test("a write sets the mask of the parts that it connects, and a port outlives its when", () => {
    const lines = "cmem m : UInt<8>[2][4]\nwhen c :\n  infer mport p = m[a], clock\np[c] <= a";
    expect(body(circuit(inputs + lines), "invalidate")).toMatchInlineSnapshot(`
      [
        "invalidate m.p.addr",
        "invalidate m.p.clk",
        "invalidate m.p.data",
        "invalidate m.p.mask",
        "connect m.p.en, UInt<1>(0h0)",
        "when c :",
        "connect m.p.addr, a",
        "connect m.p.clk, clock",
        "connect m.p.en, UInt<1>(0h1)",
        "connect m.p.mask[0], UInt<1>(0h0)",
        "connect m.p.mask[1], UInt<1>(0h0)",
        "connect m.p.mask[c], UInt<1>(0h1)",
        "connect m.p.data[c], a",
      ]
    `);
  });

  test.each([
    [
      "where a wire is connected",
      "smem m : UInt<8>[4]\nwire x : UInt<2>\nx is invalid\nwhen c :\n  x <= a",
      "connect x, a",
    ],
    ["where a node is declared", "smem m : UInt<8>[4]\nnode x = a", "node x = a"],
    ["at the port, if the address comes before the memory", "node x = a\nsmem m : UInt<8>[4]", "connect o, p"],
    ["at the port, if it has no clock", "cmem m : UInt<8>[4]\nnode x = a", "connect o, p"],
  ])("a read is enabled %s", (_, lines, next) => {
    const result = highLines(circuit(`${inputs}${lines}\nread mport p = m[x], clock\no <= p`));
    expect(result.filter((_, i) => result[i - 1] === "connect m.p.en, UInt<1>(0h1)")).toEqual([next]);
  });

  test("a port keeps its name and annotations", () => {
    const source = circuit(`${inputs}cmem m : UInt<8>[4]\ninfer mport p = m[a], clock`);
    const [memory, port] = source.modules[0].body;
    const annotations = [{ name: "acme.mark" }];
    const result = high(withBody(source, [memory, { ...port, annotations }])).modules[0].body;
    expect(result.find(({ name }) => name === "p")).toMatchObject({
      kind: "node",
      annotations,
      location: port.location,
    });
  });

  const write = "write mport w = m[a], clock\n  w <= a";
  test.each([
    [`when c :\n  ${write}\nelse :\n  read mport r = m[a], clock`, 1],
    [`when c :\n  ${write}\nnode go = and(orr(a), eq(c, UInt(0)))\nwhen go :\n  read mport r = m[a], clock`, 1],
    [`when c :\n  ${write}\nwhen or(orr(a), not(c)) :\n  read mport r = m[a], clock`, 0],
    [`when c :\n  ${write}\nelse :\n  read mport r = m[a], asClock(c)`, 0],
    [`when c :\n  ${write}\nread mport r = m[a], clock`, 0],
  ])("exclusive ports on one clock become one: %s", (lines, count) => {
    expect(memoryOf(`smem m : UInt<8>[4]\n${lines}\no <= r`, "low").readWriters).toHaveLength(count);
  });
});

describe("probes", () => {
  test("become ports, are defined under every condition, and are not invalidated", () => {
    const before = `
      module Leaf :
        input c : UInt<1>
        output io : { data : UInt<1>, tap : Probe<{ x : UInt, y : UInt<1> }> }
        when c :
          wire w : { x : UInt<3>, flip y : UInt<1> }
          invalidate w
          define io.tap = probe(w)
        invalidate io`;
    const source = circuit("output o : UInt<3>\ninst l of Leaf\nconnect o, read(l.io.tap.x)", {
      version: current,
      before,
    });
    expect(body(source, "output io")).toMatchInlineSnapshot(`
      [
        "output io : { data : UInt<1>, tap : { x : UInt<3>, y : UInt<1> } }",
        "invalidate io.tap",
        "when c :",
        "wire w : { x : UInt<3>, flip y : UInt<1> }",
        "invalidate w",
        "wire _w : { x : UInt<3>, y : UInt<1> }",
        "connect _w.x, w.x",
        "connect _w.y, w.y",
        "connect io.tap, _w",
        "invalidate io.data",
        "public module Top :",
        "output o : UInt<3>",
        "inst l of Leaf",
        "connect o, l.io.tap.x",
      ]
    `);
  });

  test("cannot be inputs, or be connected", () => {
    const faults = (lines) => messages(circuit(lines, { version: current }));
    expect(faults("output io : { flip p : Probe<UInt<1>> }")).toEqual(["`io` is a probe that is an input"]);
    expect(faults("output p : Probe<UInt<1>>\nconnect p, UInt<1>(0)")).toEqual([
      "cannot connect the constant 0 to `p`: a probe is set by `define` and used by `read`",
    ]);
  });
});

describe("fractions", () => {
  const constantOf = (lines) => {
    const { body } = lower(circuit(`output o : SInt<16>\n${lines}`)).modules[0];
    return body.find(({ kind, target }) => kind === "connect" && target.name === "o").value.value;
  };

  test("`incp` keeps a Fixed value, and `decp` rounds it down", () => {
    const quarters = (value) => constantOf(`node x = asFixedPoint(SInt(-5), 2)\no <= asSInt(setp(${value}, 2))`);
    expect([quarters("incp(x, 3)"), quarters("decp(x, 1)")]).toEqual([-5n, -6n]);
  });

  test("a mux of aggregates brings their points into line", () => {
    const wires =
      "wire a : Fixed<4><<0>>[1]\nwire b : Fixed<4><<2>>[1]\na[0] <= asFixedPoint(SInt(3), 0)\nb is invalid";
    expect(constantOf(`${wires}\nnode m = mux(UInt(1), a, b)\no <= asSInt(m[0])`)).toBe(12n);
  });

  test.each([-40, -9, -3, -2, 0, 4, 5, 39])("%i is wrapped and clipped into [-2, 4]", (value) => {
    const bounded = (operation) =>
      Number(
        constantOf(`o <= asSInt(${operation}(asInterval(SInt(${value}), -40, 40, 0), asInterval(SInt(0), -2, 4, 0)))`),
      );
    expect([bounded("wrap"), bounded("clip")]).toEqual([((value + 2 + 70) % 7) - 2, Math.min(Math.max(value, -2), 4)]);
  });
});
