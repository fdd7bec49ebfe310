import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { checkingErrors } from "../../src/errors/checking.js";
import { parseFirrtl } from "../../src/index.js";
import { circuit, current, refusal, strict } from "./support.js";

const fixtures = {
  "top-missing": () => parseFirrtl("circuit Top :\n  module Other :\n    skip\n", { file: "t.fir" }),
  "top-is-black-box": () => parseFirrtl("circuit Top :\n  extmodule Top :\n    input a : Clock\n", { file: "t.fir" }),
  "module-missing": () => circuit("inst core of Core\ncore.a <= core.b"),
  "module-recursive": () => circuit("inst a of A", { before: "module A :\n  inst top of Top" }),
  "name-duplicate": () => circuit("input a : UInt<1>\nwire a : Clock"),
  "name-undeclared": () => circuit("node a = not(b)\nnode c = add(a, b)\nwire b : UInt<1>"),
  "name-out-of-scope": () => circuit("input c : UInt<1>\nwhen c :\n  node inner = not(c)\nnode outer = inner"),
  "declaration-invalid": () => circuit("input clock : Clock\nreg r : { flip a : UInt<1> }, clock"),
  "design-too-large": () => circuit("wire w : UInt<1>[100000][100000]"),
  "shift-too-wide": () => circuit("input a : UInt<64>\nnode n = dshl(a, a)"),
  "field-missing": () => circuit("input io : { valid : UInt<1>, flip ready : UInt<1> }\nnode n = io.vaild"),
  "element-missing": () => circuit("input v : UInt<1>[4]\nnode n = v[4]"),
  "bits-out-of-range": () => circuit("wire w : UInt\nw <= UInt<3>(0)\nnode n = bits(w, 3, 0)"),
  "type-unexpected": () => circuit("input c : UInt<2>\nwhen c :\n  skip"),
  "operands-mismatched": () => circuit("input a : UInt<2>\ninput b : SInt<2>\nnode n = add(a, b)"),
  "operation-malformed": () => circuit("input a : UInt<8>\nnode n = bits(a, 2, 5)"),
  "connect-mismatched": () => circuit("input a : { x : SInt<2> }[2]\noutput b : { x : UInt<2> }[2]\nb <= a"),
  "connect-truncates": () =>
    strict(circuit("input a : UInt<8>\noutput b : UInt<8>\nwire sum : UInt\nsum <= add(a, a)\nb <= sum")),
  "interval-out-of-range": () => circuit("input a : Interval[0, 9].0\noutput b : Interval[0, 7].0\nb <= a"),
  "not-drivable": () => circuit("output io : { flip in : UInt<1> }\nio.in <= UInt(0)"),
  "probe-misused": () =>
    circuit("input a : UInt<1>\noutput p : Probe<UInt<1>>\ndefine p = probe(a)\ndefine p = probe(a)", {
      version: current,
    }),
  "width-uninferred": () => circuit("wire w : { a : UInt }[2]\nw is invalid"),
  "width-diverges": () =>
    circuit("input clock : Clock\nreg r : UInt, clock\nwire w : UInt\nw <= add(r, UInt(1))\nr <= w"),
  "reset-conflict": () => circuit("input s : UInt<1>\noutput a : AsyncReset\nwire r : Reset\nr <= s\na <= r"),
};

test.each(Object.keys(checkingErrors))("%s", (code) => {
  const { diagnostics, message } = refusal(fixtures[code]());
  expect(diagnostics.map((found) => found.code)).toEqual([code]);
  expect(message).toMatchSnapshot();
});

test("the manual explains every code, and no other", () => {
  const page = readFileSync(new URL("../../../../docs/errors/checking.md", import.meta.url), "utf8");
  expect([...page.matchAll(/^## `(.*)`$/gm)].map((match) => match[1])).toEqual(Object.keys(checkingErrors));
});
