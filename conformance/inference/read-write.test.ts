import { lower, parseFirrtl } from "@hdl/firrtl";
import { createSimulator } from "@hdl/sim";
import { expect, test } from "vitest";
import { Dice } from "../random/generate/dice.js";
import { circuitText } from "./peers.js";

const inputs = { write: 1, read: 1, lane: 1, from: 2, to: 2, data: 4 };

/** What a memory shows in each cycle under random inputs, those in which it does not read included. */
function trace(circuit) {
  const simulator = createSimulator(circuit);
  const dice = new Dice(1);
  return Array.from({ length: 500 }, () => {
    for (const [name, width] of Object.entries(inputs))
      simulator.signal(name).poke(BigInt(dice.between(0, 2 ** width - 1)));
    simulator.step(1);
    return simulator.signal("out").peek();
  });
}

test.each(["undefined", "old", "new"])("merging exclusive ports keeps what a memory does, reading %s data", (rule) => {
  const text = circuitText([
    "input clock : Clock",
    ...Object.entries(inputs).map(([name, width]) => `input ${name} : UInt<${width}>`),
    "output out : UInt<8>",
    `smem m : UInt<4>[2][3] ${rule}`,
    "when write :",
    "  write mport w = m[to], clock",
    "  w[lane] <= data",
    "else when read :",
    "  read mport r = m[from], clock",
    "out <= cat(r[1], r[0])",
  ]);
  const [merged, separate] = [true, false].map((optimize) => lower(parseFirrtl(text), { optimize }));
  const readWriters = ({ modules }) => modules[0].body.flatMap((statement) => statement.readWriters ?? []);
  expect([readWriters(merged).length, readWriters(separate).length]).toEqual([2, 0]);
  const expected = trace(separate);
  expect(new Set(expected).size).toBeGreaterThan(20);
  expect(trace(merged)).toEqual(expected);
});
