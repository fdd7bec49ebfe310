import { lower, parseFirrtl, printFirrtl } from "@hdl/firrtl";
import { expect, test } from "vitest";
import { Dice } from "../random/generate/dice.js";
import { runClosedInIcarus } from "../tools/closed-circuit.js";
import { firtoolVerilog } from "../tools/firtool.js";
import { scalaFirrtlVerilog } from "../tools/scala-firrtl.js";
import { circuitText, effort } from "./peers.js";

/** A closed circuit that prints the bits of some results, for every value of two 4-bit numbers. */
function closedCircuit(declarations, results) {
  return circuitText([
    "input clock : Clock",
    "input reset : UInt<1>",
    "reg count : UInt<9>, clock with : (reset => (reset, UInt(0)))",
    "count <= add(count, UInt(1))",
    "node s = xorr(count)",
    "node two = bits(count, 4, 3)",
    "node low = asSInt(bits(count, 3, 0))",
    "node high = asSInt(bits(count, 7, 4))",
    ...declarations,
    // The leading 1 shows each result's width.
    ...results.map((name) => `node bits_${name} = asUInt(${name})`),
    ...results.map((name) => `printf(clock, not(reset), "${name} %b\\n", cat(UInt<1>(1), bits_${name}))`),
    "stop(clock, and(not(reset), bits(count, 8, 8)), 0)",
  ]);
}

// Two things are left out, because Scala FIRRTL gives them the right type but the wrong value: `incp` and `decp` of a
// Fixed, which it turns into plain shifts, and a mux of aggregates, whose points it does not bring into line.
function randomCircuit(seed, kind) {
  const dice = new Dice(seed);
  const point = () => dice.between(0, 3);
  const fixed = kind === "Fixed";
  const cast = (bits) => (fixed ? `asFixedPoint(${bits}, ${point()})` : `asInterval(${bits}, -8, 7, ${point()})`);
  const lines = [`node n0 = ${cast("low")}`, `node n1 = ${cast("high")}`];
  const names = ["n0", "n1"];
  const results = [];
  const any = () => dice.pick(names);
  const bounds = (low, high) => `asInterval(SInt(0), ${low}, ${high}, ${dice.between(0, 1)})`;
  const own = fixed
    ? [() => `pad(${any()}, 9)`, () => `asFixedPoint(cat(${any()}, ${any()}), 2)`, () => `dshr(${any()}, two)`]
    : [
        () => `clip(${any()}, ${bounds(dice.between(-6, 0), dice.between(2, 6))})`,
        () => `wrap(n${dice.between(0, 1)}, ${bounds(dice.between(-8, -6), dice.between(5, 7))})`,
        () => `incp(${any()}, ${point()})`,
        () => `decp(incp(mul(n0, n1), 1), 1)`,
        () => `squz(${any()}, ${bounds(-20000, 20000)})`,
      ];
  const operations = [
    ...own,
    ...["add", "sub", "mul"].map((name) => () => `${name}(${any()}, ${any()})`),
    ...["shl", "shr", "setp"].map((name) => () => `${name}(${any()}, ${point()})`),
    () => `dshl(n${dice.between(0, 1)}, two)`,
    () => `mux(s, ${any()}, ${any()})`,
  ];
  for (let i = 2; i < 9; i++) {
    lines.push(`node n${i} = ${dice.pick(operations)()}`);
    names.push(`n${i}`);
    results.push(`n${i}`);
  }
  const given = fixed ? `Fixed<6><<${point()}>>` : "Interval.9";
  lines.push(
    `node less = ${dice.pick(["lt", "geq", "eq"])}(${any()}, ${any()})`,
    `wire free : ${kind}`,
    `free <= ${any()}`,
    "when s :",
    `  free <= ${any()}`,
    `wire given : ${given}`,
    "given <= n2",
    `wire pair : { x : ${kind}, y : ${kind} }[2]`,
    ...["pair[0].x", "pair[0].y", "pair[1].x", "pair[1].y"].map((part) => `${part} <= ${any()}`),
    `wire copy : { x : ${given}, y : ${kind} }`,
    "copy <= pair[s]",
    "copy.x <= n0",
    "node x = mux(bits(two, 0, 0), copy.x, pair[0].x)",
    "node y = copy.y",
  );
  return closedCircuit(lines, [...results, "less", "free", "given", "x", "y"]);
}

async function printed(verilog) {
  const { stdout, stderr } = await runClosedInIcarus({ verilog, top: "Top" }, { generation: "2012" });
  return (stdout + stderr).split("\n").filter((line) => /^\w+ [01xz]+$/.test(line));
}

test("Fixed and Interval values have the widths and bits that Scala FIRRTL gives them", async () => {
  const texts = Array.from({ length: 12 * effort }, (_, seed) => randomCircuit(seed, seed % 2 ? "Fixed" : "Interval"));
  const scala = await scalaFirrtlVerilog(texts);
  let compared = 0;
  for (const [i, text] of texts.entries()) {
    // Scala FIRRTL refuses a `wrap` that needs a remainder.
    if (scala[i].error?.includes("Wraps with remainder")) continue;
    const ours = await printed(
      await firtoolVerilog("1.155.0", printFirrtl(lower(parseFirrtl(text), { form: "high" }))),
    );
    expect(ours.length).toBeGreaterThan(256);
    expect(scala[i].error, text).toBeUndefined();
    expect(ours, text).toEqual(await printed(scala[i].verilog));
    compared++;
  }
  expect(compared).toBeGreaterThan(texts.length / 2);
});
