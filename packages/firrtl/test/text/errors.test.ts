import { parseFirrtl } from "@hdl/firrtl";
import { expect, test } from "vitest";
import { textCodes } from "../../src/text/errors.js";
import { documentedCodes, errorOf, moduleWith } from "./fixtures.js";

const faultOf = (text) => errorOf(() => parseFirrtl(text, { file: "t.fir" })).replaceAll("t.fir:", "");

test.each([
  ["wyre w : UInt", "4:5: error[firrtl-syntax]: `wyre` does not start a statement"],
  ["wire w : Uint<1>", "4:14: error[firrtl-syntax]: `Uint` is not a type"],
  ["connect a,\nconnect b, c", "4:14: error[firrtl-syntax]: expected an expression, but the line ends here"],
  ["node n = add(a, b", "4:22: error[firrtl-syntax]: expected `)`, but the file ends here"],
  ["node n = add(a, b\nnode m = a", "4:22: error[firrtl-syntax]: expected `)`, but the line ends here"],
  ["node n = ad(a, b)", "4:14: error[firrtl-syntax]: `ad` is not an operation"],
  ["node n = bits(a, 1)", "4:14: error[firrtl-syntax]: `bits` takes 1 operand and 2 constants"],
  ["node n = a b", "4:16: error[firrtl-syntax]: expected the end of the line, but found `b`"],
  ["skip @[a.scala", "4:10: error[firrtl-syntax]: `@[a.scala` is not closed on its line"],
  ["skip\ninput a : UInt", "5:5: error[firrtl-syntax]: a port must be declared before its module's statements"],
  ["mem m :\n  depth => 1", "4:5: error[firrtl-syntax]: the memory `m` has no data-type"],
  ["when a :\n    skip\n  skip", "6:7: error[firrtl-indentation]: this line's indentation matches no open block"],
  ["skip\nelse :\n  skip", "5:5: error[firrtl-indentation]: this `else` lines up with no `when`"],
  ["node n = UInt<2>(4)", "4:22: error[firrtl-literal]: this value needs 3 bits, but its type has 2"],
  ["node n = SInt<2>(2)", "4:22: error[firrtl-literal]: this value needs 3 bits, but its type has 2"],
  ["node n = UInt(-1)", "4:19: error[firrtl-literal]: a UInt cannot be negative\n  fix: use SInt"],
  ["node n = UInt(0b12)", "4:19: error[firrtl-literal]: `0b12` is not a number"],
  ['printf(c, e, "%d %d", a)', "4:18: error[firrtl-format]: the format has placeholders for 2 values, but is given 1"],
  [
    'printf(c, e, "%s", a)',
    "4:18: error[firrtl-format]: `%s` is not a placeholder\n  fix: use %d, %x, %b, %c, or %% for a percent sign",
  ],
  ["wire w : UInt<1099511627776>", "4:19: error[firrtl-limit]: the width `1099511627776` is over the limit of 1048576"],
  [
    "wire w : UInt<1>[1000000000]",
    "4:22: error[firrtl-limit]: the vector length `1000000000` is over the limit of 1048576",
  ],
  [
    "cmem m : UInt<1>[4294967297]",
    "4:22: error[firrtl-limit]: the memory depth `4294967297` is over the limit of 4294967296",
  ],
  ["output p : String", "4:16: error[firrtl-unsupported]: the property type `String` is not supported"],
  ["wire w : {|a, b|}", "4:14: error[firrtl-unsupported]: an enumeration type is not supported"],
  ["force(c, e, p, v)", "4:5: error[firrtl-unsupported]: the `force` statement is not supported"],
  [
    "node n = intrinsic(circt_ltl_delay<delay = 1> : UInt<1>, a)",
    "4:14: error[firrtl-unsupported]: the temporal intrinsic `circt_ltl_delay` is not supported",
  ],
  [
    "intrinsic(circt_verif_assert, p)",
    "4:5: error[firrtl-unsupported]: `circt_verif_assert` on a property with no clock is not supported",
  ],
])("%s", (lines, message) => expect(faultOf(moduleWith(lines, "7.0.0"))).toBe(message));

test.each([
  ["", "1:1: error[firrtl-syntax]: expected `circuit`, but the file ends here"],
  [
    "FIRRTL version 8.0.0",
    "1:16: error[firrtl-version]: FIRRTL 8.0.0 is newer than version 7, the last that can be read",
  ],
  [
    "circuit T :\n  class C :\n    output s : String",
    "2:3: error[firrtl-unsupported]: the `class` declaration is not supported",
  ],
  ["circuit T : %[[{}", "1:13: error[firrtl-syntax]: these annotations are not closed before the file ends"],
])("%j", (text, message) => expect(faultOf(text)).toBe(message));

test.each([
  ["expression", `node n = ${"not(".repeat(100_000)}`],
  ["expression", `node n = a${".b".repeat(100_000)}`],
  ["type", `wire w : ${"{a:".repeat(100_000)}`],
  ["type", `wire w : UInt${"[1]".repeat(100_000)}`],
  ["block", `${"when a : ".repeat(100_000)}skip`],
])("too deep an %s is refused", (what, lines) => {
  expect(faultOf(moduleWith(lines))).toMatch(
    new RegExp(`^4:\\d+: error\\[firrtl-limit\\]: this ${what} nests deeper than the limit of 1000 levels$`),
  );
});

test("faults come together, one for each statement, up to 20", () => {
  const places = (lines) => faultOf(moduleWith(lines)).match(/^\d+:\d+/gm);
  expect(places("when ? :\n  x <= y\nelse :\n  skip\nwhen a :\n  wyre w\nnode = 1")).toEqual(["4:10", "9:7", "10:10"]);
  expect(places("wyre w\n".repeat(100))).toHaveLength(20);
});

test("the manual lists every code", () => {
  expect(documentedCodes("firrtl-text")).toEqual(textCodes);
});
