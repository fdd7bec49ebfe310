import { HdlError } from "@hdl/ir";
import { expect, test } from "vitest";
import { Dice } from "../random/generate/dice.js";
import { scalaFirrtlVerilog } from "../tools/scala-firrtl.js";
import { circuitText, effort, firtoolResult, highForm, outputWidths, verilogOutputWidths } from "./peers.js";

/** Registers, wires and a shared module, none with a width. With `cyclic`, a register may depend on any other. */
function randomCircuit(seed, cyclic) {
  const dice = new Dice(seed);
  const known = ["a", "b", "c"];
  const value = (names, depth, inCycle = false) => {
    if (depth === 0) return dice.pick(names);
    const next = () => value(names, dice.between(0, depth - 1), inCycle);
    const amount = dice.between(0, 5);
    return dice.weighted([
      [4, () => `${dice.pick(["and", "or", "xor", "div", "dshr", "eq"])}(${next()}, ${next()})`],
      [2, () => `${dice.pick(["add", "sub", "mul", "cat"])}(${next()}, ${next()})`],
      // Where a cycle passes through `rem`, Scala FIRRTL gives up and firtool's widths are not the least.
      [inCycle ? 0 : 1, () => `rem(${next()}, ${next()})`],
      [2, () => `${dice.pick(["pad", "shl", "shr", "shr"])}(${next()}, ${amount})`],
      [2, () => `tail(add(${next()}, ${next()}), 1)`],
      [3, () => `mux(s, ${next()}, ${next()})`],
      [1, () => `asUInt(${dice.pick(["neg", "cvt", "not", "asSInt"])}(${next()}))`],
      [1, () => `dshl(${next()}, two)`],
    ])!;
  };
  const registers = dice.list(2, 4, (i) => `r${i}`);
  const shown = [...registers, "w.x", "w.y", "v[0]", "i.io.out"];
  const before = (i) => [...known, ...(cyclic ? registers : registers.slice(0, i))];
  const top = [
    "input clock : Clock",
    "input s : UInt<1>",
    "input two : UInt<2>",
    ...known.map((name) => `input ${name} : UInt<${dice.between(1, 12)}>`),
    ...shown.map((_, i) => `output o${i} : UInt`),
    ...registers.map((name) => `reg ${name} : UInt, clock with : (reset => (s, UInt(${dice.between(0, 40)})))`),
    ...registers.map((name, i) => `${name} <= ${value(before(i), 2, cyclic)}`),
    "wire w : { x : UInt, y : UInt }",
    "wire v : UInt[2]",
    ...["w.x", "w.y", "v[0]", "v[1]"].map((name) => `${name} <= ${value([...known, ...registers], 2)}`),
    "inst i of Child",
    "inst j of Child",
    "wire link : { flip in : UInt, out : UInt }",
    "link <= i.io",
    "link.in <= w.x",
    "j.io.in <= v[1]",
    ...shown.map((name, i) => `o${i} <= ${name}`),
  ];
  const child = ["output io : { flip in : UInt, out : UInt }", "io.out <= cat(io.in, not(io.in))"];
  return circuitText(top, { Child: child });
}

const widthsFrom = (result) => ("verilog" in result ? verilogOutputWidths(result.verilog) : "refused");

test("inferred widths are those of Scala FIRRTL and firtool", async () => {
  const texts = Array.from({ length: 36 * effort }, (_, seed) => randomCircuit(seed, seed % 3 > 0));
  const scala = await scalaFirrtlVerilog(texts);
  const outcomes = new Set();
  for (const [i, text] of texts.entries()) {
    const high = highForm(text);
    const ours = high instanceof HdlError ? "refused" : outputWidths(high);
    // Each peer refuses a few cycles that do have a solution.
    const peers = [widthsFrom(scala[i]), widthsFrom(await firtoolResult(text))];
    const solved = peers.filter((widths) => widths !== "refused");
    for (const widths of solved.length > 0 ? solved : peers) expect(ours, text).toEqual(widths);
    outcomes.add(typeof ours);
  }
  expect(outcomes).toEqual(new Set(["string", "object"]));
});
