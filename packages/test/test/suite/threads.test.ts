import { simulate } from "@hdl/test";
import { describe, expect, test } from "vitest";
import { Gadget, Stage } from "./designs.js";

describe("threads", () => {
  test("run beside one another, and give their results", () =>
    simulate(Gadget, ({ io }, t) => {
      const first = t.fork(function* () {
        for (let a = 1; a <= 3; a++) {
          t.poke(io.a, a);
          yield;
        }
        return "a";
      });
      const second = t.fork(function* () {
        const sums = [];
        t.poke(io.b, 10);
        for (let i = 0; i < 2; i++) {
          yield t.settled;
          sums.push(t.peek(io.sum));
          yield 2;
        }
        return sums;
      });
      expect(t.join(first, second)).toEqual(["a", [11, 13]]);
      expect(t.cycle).toBe(5);
    }));

  test("can fork and wait for others, and go on in the cycle in which those end", () =>
    simulate(Gadget, ({ io }, t) => {
      function* hold(a, cycles) {
        t.poke(io.a, a);
        yield cycles;
        return t.cycle;
      }
      const parent = t.fork(function* () {
        t.poke(io.a, 1);
        const ends = [yield* t.fork(hold(2, 3)), yield* t.fork(hold(3, 2)), yield* hold(4, 0)];
        return [...ends, t.cycle];
      });
      expect(parent.join()).toEqual([4, 6, 6, 6]);
    }));

  test("run while the test steps, and can be cancelled or left in the background", () =>
    simulate(Gadget, ({ io }, t) => {
      const ramp = t.fork(function* () {
        try {
          for (let a = 0; ; a++) yield t.poke(io.a, a);
        } finally {
          t.poke(io.a, 100);
        }
      });
      t.fork(
        function* () {
          for (;;) yield;
        },
        { background: true },
      );
      t.step(4);
      t.expect(io.a, 4);
      ramp.cancel();
      t.step();
      expect([ramp.done, t.peek(io.a)]).toEqual([true, 100]);
    }));

  test("pass an error on to the test", () => {
    const run = () =>
      simulate(Gadget, (_, t) =>
        t
          .fork(function* () {
            yield 2;
            throw new Error("from a thread");
          })
          .join(),
      );
    expect(run).toThrow(/^from a thread\n {2}cycle: 3\n/);
  });

  test("go on after the test has caught a failed assertion", () =>
    simulate(Gadget, ({ ticker }, t) => {
      const sleeper = t.fork(function* () {
        yield;
      });
      t.poke(ticker.count, 200);
      expect(() => t.step()).toThrow("count reached 200");
      t.poke(ticker.count, 0);
      t.step();
      expect(sleeper.done).toBe(true);
    }));

  test.for([
    ["in one cycle", 0, 0, 5],
    ["in different cycles", 1, 3, 5],
    ["as their last act", 2, 2, 0],
  ])("may not drive one input %s", ([, first, second, rest]) => {
    const run = () =>
      simulate(Gadget, ({ io }, t) => {
        function* drive(wait) {
          yield wait;
          t.poke(io.a, 1);
          yield rest;
        }
        t.join(t.fork(drive(first)), t.fork(drive(second)));
      });
    expect(run).toThrow("two threads drive `io.a`");
  });

  test("may not share an input with the test while they run", () => {
    const run = () =>
      simulate(Stage, ({ io }, t) => {
        t.send(io.enq, [{ id: 1 }]);
        t.poke(io.enq.valid, false);
      });
    expect(run).toThrow("the second is the test itself");
  });

  test("give one result in either order, or else report the race", () => {
    const run = (settles, readerFirst) =>
      simulate(Gadget, ({ io }, t) => {
        function* reader() {
          yield;
          if (settles) yield t.settled;
          const sum = t.peek(io.sum);
          yield;
          return sum;
        }
        function* writer() {
          yield;
          t.poke(io.a, 5);
        }
        const threads = (readerFirst ? [reader, writer] : [writer, reader]).map((body) => t.fork(body));
        return t.join(...threads).find(Boolean);
      });
    expect([run(true, true), run(true, false), run(false, false)]).toEqual([5, 5, 5]);
    expect(() => run(false, true)).toThrow("read `io.sum` as 0 at cycle 2, and then another's poke made it 5");
  });

  test("may change what they have read themselves", () =>
    simulate(Gadget, ({ io }, t) => {
      t.fork(function* () {
        for (let i = 0; i < 3; i++) yield t.poke(io.a, t.peek(io.sum) + 1);
      }).join();
      t.expect(io.sum, 3);
    }));
});

describe("streams", () => {
  const items = Array.from({ length: 40 }, (_, id) => ({ id, last: id === 39 }));

  const transfer = (seed, stall, receiverFirst = false) =>
    simulate(Stage, { seed }, ({ io }, t) => {
      const [seen, tapped] = [t.monitor(io.enq), t.monitor(io.tap)];
      const starts = [() => t.send(io.enq, items, { stall }), () => t.receive(io.deq, items.length, { stall })];
      const received = t.join(...(receiverFirst ? starts.toReversed() : starts).map((start) => start())).find(Boolean);
      expect([received, seen.values, tapped.values]).toEqual([items, items, items.map(({ id }) => id)]);
      t.expect(io, { enq: { valid: false }, deq: { ready: false } });
      return seen.cycles;
    });

  test("move a value in every cycle with no stalls", () =>
    expect(transfer(1, 0)).toEqual(items.map(({ id }) => id + 1)));

  test("stall by the seed alone, and lose nothing", () => {
    const cycles = transfer(1, 0.5);
    expect(cycles.at(-1)).toBeGreaterThan(70);
    expect(transfer(1, 0.5, true)).toEqual(cycles);
    expect(transfer(2, 0.5)).not.toEqual(cycles);
  });

  test("work on Valid ports, from any iterable, one after another", () =>
    simulate(Stage, ({ io, total }, t) => {
      t.send(io.load, new Set([1, 2, 3]), { stall: 0.5 }).join();
      t.send(io.load, [10]).join();
      t.step(3);
      t.expect(total, 16);
      t.join(
        t.send(io.enq, items),
        t.expectStream(io.deq, items, { stall: 0.3 }),
        t.expectStream(
          io.tap,
          items.map(({ id }) => id),
        ),
      );
    }));

  test("fail at the first value that differs", () => {
    const run = () =>
      simulate(Stage, ({ io }, t) => t.join(t.send(io.enq, items), t.expectStream(io.deq, [{ id: 0 }, { id: 2 }])));
    expect(run).toThrow("value 1: `io.deq.bits.id` is 1 at cycle 3, but 2 was expected");
  });

  test("time out where nothing moves", () => {
    expect(() => simulate(Stage, ({ io }, t) => t.send(io.enq, items, { timeout: 5 }).join())).toThrow(
      "`io.enq.bits` did not take value 1 within 5 cycles",
    );
    expect(() => simulate(Stage, ({ io }, t) => t.receive(io.deq, 1).join())).toThrow(
      "`io.deq.bits` did not give value 0 within 10000 cycles",
    );
  });
});
