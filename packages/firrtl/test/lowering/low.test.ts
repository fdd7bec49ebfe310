import { describe, expect, test } from "vitest";
import { annotated, bodyOf, declared, messagesOf, moduleOf, plain, read, withProperties } from "./helpers.js";

const memory = (type, rest = "read-latency => 0\n      write-latency => 1\n      reader => r") => `
    mem m:
      data-type => ${type}
      depth => 4
      ${rest}
    m is invalid`;

describe("aggregates", () => {
  test("ports are named as the specification's scalarized convention says", () => {
    const circuit = read(`
  module Top:
    input a: {b: UInt<1>[2], b_0: UInt<2>, b_1: UInt<3>}
    input a_b: UInt<4>[2]
    input a_b_0: UInt<5>`);
    const names = moduleOf(plain(circuit)).ports.map(({ name }) => name);
    expect(names).toEqual(["a_b_0", "a_b_1", "a_b_0_0", "a_b_1_0", "a_b_0_1", "a_b_1_1", "a_b_0_2"]);
  });

  test("a port displaces a declaration, which displaces a part, and each keeps its origin", () => {
    const low = plain(
      read(`
  module Top:
    input io: {x: UInt<1>}
    wire w: {y: UInt<1>}
    node io_x = io.x
    node w_y = io_x
    w.y <= w_y`),
    );
    expect(bodyOf(low)).toEqual([
      "wire w_y_0 : UInt<1>",
      "node io_x_0 = io_x",
      "node w_y = io_x_0",
      "connect w_y_0, w_y",
    ]);
    expect(["io_x", "io_x_0", "w_y", "w_y_0"].map((name) => declared(low, name).origin)).toEqual([
      ["io", "x"],
      ["io_x"],
      undefined,
      ["w", "y"],
    ]);
  });

  test("power-on values and contents are split by packed order", () => {
    const type = "{high: UInt<4>, low: SInt<4>[2]}";
    const circuit = read(`
  module Top:
    input clock: Clock
    reg r: ${type}, clock${memory(type)}`);
    const low = plain(
      withProperties(circuit, { r: { powerOn: 0xabcn }, m: { contents: [{ address: 2, words: [0x123n] }] } }),
    );
    const parts = ["high", "low_1", "low_0"];
    expect(parts.map((part) => declared(low, `r_${part}`).powerOn)).toEqual([0xan, 0xbn, 0xcn]);
    expect(parts.map((part) => declared(low, `m_${part}`).contents)).toEqual(
      [1n, 2n, 3n].map((word) => [{ address: 2, words: [word] }]),
    );
  });

  test("an annotation follows the parts under its path, on an instance too", () => {
    const circuit = read(`
  module Child:
    output io: {x: UInt<1>, y: UInt<1>}
    io is invalid
  module Top:
    input v: {a: UInt<1>, b: UInt<1>}[2]
    inst child of Child`);
    const low = plain(
      withProperties(circuit, { v: annotated("acme.mark", [1]), child: annotated("acme.mark", ["io", "y"]) }),
    );
    expect(
      moduleOf(low)
        .ports.filter((port) => port.annotations)
        .map(({ name }) => name),
    ).toEqual(["v_1_a", "v_1_b"]);
    expect(declared(low, "v_1_a").annotations).toEqual([{ name: "acme.mark" }]);
    expect(declared(low, "child").annotations).toEqual([{ name: "acme.mark", path: ["io_y"] }]);
  });
});

describe("widths", () => {
  test("a value of no bits is 0, and its operation keeps its type", () => {
    const low = plain(
      read(`
  module Top:
    input none: UInt<0>
    input a: UInt<4>
    node all = andr(none)
    node joined = cat(a, none)
    node product = mul(a, none)
    node gone = not(none)${memory("UInt<0>")}`),
    );
    expect(moduleOf(low).ports.map(({ name }) => name)).toEqual(["a"]);
    expect(bodyOf(low).slice(0, 3)).toEqual([
      "node all = 1",
      "node joined = asUInt(a)",
      "node product = bits(mul(a, 0), 3, 0)",
    ]);
    expect(declared(low, "gone") ?? declared(low, "m")).toBeUndefined();
  });

  test("an annotation on something with no bits is reported", () => {
    const circuit = read(`
  module Top:
    input none: UInt<0>
    input empty: {}`);
    const marked = withProperties(circuit, { none: annotated("acme.mark"), empty: annotated("acme.mark") });
    expect(messagesOf(marked)).toEqual(
      ["empty", "none"].map(
        (name) => `annotation \`acme.mark\` is lost: \`${name}\` was removed because it has no bits`,
      ),
    );
  });

  test("narrow values are extended", () => {
    const circuit = read(`
  module Top:
    input c: UInt<1>
    input a: SInt<2>
    output o: SInt<8>
    o <= mux(c, a, SInt<4>(-3))`);
    expect(bodyOf(plain(circuit))).toEqual(["connect o, pad(mux(c, pad(a, 4), -3), 8)"]);
  });
});

describe("memory latency", () => {
  const stages = (readUnderWrite) => {
    const rest = `read-latency => 3\n      write-latency => 2\n      readwriter => p\n      read-under-write => ${readUnderWrite}`;
    const low = plain(read(`\n  module Top:${memory("UInt<8>", rest)}`));
    expect(declared(low, "m")).toMatchObject({
      readLatency: 1,
      writeLatency: 1,
      readers: ["p_r"],
      writers: ["p_w"],
      readWriters: [],
    });
    return moduleOf(low)
      .body.filter(({ kind }) => kind === "register")
      .map(({ name }) => name.slice("_m_p_".length))
      .join(" ");
  };

  test("a read of the new word delays its address, and of the old word its data", () => {
    expect(stages("new")).toBe("r_addr r_addr_0 r_en r_en_0 w_addr w_en w_data w_mask");
    expect(stages("old")).toBe("r_data r_data_0 w_addr w_en w_data w_mask");
  });
});

describe("resets", () => {
  const resetOf = (kind, value, before = "") => {
    const low = plain(
      read(`
  module Top:
    input clock: Clock
    input reset: ${kind}
    input a: UInt<4>${before}
    reg r: UInt<4>, clock with: (reset => (reset, ${value}))
    r <= a`),
    );
    return [declared(low, "r").reset?.value, bodyOf(low).at(-1)];
  };

  test("an asynchronous reset's value becomes a literal", () => {
    const [value] = resetOf(
      "AsyncReset",
      "not(w[1])",
      "\n    wire w: UInt<4>[2]\n    w[0] <= UInt(3)\n    w[1] <= w[0]",
    );
    expect(value).toMatchObject({ kind: "literal", value: 12n });
  });

  test.each(["UInt<1>", "AsyncReset"])("a %s reset to an invalid value is no reset", (kind) => {
    expect(resetOf(kind, "w", "\n    wire w: UInt<2>\n    w is invalid")[0]).toBeUndefined();
  });

  test("a reset that is computed from its own register comes through a wire", () => {
    const circuit = read(`
  module Top:
    input clock: Clock
    reg r: UInt<1>[2], clock with: (reset => (r[1], r))
    reg s: UInt<1>, clock with: (reset => (r[0], not(s)))`);
    expect(bodyOf(plain(circuit)).filter((line) => !line.startsWith("wire"))).toEqual([
      "reg r_0 : UInt<1>, clock",
      "reg r_1 : UInt<1>, clock",
      "regreset s : UInt<1>, clock, r_0, _s_init",
      "connect _r_reset, r_1",
      "connect r_0, mux(_r_reset, r_0, r_0)",
      "connect r_1, mux(_r_reset, r_1, r_1)",
      "connect _s_init, not(s)",
      "connect s, s",
    ]);
  });

  test("a register that resets to itself holds", () => {
    expect(resetOf("AsyncReset", "r")).toEqual([undefined, "connect r, mux(asUInt(reset), r, a)"]);
  });
});
