import { expect, test } from "vitest";
import { parseFirrtl } from "../../src/index.js";
import { classNames } from "../../src/text/annotations/classes.js";
import { annotated, read, withProperties } from "./helpers.js";
import { withAndWithoutSkipping } from "./skipping.js";

const top = (body, others = "") =>
  parseFirrtl(`FIRRTL version 4.0.0
circuit Top:
${others}
  public module Top:
    input clock: Clock
    input reset: UInt<1>
    input a: UInt<4>
    input pair: {x: UInt<4>, y: UInt<4>}
    input list: UInt<4>[2]
    output out: UInt<4>
${body.replace(/^ */gm, "    ")}
`);

const child = (type) => `  module Child:\n    input in: ${type}\n    output out: UInt<4>\n    connect out, pad(in, 4)`;
const useChild = (value) => `inst child of Child\nconnect child.in, ${value}\nconnect out, child.out`;

/** The parser gives old FIRRTL's connects. These are a generator's, which never truncate. */
function strict(circuit) {
  const made = (statement) => (statement.kind === "connect" ? { ...statement, mode: "strict" } : statement);
  return { ...circuit, modules: circuit.modules.map((module) => ({ ...module, body: module.body.map(made) })) };
}

// Each has one thing for one pass to do, so that nothing else keeps that pass from skipping it.
test.each([
  ["a wire of no given width", top("wire w: UInt\nconnect w, a\nconnect out, w")],
  ["a child's port of no given width", top(useChild("a"), child("UInt"))],
  ["an abstract reset", top("wire w: Reset\nconnect w, reset\nconnect out, asUInt(w)")],
  ["a reset value that is too wide", top("regreset r: UInt<2>, clock, reset, UInt<4>(7)\nconnect out, r")],
  ["a reset to a register's own bit", top("regreset r: UInt<1>, clock, r, UInt<1>(0)\nconnect out, r")],
  ["a reset that is computed from its register", top("regreset r: UInt<4>, clock, orr(r), UInt<4>(0)\nconnect out, r")],
  [
    "a reset value that is computed from its register",
    top("regreset r: UInt<4>, clock, reset, not(r)\nconnect out, r"),
  ],
  ["a connect of a bundle", top("wire w: {x: UInt<4>, y: UInt<4>}\nconnect w, pair\nconnect out, w.y")],
  ["a node of a bundle", top("node n = pair\nconnect out, n.y")],
  ["a dynamic index", top("connect out, list[reset]")],
  ["a wire of no bits", top("wire w: UInt<0>\ninvalidate w\nconnect out, a")],
  ["a literal of no bits", top("connect out, cat(a, UInt<0>(0))")],
  ["a result of no bits", top("connect out, cat(a, tail(a, 4))")],
  ["a child's port of no bits", top(useChild("tail(a, 4)"), child("UInt<0>"))],
  ["a child's port that is inferred to have no bits", top(useChild("tail(a, 4)"), child("UInt"))],
])("a pass does not skip %s", (_, circuit) => {
  const [skipping, thorough] = withAndWithoutSkipping(strict(circuit));
  expect(thorough.reports).toEqual([]);
  expect(skipping).toEqual(thorough);
});

test.each([
  ["a connect that truncates", "out <= cat(a, a)"],
  ["a value that is valid under a condition", "out <= validif(bits(a, 0, 0), a)"],
  ["a shift by the whole width", "out <= shr(a, 4)"],
  ["a field of a choice", "out <= mux(bits(a, 0, 0), pair, pair).x"],
  ["an element of a choice", "out <= mux(bits(a, 0, 0), list, list)[1]"],
])("a pass does not skip old FIRRTL with %s", (name, statement) => {
  const ports = ["input a: UInt<4>", "input pair: {x: UInt<4>}", "input list: UInt<4>[2]", "output out: UInt<4>"];
  const circuit = read(`\n  module Top:\n${[...ports, statement].map((line) => `    ${line}\n`).join("")}`);
  const [skipping, thorough] = withAndWithoutSkipping(name.includes("truncates") ? circuit : strict(circuit));
  expect(thorough.reports).toEqual([]);
  expect(skipping).toEqual(thorough);
});

test("a pass does not skip a preset on a wire", () => {
  const body = `wire preset: AsyncReset
    invalidate preset
    regreset r: UInt<4>, clock, preset, UInt<4>(5)
    connect r, a
    connect out, r`;
  const circuit = withProperties(strict(top(body)), { preset: annotated(classNames.preset) });
  const [skipping, thorough] = withAndWithoutSkipping(circuit);
  expect(thorough.texts.at(-1)).toContain("powerOn");
  expect(skipping).toEqual(thorough);
});
