import { describe, expect, test } from "vitest";
import { lower } from "../../src/index.js";
import { annotated, bodyOf, declared, messagesOf, moduleOf, plain, read, withProperties } from "./helpers.js";

const top = `
  module Top:
    input clock: Clock
    input reset: UInt<1>
    input c: UInt<1>
    input a: UInt<4>
    output o: UInt<4>`;

const optimized = (body, properties = {}) => lower(withProperties(read(top + body), properties));
const portNames = (circuit, module) => moduleOf(circuit, module).ports.map(({ name }) => name);
const moduleNames = (circuit) => circuit.modules.map(({ name }) => name);

describe("values", () => {
  test("a user's name survives and is shared, and temporaries do not", () => {
    const low = optimized(`
    wire sum: UInt<4>
    node _T = add(a, c)
    sum <= tail(_T, 1)
    node unused = not(a)
    o <= xor(sum, not(not(and(tail(add(c, a), 1), a))))`);
    expect(bodyOf(low)).toEqual(["node sum = bits(add(a, c), 3, 0)", "connect o, xor(sum, and(sum, a))"]);
  });

  test("whens inside whens join their conditions, so that an earlier value is used once", () => {
    const low = optimized("\n    o <= not(a)\n    when reset:\n      when c:\n        o <= a");
    expect(bodyOf(low)).toEqual(["connect o, mux(and(reset, c), a, not(a))"]);
  });

  test("a wire keeps its enum", () => {
    const type = { kind: "uint", width: 4, enumeration: { name: "State", members: [{ name: "idle", value: 0n }] } };
    expect(
      declared(optimized("\n    wire w: UInt<4>\n    w <= not(a)\n    o <= w", { w: { type } }), "w").type,
    ).toEqual(type);
  });

  test("a reset that follows its own register comes through a wire", () => {
    const low = optimized(`
    wire full: UInt<1>
    reg r: UInt<4>, clock with: (reset => (full, UInt(0)))
    r <= a
    full <= andr(r)
    o <= r`);
    expect(bodyOf(low).slice(0, 3)).toEqual([
      "wire full : UInt<1>",
      "regreset r : UInt<4>, clock, full, 0",
      "connect full, andr(r)",
    ]);
  });

  test("effects that cannot act go, but a cover stays to be counted", () => {
    const low = optimized(`
    o <= a
    printf(clock, and(c, not(c)), "never")
    assert(clock, eq(a, a), c, "always")
    cover(clock, c, UInt(0), "never")`);
    expect(moduleOf(low).body.map(({ kind }) => kind)).toEqual(["connect", "cover"]);
  });
});

describe("registers", () => {
  const survives = (reset, next, properties = {}) => {
    const low = optimized(
      `\n    reg r: UInt<4>, clock ${reset && `with: (reset => (reset, ${reset}))`}\n    r <= ${next}\n    o <= r`,
      { r: properties },
    );
    return declared(low, "r") ? "kept" : bodyOf(low).join();
  };

  test("one that can only keep its starting value is constant", () => {
    expect(survives("UInt(0)", "and(r, a)")).toBe("connect o, 0");
    expect(survives("", "mux(c, UInt(0), r)")).toBe("connect o, 0");
    expect(survives("UInt(5)", "r", { powerOn: 5n })).toBe("connect o, 5");
  });

  test("one whose first cycle differs is not, nor one with dontTouch", () => {
    expect(survives("", "UInt(5)")).toBe("kept");
    expect(survives("UInt(5)", "r")).toBe("kept");
    expect(survives("", "UInt(0)", { powerOn: 5n })).toBe("kept");
    expect(survives("", "UInt(0)", annotated("hdl.dontTouch"))).toBe("kept");
  });
});

describe("across modules", () => {
  const twoInstances = (secondMode, properties = {}) =>
    optimized(
      `
    inst x of Child
    inst y of Child
    x.mode <= UInt(1)
    y.mode <= ${secondMode}
    x.in <= a
    y.in <= x.out
    o <= or(y.out, y.zero)
  module Child:
    input mode: UInt<1>
    input in: UInt<4>
    output out: UInt<4>
    output spare: UInt<4>
    output zero: UInt<4>
    spare <= not(in)
    zero <= UInt(0)
    out <= mux(mode, spare, in)`,
      properties,
    );

  test("constant and unread ports go, and one that its own module reads keeps its name", () => {
    const low = twoInstances("UInt(1)");
    expect(portNames(low, "Child")).toEqual(["in", "out"]);
    expect(bodyOf(low, "Child").join()).toContain("spare");
    expect(portNames(low, "Top")).toEqual(["clock", "reset", "c", "a", "o"]);
  });

  test("an input stays where instances disagree, or where it has dontTouch", () => {
    expect(portNames(twoInstances("UInt(0)"), "Child")).toContain("mode");
    expect(bodyOf(twoInstances("UInt(1)", { mode: annotated("hdl.dontTouch") }), "Child").join()).toContain("mux(mode");
    expect(portNames(twoInstances("UInt(1)", { Child: { public: true } }), "Child")).toHaveLength(5);
  });

  test("a word that follows itself through an instance is not taken for a constant", () => {
    const low = optimized(`
    inst not of Not
    not.in <= cat(bits(not.out, 2, 0), c)
    o <= mux(reset, not.out, UInt(5))
  module Not:
    input in: UInt<4>
    output out: UInt<4>
    out <= not(in)`);
    expect(bodyOf(low)).toContain("connect o, mux(reset, not.out, 5)");
  });

  test("an unread instance stays only if it acts, is a black box, or holds something with dontTouch", () => {
    const modules = {
      Quiet: "node n = UInt(1)",
      Loud: "stop(asClock(UInt(0)), UInt(1), 0)",
      Marked: "node kept = UInt(1)",
      Boxed: "inst box of Box",
    };
    const instances = Object.keys(modules).map((name) => `\n    inst i${name} of ${name}`);
    const definitions = Object.entries(modules).map(([name, body]) => `\n  module ${name}:\n    ${body}`);
    const low = optimized(
      `\n    o <= a${instances.join("")}${definitions.join("")}\n  extmodule Box:\n    output out: UInt<1>`,
      { kept: annotated("hdl.dontTouch") },
    );
    expect(moduleNames(low)).toEqual(["Top", "Loud", "Marked", "Boxed", "Box"]);
  });
});

test("unread memory ports and memories go", () => {
  const memory = (name) =>
    `\n    cmem ${name}: UInt<4>[16]\n    write mport ${name}w = ${name}[a], clock\n    ${name}w <= a\n    read mport ${name}r = ${name}[a], clock`;
  const low = optimized(`${memory("m")}${memory("n")}\n    read mport used = m[a], clock\n    o <= used`);
  expect(declared(low, "m")).toMatchObject({ readers: ["used"], writers: ["mw"] });
  expect(declared(low, "n")).toBeUndefined();
});

test("an aggregate's annotation is lost only with its last part", () => {
  const circuit = read(`${top}\n    wire w: UInt<4>[2]\n    w[0] <= a\n    w[1] <= a\n    o <= w[0]`);
  expect(messagesOf(withProperties(circuit, { w: annotated("acme.mark") }))).toEqual([]);
  expect(messagesOf(withProperties(circuit, { w: annotated("acme.mark", [1]) }))).toHaveLength(1);
});

describe("duplicate modules", () => {
  const family = (values, properties = {}) => {
    const names = values.map((_, i) => (i === values.length - 1 ? "" : `_${i + 1}`));
    const modules = names.map(
      (name, i) => `
  module Leaf${name}:
    input in: UInt<4>
    output out: UInt<4>
    out <= xor(in, UInt<4>(${values[i]}))
  module Wrapper${name}:
    input in: UInt<4>
    output out: UInt<4>
    inst leaf of Leaf${name}
    leaf.in <= in
    out <= leaf.out`,
    );
    const chain = names.map(
      (name, i) =>
        `\n    inst w${i} of Wrapper${name}\n    w${i}.in <= ${i === 0 ? "a" : `w${i - 1}.out`}\n    o <= w${i}.out`,
    );
    return withProperties(read(top + chain.join("") + modules.join("")), properties);
  };

  test("copies at every level take the shortest name", () => {
    expect(moduleNames(lower(family([3, 3, 3])))).toEqual(["Top", "Leaf", "Wrapper"]);
    expect(moduleNames(plain(family([3, 3, 3])))).toHaveLength(7);
  });

  test("a constant keeps modules apart, however many are of one size", () => {
    expect(moduleNames(lower(family([1, 2, 3, 4, 5, 6, 7, 7, 6, 1])))).toHaveLength(1 + 2 * 7);
  });

  test("so does an annotation's data", () => {
    const placed = (location) => ({ annotations: [{ name: "acme.place", data: { location } }] });
    expect(moduleNames(lower(family([3, 3], { Leaf: placed(1), Leaf_1: placed(2) })))).toHaveLength(5);
    expect(moduleNames(lower(family([3, 3], { Leaf: placed(1), Leaf_1: placed(1) })))).toHaveLength(3);
  });
});

describe("modules that look alike but must stay apart", () => {
  const counter = (name) => `
  module ${name}:
    input clock: Clock
    input reset: AsyncReset
    output o: UInt<4>
    reg r: UInt<4>, clock with: (reset => (reset, UInt(5)))
    r <= not(r)
    o <= r`;
  const twins = (properties) =>
    lower(
      withProperties(
        read(`${counter("A")}${counter("B")}
  module Top:
    input clock: Clock
    input first: AsyncReset
    input second: AsyncReset
    output o: UInt<8>
    inst a of A
    inst b of B
    a.clock <= clock
    b.clock <= clock
    a.reset <= first
    b.reset <= second
    o <= cat(a.o, b.o)`),
        properties,
      ),
    );
  const names = ({ modules }) => modules.map(({ name }) => name);

  test("those with a NoDedupAnnotation", () => {
    const apart = annotated("firrtl.transforms.NoDedupAnnotation");
    expect(names(twins({}))).toEqual(["A", "Top"]);
    expect(names(twins({ A: apart, B: apart }))).toEqual(["A", "B", "Top"]);
  });

  test("one that gets a preset and one that gets a true reset", () => {
    const low = twins({ first: annotated("firrtl.annotations.PresetAnnotation") });
    expect(declared(low, "r", "A").powerOn).toBe(5n);
    expect(declared(low, "r", "A").reset).toBeUndefined();
    expect(declared(low, "r", "B").powerOn).toBeUndefined();
    expect(declared(low, "r", "B").reset.value.value).toBe(5n);
  });
});

test("an annotation on an instance's port goes with the port, so that the result lowers again", () => {
  const marks = ["empty", "unread", "read"].map((port) => ({ name: "acme.mark", path: [port] }));
  const circuit = withProperties(
    read(`${top}
    inst child of Child
    child.empty <= UInt<0>(0)
    child.unread <= a
    child.read <= a
    o <= child.out
  module Child:
    input empty: UInt<0>
    input unread: UInt<4>
    input read: UInt<4>
    output out: UInt<4>
    out <= not(read)`),
    { child: { annotations: marks } },
  );
  expect(messagesOf(circuit)).toEqual([
    "annotation `acme.mark` is lost: `child.empty` was removed because it has no bits",
    "annotation `acme.mark` is lost: `child.unread` was removed because it is constant or nothing uses it",
  ]);
  const low = lower(circuit);
  expect(declared(low, "child").annotations).toEqual([marks[2]]);
  expect(messagesOf({ ...low })).toEqual([]);
});
