import { AsyncReset, Bool, Clock, currentClock, currentReset, Input, IO, RegNext, UInt, withClock } from "@hdl/core";
import { AsyncQueue, DeqIO, EnqIO, PulseSynchronizer, Queue, ResetSynchronizer, Synchronizer } from "@hdl/stdlib";
import { simulate } from "@hdl/test";
import { describe, expect, test } from "vitest";
import { diagnosticsOf, output, range, top, trace } from "./support.js";

const periods = [
  [10, 10],
  [7, 11],
  [13, 4],
  [2, 97],
  [61, 3],
];

describe("AsyncQueue", () => {
  const clocked = (seed, enq, deq) => ({
    seed,
    clocks: { "io.enqClock": { period: enq }, "io.deqClock": { period: deq, phase: 1 } },
    resets: { "io.enqReset": "high", "io.deqReset": "high" },
  });

  test.for(periods)("loses, repeats and reorders nothing between periods of %i and %i", ([enq, deq]) => {
    for (const entries of [1, 2, 8]) {
      const design = () => AsyncQueue({ tag: UInt(12), last: Bool() }, entries, { stages: 2 + (entries % 2) });
      simulate(design, clocked(entries, enq, deq), ({ io }, t) => {
        const sent = range(60).map(() => t.randomValue(io.enq.bits));
        const [, got] = t.join(
          t.send(io.enq, sent, { clock: io.enqClock, stall: 0.3 }),
          t.receive(io.deq, sent.length, { clock: io.deqClock, stall: 0.3 }),
        );
        expect(got).toEqual(sent);
        t.step(10, { clock: io.deqClock });
        t.expect(io.deq.valid, false);
      });
    }
  });

  test.for([1, 2, 4, 16])("holds exactly %i entries", (entries) => {
    const design = () => AsyncQueue(UInt(8), entries);
    simulate(design, clocked(1, 7, 11), ({ io }, t) => {
      const taken = t.monitor(io.enq, { clock: io.enqClock });
      t.poke(io.enq.valid, true);
      t.step(50);
      expect(taken.values).toHaveLength(entries);
    });
  });
});

test.for([2, 3])("a Synchronizer of %i stages delays by as many cycles", (stages) => {
  const design = top(() => {
    const level = IO(Input(Bool()));
    return { level, out: output(Synchronizer(level, { stages, init: true })) };
  });
  expect(simulate(design, { seed: 1 }, ({ out }, t) => trace(t, out, 5))).toEqual(range(5).map((i) => i < stages));
});

test("a ResetSynchronizer starts with no clock edge, and ends after its stages", () => {
  const design = top(() => {
    const raw = IO(Input(AsyncReset()));
    return { raw, out: output(ResetSynchronizer(raw, { stages: 3 })) };
  });
  simulate(design, { resets: { raw: false } }, ({ raw, out }, t) => {
    t.step(3);
    t.expect(out, false);
    t.poke(raw, true);
    t.expect(out, true);
    t.poke(raw, false);
    expect(trace(t, out, 5)).toEqual([true, true, true, false, false]);
  });
});

test.for(periods)("a PulseSynchronizer gives one pulse for each, between periods of %i and %i", ([from, to]) => {
  const design = top(() => {
    const sender = IO(Input({ clock: Clock(), reset: Bool(), pulse: Bool() }));
    return { sender, out: output(PulseSynchronizer(sender.pulse, sender)) };
  });
  const clocks = { clock: { period: to }, "sender.clock": { period: from, phase: 1 } };
  simulate(design, { seed: 1, clocks, resets: { "sender.reset": "high" } }, ({ sender, out }, t) => {
    const received = t.monitor({ valid: out, bits: out });
    for (const _ of range(30)) {
      t.poke(sender.pulse, true);
      t.step(1, { clock: sender.clock });
      t.poke(sender.pulse, false);
      t.step(Math.ceil((2 * to) / from) - 1 + t.randomInt(3), { clock: sender.clock });
    }
    t.step(5);
    expect(received.values).toHaveLength(30);
  });
});

describe("the crossing check", () => {
  /** The warnings where a register of another clock goes through a crossing to a register of the module's own. */
  const codesOf = (cross) =>
    diagnosticsOf(() => {
      const sender = IO(Input({ clock: Clock(), reset: Bool(), data: Bool() }));
      const sent = withClock(sender.clock, () => RegNext(sender.data));
      output(RegNext(cross(sent, sender)));
    }).map(({ code }) => code);

  function throughAsyncQueue(sent, sender) {
    const { io } = AsyncQueue(Bool(), 4);
    io.enqClock.assign(sender.clock);
    io.enqReset.assign(sender.reset);
    io.deqClock.assign(currentClock());
    io.deqReset.assign(currentReset());
    io.enq.enq(sent);
    output(withClock(sender.clock, () => RegNext(io.enq.ready)));
    return io.deq.deq().and(io.deq.valid);
  }

  test.for([
    ["a Synchronizer", (sent) => Synchronizer(sent)],
    ["a ResetSynchronizer", (sent) => ResetSynchronizer(sent).asBool()],
    ["a PulseSynchronizer", PulseSynchronizer],
    ["an AsyncQueue", throughAsyncQueue],
  ])("passes %s", ([, cross]) => expect(codesOf(cross)).toEqual([]));

  test.for([
    ["a wire", (sent) => sent],
    ["two plain registers", (sent) => RegNext(RegNext(sent))],
    [
      "an AsyncQueue that is fed from the wrong side",
      (sent, sender) => throughAsyncQueue(RegNext(Synchronizer(sent)), sender),
    ],
  ])("warns of %s", ([, cross]) => expect(codesOf(cross)).toEqual(["clock-domain-crossing"]));

  test("warns of a Queue between two clocks", () => {
    const diagnostics = diagnosticsOf(() => {
      const io = IO({ other: Input(Clock()), in: DeqIO(UInt(8)), out: EnqIO(UInt(8)) });
      io.out.connect(Queue(withClock(io.other, () => Queue(io.in))));
    });
    expect(diagnostics[0].code).toBe("clock-domain-crossing");
  });
});
