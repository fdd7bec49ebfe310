// Damages valid inputs at random. Each result must be a circuit or a located error, never a crash.
import { lower, parseFirrtl, printFirrtl } from "@hdl/firrtl";
import { fromJson, HdlError, parseMemoryFile, toJson } from "@hdl/ir";
import fc from "fast-check";
import { expect, test } from "vitest";
import { everyKind } from "./fixtures.js";

const numRuns = Number(process.env.HDL_FUZZ_RUNS ?? 1000);
const seed = Number(process.env.HDL_FUZZ_SEED ?? 1);

const design = `FIRRTL version 4.0.0
circuit T : %[[{"class": "firrtl.annotations.MemoryScalarInitAnnotation", "target": "~|T>m", "value": 3}]]
  layer A, bind :
  extmodule E :
    input p : Analog<1>
    parameter N = 1
  module Leaf :
    input a : UInt
    output b : SInt
    output t : Probe<SInt>
    connect b, cvt(dshl(a, bits(a, 1, 0)))
    define t = probe(b)
  public module T :
    input clock : Clock
    input reset : UInt<1>
    input p : Analog<1>
    output io : { flip a : UInt<4>, flip i : UInt<2>, v : UInt<4>[3], s : SInt<9> }
    inst e of E
    attach(p, e.p)
    inst leaf of Leaf
    connect leaf.a, io.a
    regreset r : UInt, clock, reset, UInt<4>(0h3)
    smem m : UInt<4>[4]
    mem n :
      data-type => UInt<4>[3]
      depth => 3
      read-latency => 2
      write-latency => 1
      readwriter => w
    invalidate n
    connect n.w.clk, clock
    wire f : Fixed<6><<2>>
    f <- asFixedPoint(io.a, 1)
    connect io.v, n.w.rdata
    connect io.s, mux(reset, read(leaf.t), asSInt(setp(f, 1)))
    when eq(io.a, r) :
      infer mport x = m[io.i], clock
      connect io.v[io.i], x
    else when orr(io.i) :
      write mport y = m[r], clock
      connect y, validif(reset, io.a)
      connect r, tail(add(r, shr(io.a, 1)), 1)
    layerblock A :
      printf(clock, reset, "%d\\n", r)
      assert(clock, lt(r, cat(io.i, io.a)), reset, "x") : check
;hdl {"class": "hdl.powerOn", "target": "~|T>r", "value": "1"}
`;

const awkward = [
  "",
  "0",
  "1",
  "-1",
  "65",
  "1e99",
  "99999999999",
  "null",
  "{",
  "[",
  "(",
  ")",
  '"',
  "\\",
  "`",
  "\n",
  "é",
  "\0",
  "__proto__",
  "constructor",
];
const kindOf = (token) => (/^\d/.test(token) ? "number" : /^\w/.test(token) ? "word" : "other");

/** Mostly swaps a token for one of its own kind, so that many inputs get past the reader and into the passes. */
function damaged(text) {
  const tokens = text.match(/\w+|\s+|./gs);
  const distinct = [...new Set(tokens)];
  const places = [...tokens.keys()].filter((i) => kindOf(tokens[i]) !== "other");
  const swap = fc.tuple(fc.constantFrom(...places), fc.nat()).map(([at, pick]) => {
    const alike = distinct.filter((token) => kindOf(token) === kindOf(tokens[at]));
    return [at, alike[pick % alike.length]];
  });
  const wild = fc.tuple(fc.nat(tokens.length - 1), fc.constantFrom(...awkward));
  const edits = fc.array(fc.oneof(swap, swap, wild), { minLength: 1, maxLength: 2 });
  const edited = edits.map((list) => list.reduce((all, [at, token]) => all.with(at, token), tokens).join(""));
  const cut = fc.nat(text.length).map((length) => text.slice(0, length));
  return fc.noBias(fc.oneof({ arbitrary: edited, weight: 9 }, { arbitrary: cut, weight: 1 }));
}

function fuzz(text, read) {
  const outcomes = new Set();
  const property = fc.property(damaged(text), (input) => {
    try {
      read(input);
      outcomes.add("accepted");
    } catch (error) {
      if (!(error instanceof HdlError)) throw error;
      for (const { location, message } of error.diagnostics) expect(location?.line, message).toBeTypeOf("number");
      outcomes.add("refused");
    }
  });
  fc.assert(property, { seed, numRuns });
  expect(outcomes.size).toBe(2);
}

test("the design to be damaged is valid", () => {
  expect(lower(parseFirrtl(design)).top).toBe("T");
});

test("FIRRTL, through to the low form", () => fuzz(design, (text) => lower(parseFirrtl(text))));

test("JSON, through to the low form", () => fuzz(toJson(parseFirrtl(design)), (text) => lower(fromJson(text))));

test("FIRRTL that is accepted prints as text that reads back the same", () =>
  fuzz(printFirrtl(everyKind), (text) => {
    const printed = printFirrtl(parseFirrtl(text));
    expect(() => expect(printFirrtl(parseFirrtl(printed))).toBe(printed)).not.toThrow();
  }));

test("memory files", () =>
  fuzz("// words\n0a 1_f /* gap */ @6 xz ff\n@2 3", (text) => {
    for (const { address, words } of parseMemoryFile(text, { radix: "hex", width: 8, depth: 8 })) {
      expect(address + words.length).toBeLessThanOrEqual(8);
      for (const word of words) expect(word).toBeLessThan(256n);
    }
  }));
