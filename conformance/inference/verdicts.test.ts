import { lower, parseFirrtl } from "@hdl/firrtl";
import { HdlError } from "@hdl/ir";
import { expect, test } from "vitest";
import { scalaFirrtlVerilog } from "../tools/scala-firrtl.js";
import { circuitText, firtoolResult } from "./peers.js";

const signals = [
  "input clock : Clock",
  "input s : UInt<1>",
  "input u : UInt<4>",
  "input i : SInt<4>",
  "input async : AsyncReset",
  "input v : UInt<4>[2]",
  "output io : { flip in : UInt<4>, out : UInt<4> }",
  "io is invalid",
];
const child = ["input reset : Reset", "input in : UInt<4>", "output out : UInt<4>", "out <= in"];
const wire = (type, name = "w") => `wire ${name} : ${type}; ${name} is invalid`;
const instance = "inst c of Child; c is invalid; c.reset <= s";
const register = (type, reset, value) => `reg r : ${type}, clock with : (reset => (${reset}, ${value}))`;

// biome-ignore format: a line a topic
const cases = [
  "node n = n", "node n = m; node m = u", "node u = s", "when s :;   node n = u; node m = n", "when s :;   node n = u; else :;   node n = u",
  "inst c of Nowhere", "inst t of Top",
  "node n = u.x", "node n = u[0]", "node n = v[2]", "node n = v[i]", "node n = v[u]", "node n = io", "node n = io.out", "node n = v",
  "node n = add(u, i)", "node n = and(u, i)", "node n = cat(u, i)", "node n = cat(i, i)", "node n = eq(clock, clock)", "node n = not(async)",
  "node n = dshl(u, i)", "node n = dshr(i, u)", "node n = asUInt(v)", "node n = asUInt(clock)", "node n = asClock(u)", "node n = asAsyncReset(u)",
  "node n = bits(u, 4, 0)", "node n = bits(u, 1, 2)", "node n = head(u, 5)", "node n = head(u, 4)", "node n = tail(u, 5)", "node n = tail(u, 4)",
  "node n = shr(u, 9)", "node n = pad(u, 0)", "node n = shl(u, -1)", "node n = dshl(u, pad(u, 64))", "node n = UInt<2>(4)", "node n = SInt<2>(2)",
  "node n = mux(u, u, u)", "node n = mux(s, u, i)", "node n = mux(s, v, v)", "node n = mux(s, io, io)", "node n = mux(s, clock, clock)", "node n = validif(s, v)",
  "when u :;   skip", "when clock :;   skip", "when async :;   skip", 'printf(u, s, "x")', 'printf(clock, u, "x")', 'printf(clock, s, "%d", v)', "stop(clock, i, 0)",
  "u <= u", "io.in <= u", "io.out <= i", "io.out <= clock", "io.out <= cat(u, u)", "io.out <= io.out", "node n = u; n <= u", "u is invalid",
  `${instance}; c.out <= u`, `${instance}; io.out <= c.in`, `${instance}; c.reset <= async`, `${instance}; c.reset <= u`,
  `${wire("UInt<4>[3]")}; w <= v`, `${wire("UInt<4>[3]")}; w <- v`, `${wire("SInt<4>[2]")}; w <- v`,
  `${wire("{ flip in : UInt<2>, out : UInt<9> }")}; io <= w`, `${wire("{ flip in : UInt<4>, out : UInt<4> }")}; w <= io`,
  `${wire("{ out : UInt<4>, flip in : UInt<4> }")}; io <= w`, `${wire("{ out : UInt<4>, flip in : UInt<4> }")}; io <- w`,
  `${wire("{ in : UInt<4> }")}; io <- w`, `${wire("{ other : UInt<4> }")}; io <- w`,
  `${wire("Reset")}; w <= s; ${register("UInt<4>", "w", "u")}`, `${wire("Reset")}; w <= async; ${wire("UInt<1>", "x")}; x <= w`,
  `${wire("Reset")}; w <= s; node n = not(w)`, `${wire("Reset")}; w <= s; io.out <= w`, `${wire("AsyncReset")}; w <= s`,
  register("UInt<4>", "u", "u"), register("UInt<4>", "s", "i"), register("UInt<2>", "s", "u"), register("UInt<4>", "s", "r"),
  "reg r : UInt<4>, s", "reg r : { flip a : UInt<1> }, clock", "reg r : Analog<1>, clock",
  "wire w : UInt; w <= u; node n = bits(w, 4, 0)", "wire w : UInt; w <= u; when w :;   skip", "wire w : UInt", "reg r : UInt, clock; r <= add(r, u)",
  "wire a : Analog<1>; wire b : Analog<1>; attach(a, b)", "wire a : Analog<1>; wire b : Analog<2>; attach(a, b)", "wire a : Analog<4>; attach(a, u)",
  "cmem m : UInt<4>[4]; when s :;   infer mport p = m[u], clock; io.out <= p", "cmem m : { flip a : UInt<1> }[4]",
  "cmem m : UInt<4>[4]; read mport p = m[i], clock; io.out <= p", "cmem m : UInt<4>[4]; read mport p = m[u], s; io.out <= p", "read mport p = v[u], clock",
];

function weAccept(text) {
  try {
    return Boolean(lower(parseFirrtl(text), { optimize: false }));
  } catch (error) {
    if (error instanceof HdlError) return false;
    throw error;
  }
}

test("a circuit is accepted exactly if Scala FIRRTL accepts it, and firtool mostly agrees", async () => {
  const texts = cases.map((lines) =>
    circuitText([...signals, ...lines.split("; ")], lines.includes("Child") ? { Child: child } : {}),
  );
  const byCase = (verdicts) => Object.fromEntries(cases.map((lines, i) => [lines, verdicts[i]]));
  const ours = texts.map(weAccept);
  expect(byCase(ours)).toEqual(byCase((await scalaFirrtlVerilog(texts)).map((result) => "verilog" in result)));
  const disputed = [];
  for (const [i, text] of texts.entries()) {
    if (ours[i] !== "verilog" in (await firtoolResult(text))) disputed.push(cases[i]);
  }
  // firtool refuses the `validif`, and is more lenient with the rest than the specification is.
  expect(disputed).toEqual([
    "when s :;   node n = u; else :;   node n = u",
    "node n = shl(u, -1)",
    "node n = mux(s, u, i)",
    "node n = validif(s, v)",
    "cmem m : { flip a : UInt<1> }[4]",
    "cmem m : UInt<4>[4]; read mport p = m[i], clock; io.out <= p",
  ]);
});
