import { parseFirrtl } from "@hdl/firrtl";
import { sintType, uintType } from "@hdl/ir";
import { createSimulator, recordWaves, waveformText, writeVcd } from "@hdl/sim";
import { waveformSvg } from "@hdl/sim/svg";
import fc from "fast-check";
import { expect, test } from "vitest";

const circuit = parseFirrtl(`circuit Top :
  module Inner :
    input x : SInt<4>
    output y : SInt<4>
    y <= x
  module Top :
    input clock : Clock
    input a : SInt<4>
    input wide : UInt<70>
    inst inner of Inner
    inner.x <= a
`);

test("a recorder keeps exactly the last cycles, whatever changes", () => {
  const stimulus = fc.array(fc.record({ a: fc.bigInt(-2n, 1n), wide: fc.constantFrom(0n, 2n ** 69n) }), {
    minLength: 1,
    maxLength: 60,
    size: "max",
  });
  const keepsLast = fc.property(stimulus, fc.integer({ min: 1, max: 20 }), (cycles, depth) => {
    const simulator = createSimulator(circuit);
    const recorder = recordWaves(simulator, depth);
    for (const [cycle, { a, wide }] of cycles.entries()) {
      simulator.poke("a", 7);
      recorder.sample(cycle);
      simulator.poke("a", a);
      simulator.poke("wide", wide);
      recorder.sample(cycle);
    }
    const { firstCycle, waves } = recorder.waveform({ paths: ["inner.y", "wide"] });
    const last = cycles.slice(-depth);
    expect(firstCycle).toBe(cycles.length - last.length);
    expect(waves.map(({ values }) => values)).toEqual([last.map(({ a }) => a), last.map(({ wide }) => wide)]);
  });
  fc.assert(keepsLast, { seed: 1, numRuns: 40 });
});

test("a signal that is added late is unknown before that, and going back starts afresh", () => {
  const recorder = recordWaves(createSimulator(circuit), 10);
  for (const cycle of [5, 6]) recorder.sample(cycle);
  recorder.add(["clock"]);
  recorder.sample(7);
  expect(recorder.waveform({ paths: ["clock"] }).waves[0].values).toEqual([undefined, undefined, 0n]);
  recorder.sample(2);
  expect(recorder.waveform({ paths: ["a"] })).toMatchObject({ firstCycle: 2, waves: [{ values: [0n] }] });
});

const waveform = {
  firstCycle: 9,
  waves: [
    { name: "bit", type: uintType(1), values: [undefined, 0n, 1n] },
    { name: "a<b>&c", type: sintType(4), values: [-1n, -1n, 2n] },
  ],
};

test("text shows numbers in any base, and cuts a long waveform into blocks", () => {
  expect(waveformText(waveform, { radix: "binary" }).split("\n")).toEqual([
    "cycle   9       10      11",
    "bit            ________/‾‾‾‾‾‾‾",
    "a<b>&c |0b1111         |0b0010",
  ]);
  const long = waveformText(
    { firstCycle: 0, waves: [{ name: "x", type: uintType(8), values: Array(30).fill(255n) }] },
    { radix: "hex" },
  );
  expect(long.split("\n\n").map((block) => block.split("\n")[1])).toEqual(["x     |0xff", "x     |0xff"]);
});

test("an SVG has the names and values as text", () => {
  const svg = waveformSvg(waveform);
  expect(svg).toMatch(/^<svg [^>]*xmlns=/);
  const texts = Array.from(svg.matchAll(/<text[^>]*>(.*?)<\/text>/gs), ([, inner]) => inner.replace(/<[^>]*>/g, ""));
  expect(texts).toEqual(expect.arrayContaining(["9", "10", "11", "clock", "bit", "a&lt;\u2060b&gt;&amp;c", "-1", "2"]));
});

test("a VCD has the hierarchy, and is written in bounded pieces that end between samples", () => {
  const simulator = createSimulator(circuit);
  const pieces = [];
  const vcd = writeVcd(simulator, (text) => pieces.push(text));
  for (let time = 0; time < 20_000; time++) {
    simulator.poke("a", time % 2 ? -1 : 1);
    vcd.sample(time);
  }
  vcd.flush();
  expect(pieces[0].match(/^\$(scope.*|upscope|var \w+ \d+)/gm)).toEqual([
    ...["$scope module Top $end", "$var wire 1", "$var wire 4", "$var wire 70"],
    ...["$scope module inner $end", "$var wire 4", "$var wire 4", "$upscope", "$upscope"],
  ]);
  expect(pieces.length).toBeGreaterThan(5);
  for (const piece of pieces.slice(1)) expect([piece[0], piece.length < 70_000]).toEqual(["#", true]);
  expect(pieces.at(-1)).toMatch(/#19999\n(b1111 \S+\n){3}$/);
});

test("a name cannot end a VCD's declaration", () => {
  const ports = [{ name: "$end x\n$upscope", direction: "input", type: uintType(1) }];
  let text = "";
  const hostile = { kind: "circuit", top: "a b", modules: [{ kind: "module", name: "a b", ports, body: [] }] };
  writeVcd(createSimulator(hostile), (piece) => (text += piece)).flush();
  expect(text).toContain("$scope module a_b $end\n$var wire 1 % _end_x_$upscope $end\n");
});

test("a recorder makes up no values for cycles that it did not see", () => {
  const recorder = recordWaves(createSimulator(circuit), 10);
  for (const cycle of [0, 1, 6, 7]) recorder.sample(cycle);
  expect(recorder.waveform({ paths: ["a"] })).toMatchObject({ firstCycle: 6, waves: [{ values: [0n, 0n] }] });
});

test("names that a VCD cannot spell stay apart", () => {
  const ports = ["a-b", "a_b", "a+b"].map((name) => ({ name, direction: "input", type: uintType(1) }));
  const simulator = createSimulator({
    kind: "circuit",
    top: "T",
    modules: [{ kind: "module", name: "T", ports, body: [] }],
  });
  let text = "";
  writeVcd(simulator, (piece) => (text += piece)).flush();
  expect(text.match(/a_b\w*/g)).toEqual(["a_b_1", "a_b", "a_b_2"]);
});

test.each([0.5, Number.NaN, 1e21])("a VCD refuses the time %d", (time) => {
  const vcd = writeVcd(createSimulator(circuit), () => {});
  expect(() => vcd.sample(time)).toThrow("a time in a VCD must be a whole number");
});

test("an SVG has no character that XML forbids", () => {
  const svg = waveformSvg({ firstCycle: 0, waves: [{ name: "a\uffffb\ud800c", type: uintType(1), values: [0n] }] });
  expect(svg).toContain(">a b c<");
});
