import { defineModule, IO, Mux, UInt } from "@hdl/core";
import { Arbiter, ArbiterIO, FibonacciLFSR, Queue, QueueIO } from "@hdl/stdlib";
import { beforeAll, expect, test } from "vitest";
import { isFullRun } from "../tools/scope.js";
import { arithmetic } from "./arithmetic.js";
import { cellsOf, prove } from "./compare.js";
import { comparisonCalled, comparisons, titleOf } from "./comparisons/index.js";
import { chiselReferences, type References } from "./references.js";

const representative = [
  "Queue: depth 3",
  "Queue: depth 4, pipe, flow, useSyncReadMem, hasFlush",
  "Queue: depth 1, Bundle, pipe, flow, useSyncReadMem, hasFlush",
  "Pipe: latency 3, Bundle",
  "Arbiter: 1 in",
  "RRArbiter: 4 in",
  "LockingRRArbiter: 3 in, count 3, needsLock",
  "Mux1H: 4 of Bundle",
  "MuxLookup: 7 of UInt, repeated keys",
  "Log2: width 19",
  "Counter: 9 to 0 by -4, reset",
  "FibonacciLFSR: width 8, reduction xnor, seed 0",
];

const chosen = isFullRun ? comparisons : representative.map(comparisonCalled);
let references: References;
beforeAll(async () => {
  references = await chiselReferences(chosen);
});

test.for(chosen.map((comparison) => [titleOf(comparison), comparison]))(
  "%s is equivalent to Chisel's, and no larger",
  async ([, comparison]) => {
    const reference = references.verilog.get(comparison);
    expect(await prove(comparison, reference)).toMatchObject({ verdict: "equivalent" });
    const { ours, chisel } = await cellsOf(comparison, reference);
    expect(ours).toBeLessThanOrEqual(chisel);
  },
);

test.for(arithmetic)("$name gives Chisel's results", ({ name, ours }) => {
  expect(ours()).toBe(references.results[name]);
});

const CorruptingQueue = defineModule("Queue", () => {
  const io = IO(QueueIO(UInt(8), 3));
  const inner = Queue(UInt(8), 3).io;
  io.connect(inner);
  io.deq.bits.assign(Mux(inner.count.eq(3).and(inner.deq.bits.eq(0x5a)), 0x5b, inner.deq.bits));
});

test.for([
  ["one value corrupted in a full queue", "Queue: depth 3", CorruptingQueue],
  [
    "fixed priority for round robin",
    "RRArbiter: 4 in",
    defineModule("RRArbiter", () => IO(ArbiterIO(UInt(8), 4)).connect(Arbiter(UInt(8), 4).io)),
  ],
  [
    "a wrong tap",
    "FibonacciLFSR: width 8, reduction xnor, seed 0",
    () => FibonacciLFSR(8, { reduction: "xnor", seed: 0, taps: [8, 6, 5, 3] }),
  ],
])("a planted fault, %s, fails the proof", async ([, title, ours]) => {
  const sound = comparisonCalled(title);
  const proof = await prove({ ...sound, ours }, references.verilog.get(sound));
  expect(proof).toEqual({ verdict: "different", reason: expect.stringContaining("the outputs can differ") });
});
