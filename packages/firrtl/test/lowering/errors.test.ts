import { readFileSync } from "node:fs";
import { formatDiagnostic } from "@hdl/ir";
import { expect, test } from "vitest";
import { loweringDiagnostics } from "../../src/errors/lowering.js";
import { annotated, diagnosticsOf, read, withProperties } from "./helpers.js";

const unusedWire = read(`
  module Top:
    wire w: {a: UInt<1>}
    w is invalid`);

const doubling = Array.from(
  { length: 24 },
  (_, i) => `
  module ${i === 0 ? "Top" : `M${i}`}:
    inst a of M${i + 1}
    inst b of M${i + 1}`,
);

const fixtures = {
  "expansion-too-large": [
    read(`
  module Top:
    input i: UInt<20>
    input table: UInt<1>[1000000]${Array.from({ length: 9 }, (_, i) => `\n    node n${i} = table[i]`).join("")}`),
  ],
  "undriven-signal": [
    read(`
  module Top:
    input io: {go: UInt<1>, state: UInt<2>, flip out: {bits: UInt<8>}}
    node _T = eq(io.state, UInt(2))
    when io.go:
      when _T:
        io.out.bits <= UInt(1)
    else:
      io.out.bits <= UInt(2)`),
  ],
  "combinational-loop": [
    read(`
  module Pass:
    input io: {in: UInt<4>, flip out: UInt<4>}
    io.out <= not(io.in)
  module Top:
    inst pass of Pass
    node _T = xor(pass.io.out, UInt(1))
    node next = _T
    pass.io.in <= next`),
  ],
  "variable-async-reset-value": [
    read(`
  module Top:
    input clock: Clock
    input reset: AsyncReset
    input start: UInt<4>
    reg count: UInt<4>, clock with: (reset => (reset, not(start)))`),
  ],
  "clock-domain-crossing": [
    read(`
  module Top:
    input fast: Clock
    input slow: Clock
    reg sent: UInt<1>, fast
    reg seen: UInt<1>, slow
    seen <= sent`),
  ],
  "clock-domains-unchecked": [read(`${doubling.join("")}\n  module M24:\n    skip`)],
  "annotation-path": [withProperties(unusedWire, { w: annotated("acme.mark", ["b"]) })],
  "annotation-target-vanished": [withProperties(unusedWire, { w: annotated("acme.mark", ["a"]) })],
  "pass-result": [unusedWire, { passes: [{ name: "forget-result", run() {} }] }],
};

test("each code has its whole message", () => {
  const texts = Object.entries(fixtures).map(([code, [circuit, options]]) => {
    const found = diagnosticsOf(circuit, options);
    expect(found.map((diagnostic) => diagnostic.code)).toEqual([code]);
    return formatDiagnostic(found[0]);
  });
  expect(texts.join("\n\n")).toMatchInlineSnapshot(`
    "t.fir:12:5: error[expansion-too-large]: here the circuit's aggregates and dynamic indices pass the limit of 8388608 ground parts
      fix: keep large tables in a memory rather than a Vec

    t.fir:3:5: error[undriven-signal]: nothing drives \`io.out.bits\` in module \`Top\` when \`io.go\` is true and \`io.state == 2\` is false
      note: t.fir:5:5: \`io.go\` is true
      note: t.fir:6:7: \`io.state == 2\` is false
      fix: assign a default before the \`when\`, or assign it in every branch

    t.fir:9:5: error[combinational-loop]: \`pass.io.in\` in module \`Top\` depends on itself with no register between: pass.io.in <- next <- pass.io.out <- pass.io.in
      note: t.fir:9:5: \`pass.io.in\` is computed from \`next\`
      note: t.fir:8:5: \`next\` is computed from \`pass.io.out\`
      note: t.fir:4:5: \`pass.io.out\` is computed from \`pass.io.in\`
      fix: put a register in the loop, or compute one of these signals from something else

    t.fir:6:5: error[variable-async-reset-value]: register \`count\` has an asynchronous reset, but its reset value is not a constant
      note: t.fir:5:5: the value depends on \`start\`
      fix: reset it to a constant of this module, or use a synchronous reset

    t.fir:6:5: warning[clock-domain-crossing]: \`seen\`, clocked by \`slow\`, takes a value from \`sent\`, clocked by \`fast\`, with no synchroniser
      note: t.fir:5:5: \`sent\` is declared here
      fix: pass it through a Synchronizer or an AsyncQueue, or annotate the receiver with \`hdl.synchronizer\` if the crossing is safe

    t.fir:2:3: warning[clock-domains-unchecked]: \`Top\` has over 33554432 signals once its instances are counted, too many to check for clock domain crossings
      fix: check its parts, each as a top module

    t.fir:3:5: error[annotation-path]: annotation \`acme.mark\` is on \`w.b\`, but \`w\` has no such part
      fix: correct the annotation's path

    t.fir:3:5: warning[annotation-target-vanished]: annotation \`acme.mark\` is lost: \`w.a\` was removed because it is constant or nothing uses it
      fix: keep the target with \`dontTouch\`, or remove the annotation

    error[pass-result]: pass \`forget-result\` did not return a circuit
      fix: return the changed circuit from \`run\`, or its argument if nothing changed; \`run\` cannot be \`async\`"
  `);
});

test("the catalogue, the fixtures and the manual list the same codes", () => {
  const catalogue = Object.values(loweringDiagnostics).map((make) => /code: "(.*?)"/.exec(String(make))[1]);
  const page = readFileSync(new URL("../../../../docs/errors/lowering.md", import.meta.url), "utf8");
  expect(Object.keys(fixtures)).toEqual(catalogue);
  expect([...page.matchAll(/^## `?([\w-]+)/gm)].map((match) => match[1])).toEqual(catalogue);
});
