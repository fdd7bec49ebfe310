import { simulate } from "@hdl/test";
import { describe, expect, test } from "vitest";
import { Gadget, Mode } from "./designs.js";

const packet = { flag: true, delta: -128, lanes: [1, 15], mode: "done", wide: 5, none: 0 };

describe("poke, peek and expect", () => {
  test("a peek after a poke is current, with no step", () =>
    simulate(Gadget, ({ io }, { poke, peek }) => {
      poke(io, { a: 200, b: 100 });
      expect(peek(io.sum)).toBe(300);
      poke(io.b, 1n);
      expect(peek(io.sum)).toBe(201);
    }));

  test("Bundles, Vecs, enums and signed values are plain values", () =>
    simulate(Gadget, ({ packets }, t) => {
      t.poke(packets.in, packet);
      t.step();
      expect(t.peek(packets.out)).toEqual(packet);
      t.expect(packets.out, { lanes: [1, 15], mode: Mode.done });
      expect(t.peek(packets.out.lanes[1])).toBe(15);
    }));

  test("wide values are bigints on request", () =>
    simulate(Gadget, ({ packets }, t) => {
      t.poke(packets.in, { ...packet, wide: 2n ** 100n - 1n });
      t.step();
      t.expect(packets.out.wide, 2n ** 100n - 1n);
      expect(t.peek(packets.out, { bigint: true })).toMatchObject({ flag: true, delta: -128n, wide: 2n ** 100n - 1n });
      expect(() => t.peek(packets.out)).toThrow("needs-bigint");
    }));

  test.for([
    { delta: 128 },
    { delta: -129 },
    { delta: 0.5 },
    { delta: "1" },
    { delta: true },
    { delta: undefined },
    { delta: null },
    { delta: Number.NaN },
    { flag: 2 },
    { lanes: [1] },
    { lanes: [16, 0] },
    { lanes: 3 },
    { mode: "asleep" },
    { wide: 2 ** 53 },
    { wide: -1 },
    { wide: 2n ** 100n },
    { none: 1 },
    { flags: true },
  ])("%o does not fit, and nothing is poked", (wrong) =>
    simulate(Gadget, ({ packets }, t) => {
      expect(() => t.poke(packets.in, { flag: true, ...wrong })).toThrow("value-mismatch");
      expect(() => t.expect(packets.in, wrong)).toThrow("value-mismatch");
      t.expect(packets.in.flag, false);
    }),
  );

  test("the test starts after one cycle of reset, and can reset again", () =>
    simulate(Gadget, ({ io }, t) => {
      expect([t.cycle, t.time]).toEqual([1, 10]);
      t.poke(io.enable, true);
      t.step(5);
      t.expect(io.count, 5);
      t.reset(2);
      expect([t.peek(io.count), t.cycle]).toEqual([0, 8]);
    }));

  test("stepUntil counts cycles", () =>
    simulate(Gadget, ({ io }, t) => {
      t.poke(io.enable, true);
      expect(t.stepUntil(() => t.peek(io.count) === 7)).toBe(7);
      expect(t.stepUntil(io.enable)).toBe(0);
    }));

  test.for([100, 0])("a stop ends a step early, and prints arrive, with a history of %i", (history) => {
    let printed = "";
    simulate(Gadget, { history, onPrint: (text) => (printed += text) }, ({ io, packets }, t) => {
      t.step(1000);
      t.poke(io, { a: 3, b: 4, finish: true });
      t.poke(packets.in.delta, -5);
      t.step(Number.POSITIVE_INFINITY);
      expect([t.stopped, t.cycle]).toEqual([true, 1002]);
    });
    expect(printed).toBe("sum 7, delta -5\n");
  });

  test("an async test keeps its testbench until it settles", async () => {
    const sum = await simulate(Gadget, async ({ io }, t) => {
      t.poke(io.a, await Promise.resolve(9));
      return t.peek(io.sum);
    });
    expect(sum).toBe(9);
  });
});

describe("seeing inside", () => {
  test("what the module returns is typed, and the rest goes by path, used or not", () =>
    simulate(Gadget, ({ io, mode, ticker }, t) => {
      t.poke(io, { a: 6, b: 3, enable: true });
      t.step(2);
      expect([t.peek(mode), t.peek(ticker.count), t.peek(ticker.doubled)]).toEqual(["busy", 2, 4]);
      expect([t.peek("mode"), t.peek("ticker.doubled"), t.peek("register"), t.peek("ticker.io.enable")]).toEqual([
        1, 4, 5, 1,
      ]);
      t.expect("mode", "busy");
      expect(() => t.peek("ticker.cuont")).toThrow("did you mean `ticker.count`");
    }));

  test("registers and memories can be set", () =>
    simulate(Gadget, ({ io, store, ticker, ram, rom }, t) => {
      t.poke(ticker.count, 41);
      t.expect(ticker.doubled, 82);
      t.poke(io.enable, true);
      t.poke(t.word(ram, 2), { value: 99 });
      t.poke(store.address, 2);
      t.expect(store.value, 99);
      t.poke(io.a, 17);
      t.poke(store, { address: 3, write: true });
      t.step();
      t.expect(io.count, 42);
      expect(t.peek(t.word(ram, 3))).toEqual({ value: 17, used: true });
      t.poke("rom[3]", 2 ** 39);
      expect([t.peek("ram.value[2]"), t.peek(t.word(rom, 1)), t.peek(t.word(rom, 3))]).toEqual([99, 8, 2 ** 39]);
    }));

  test("wires, ports and registers can be forced and released", () =>
    simulate(Gadget, ({ io, ticker }, t) => {
      t.force("ticker.io.enable", true);
      t.step(2);
      t.release("ticker.io.enable");
      t.step();
      t.expect(io.count, 2);
      t.force(ticker.io.count, 77);
      expect([t.peek(io.count), t.peek(ticker.count)]).toEqual([77, 2]);
      t.release(ticker.io.count);
      t.poke(io.enable, true);
      t.force(ticker.count, 50);
      t.step(3);
      t.expect(ticker.doubled, 100);
      t.release(ticker.count);
      t.expect(io.count, 50);
      t.step();
      t.expect(io.count, 51);
    }));

  test("a snapshot can be restored again and again", () =>
    simulate(Gadget, ({ io, ram }, t) => {
      t.poke(io.enable, true);
      t.step(2);
      const snapshot = t.save();
      const future = () => {
        const before = [t.peek(io), t.peek(t.word(ram, 0)), t.cycle, t.time, t.covers()];
        t.step(4);
        t.poke(t.word(ram, 0), { value: 1 });
        t.force(io.sum, 3);
        t.poke(io.enable, false);
        return [before, t.peek(io.count), t.randomInt(1e9), t.covers()];
      };
      const first = future();
      expect(first[1]).toBe(6);
      for (let round = 0; round < 2; round++) {
        t.restore(snapshot);
        expect(future()).toEqual(first);
      }
    }));

  test("covers are counted for each instance", () => {
    let reported = [];
    simulate(Gadget, { onCovers: (covers) => (reported = covers) }, ({ io }, t) => {
      t.poke(io.enable, true);
      t.step(3);
      t.poke(io.enable, false);
      t.step(4);
    });
    expect(reported).toMatchObject([
      { instance: "Gadget.ticker", message: "three", count: 4 },
      { instance: "Gadget.ticker", message: "many", count: 0 },
    ]);
  });
});

describe("undefined state", () => {
  const stateUnder = (options) =>
    simulate(Gadget, options, ({ store, unreset, ram, rom, ticker }, t) => ({
      undefined: [t.peek(unreset), t.peek(store.junk), t.peek(t.word(ram, 1)).value, t.peek(t.word(rom, 2))],
      defined: [t.peek(ticker.count), t.peek(t.word(rom, 0))],
    }));

  test("is 0 with no seed", () => expect(stateUnder({})).toEqual({ undefined: [0, 0, 0, 0], defined: [0, 7] }));

  test("follows the seed, in the same way on every engine", () => {
    const [first, second] = [stateUnder({ seed: 1 }), stateUnder({ seed: 2 })];
    expect(first).toEqual(stateUnder({ seed: 1, engine: undefined }));
    expect(first.undefined.filter((value, i) => value === second.undefined[i])).toEqual([]);
    expect(first.defined).toEqual([0, 7]);
  });

  test("fails a test that misses a reset, and names the seed", () => {
    const run = (options) => simulate(Gadget, options, ({ unreset }, t) => t.expect(unreset, 0));
    run({});
    expect(() => run({ seed: 5 })).toThrow("HDL_SEED=5");
  });

  test("random values fit their types, reach their extremes, and follow the seed", () => {
    const draw = (seed) =>
      simulate(Gadget, { seed }, ({ packets }, t) =>
        Array.from({ length: 2000 }, () => t.randomValue(packets.in, { bigint: true })),
      );
    const values = draw(3);
    expect(new Set(values.map(({ mode }) => mode))).toEqual(new Set(["idle", "busy", "done"]));
    const deltas = values.map(({ delta }) => Number(delta));
    expect([Math.min(...deltas), Math.max(...deltas)]).toEqual([-128, 127]);
    expect(values.some(({ wide }) => wide >> 99n === 1n)).toBe(true);
    expect(draw(3)).toEqual(values);
    expect(draw(4)).not.toEqual(values);
  });
});
