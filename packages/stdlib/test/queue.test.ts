import { Bool, Input, IO, SInt, UInt, Vec, Wire, when } from "@hdl/core";
import { Decoupled, DeqIO, EnqIO, Irrevocable, Pipe, Queue, Valid } from "@hdl/stdlib";
import { simulate } from "@hdl/test";
import { describe, expect, test } from "vitest";
import { output, range, top } from "./support.js";

const mixes = range(16).map((bits) => ({
  pipe: Boolean(bits & 1),
  flow: Boolean(bits & 2),
  useSyncReadMem: Boolean(bits & 4),
  hasFlush: Boolean(bits & 8),
}));

/** Drives a queue at random, and checks every output in every cycle against an array. */
function followArray({ io }, t, entries, { pipe, flow, hasFlush }) {
  const held = [];
  const seen = { full: 0, empty: 0, passed: 0 };
  for (const cycle of range(400)) {
    // The faster side changes, so that the queue both fills and drains.
    const enqChance = cycle % 100 < 50 ? 3 : 1;
    const [valid, ready, bits] = [t.randomInt(4) < enqChance, t.randomInt(4) >= enqChance, t.randomInt(256)];
    const flush = hasFlush && t.randomInt(40) === 0;
    t.poke(io, { enq: { valid, bits }, deq: { ready }, ...(hasFlush && { flush }) });
    const accepts = held.length < entries || (pipe && ready);
    const offers = held.length > 0 || (flow && valid);
    t.expect(io, { enq: { ready: accepts }, deq: { valid: offers }, count: held.length });
    seen.full += held.length === entries;
    seen.empty += held.length === 0;
    if (valid && accepts) held.push(bits);
    if (offers) t.expect(io.deq.bits, held[0]);
    if (offers && ready) seen.passed += held.splice(0, 1).length;
    if (flush) held.length = 0;
    t.step();
  }
  return seen;
}

describe("Queue", () => {
  test.for([1, 2, 3, 8])("of %i entries loses, repeats and reorders nothing, under every mix of options", (entries) => {
    for (const [seed, options] of mixes.entries()) {
      const design = () => Queue(UInt(8), entries, options);
      const seen = simulate(design, { seed }, (dut, t) => followArray(dut, t, entries, options));
      expect(Math.min(...Object.values(seen))).toBeGreaterThan(10);
    }
  });

  test.for([0, 1, 5])("as a factory of %i entries carries a Bundle under back-pressure", (entries) => {
    const payload = { tag: SInt(4), lanes: Vec(2, UInt(3)), assign: Bool() };
    const design = top(() => {
      const io = IO({ in: DeqIO(payload), out: EnqIO(payload) });
      io.out.connect(Queue(io.in, entries));
      return { io };
    });
    simulate(design, { seed: entries }, ({ io }, t) => {
      const sent = range(100).map(() => t.randomValue(io.in.bits));
      const [, got] = t.join(t.send(io.in, sent, { stall: 0.3 }), t.receive(io.out, sent.length, { stall: 0.5 }));
      expect(got).toEqual(sent);
    });
  });

  test("as a module of no entries is wires", () => {
    simulate(
      () => Queue(UInt(8), 0),
      ({ io }, t) => {
        t.poke(io, { enq: { valid: true, bits: 7 }, deq: { ready: true } });
        t.expect(io, { enq: { ready: true }, deq: { valid: true, bits: 7 }, count: 0 });
      },
    );
  });

  test("as a factory has two entries, is flushed, and infers its payload's width", () => {
    const design = top(() => {
      const io = IO({ in: DeqIO(UInt(8)), out: Irrevocable(UInt(8)), flush: Input(Bool()) });
      const inferred = Wire(Decoupled(UInt()));
      inferred.connect(io.in);
      io.out.connect(Queue(inferred, undefined, { flush: io.flush }));
      return { io };
    });
    simulate(design, ({ io }, t) => {
      t.send(io.in, [200, 201]).join();
      t.expect(io, { in: { ready: false }, out: { valid: true, bits: 200 } });
      t.poke(io.flush, true);
      t.step();
      t.expect(io, { in: { ready: true }, out: { valid: false } });
    });
  });
});

test.for([0, 1, 3])("each form of Pipe delays by %i cycles", (latency) => {
  const design = top(() => {
    const input = IO(Input(Valid(UInt(8))));
    const pipe = Pipe(UInt(8), latency);
    pipe.io.enq.assign(input);
    const outputs = [pipe.io.deq, Pipe(input, latency), Pipe(input.fire, input.bits, latency)].map(output);
    return { input, outputs };
  });
  simulate(design, { seed: 1 }, ({ input, outputs }, t) => {
    const history = range(latency).map(() => ({ valid: false }));
    for (const _ of range(50)) {
      history.push(t.randomValue(input));
      t.poke(input, history.at(-1));
      const due = history.shift();
      for (const port of outputs) t.expect(port, due.valid ? due : { valid: false });
      t.step();
    }
  });
});

test("enq, deq, noenq and nodeq drive a handshake", () => {
  const design = top(() => {
    const io = IO({ in: DeqIO(UInt(8)), out: EnqIO(UInt(8)) });
    io.in.nodeq();
    io.out.noenq();
    when(io.in.valid.and(io.out.ready), () => io.out.enq(io.in.deq().add(1)));
    return { io };
  });
  simulate(design, ({ io }, t) => {
    t.poke(io.in, { valid: true, bits: 4 });
    t.expect(io, { in: { ready: false }, out: { valid: false } });
    t.poke(io.out.ready, true);
    t.expect(io, { in: { ready: true }, out: { valid: true, bits: 5 } });
  });
});
