import { Bool, Input, IO, VecInit, when } from "@hdl/core";
import { Counter, FibonacciLFSR, GaloisLFSR, LFSR, LFSR16, RegEnable, ShiftRegister } from "@hdl/stdlib";
import { simulate } from "@hdl/test";
import { describe, expect, test } from "vitest";
import { output, range, top, trace } from "./support.js";

/** The first values of a signal of a module with no inputs. */
const sequence = (make, cycles, seed = 1) =>
  simulate(
    top(() => ({ out: output(make()) })),
    { seed, history: 0 },
    ({ out }, t) => trace(t, out, cycles),
  );

describe("Counter", () => {
  test.for([
    [1, [0]],
    [4, [0, 1, 2, 3]],
    [5n, [0, 1, 2, 3, 4]],
    [{ from: 3, to: 3 }, [3]],
    [{ from: 2, to: 7, by: 2 }, [2, 4, 6]],
    [{ until: 8, by: 4 }, [0, 4]],
    [{ until: 8, by: 3 }, [0, 3, 6]],
    [{ from: 5, to: 0, by: -2 }, [5, 3, 1]],
    [{ from: 2, until: -1, by: -1 }, [2, 1, 0]],
  ])("over %o follows its enable and its reset", ([given, values]) => {
    const design = top(() => {
      const io = IO(Input({ enable: Bool(), clear: Bool() }));
      const [value, wrap] = Counter(io.enable, given, io.clear);
      return { io, value: output(value), wrap: output(wrap) };
    });
    simulate(design, { seed: 1 }, ({ io, value, wrap }, t) => {
      let position = 0;
      for (const _ of range(100)) {
        const [enable, clear] = [t.randomInt(4) > 0, t.randomInt(15) === 0];
        t.poke(io, { enable, clear });
        t.expect(value, values[position]);
        t.expect(wrap, enable && !clear && position === values.length - 1);
        position = clear ? 0 : (position + enable) % values.length;
        t.step();
      }
    });
  });

  test("as an object moves only where inc is called", () => {
    const slow = () => {
      const counter = Counter(3);
      when(Counter(2).inc(), counter.inc);
      return counter.value;
    };
    expect(sequence(slow, 8)).toEqual([0, 0, 1, 1, 2, 2, 0, 0]);
  });
});

test("RegEnable and ShiftRegister move only when enabled", () => {
  const delays = () => {
    const [count] = Counter(true, 16);
    const odd = count.bit(0);
    return VecInit([
      RegEnable(count, 9, odd),
      RegEnable(true, false, count.eq(2)),
      ShiftRegister(count, 0),
      ShiftRegister(count, 2, 9, odd),
      ShiftRegister(count, 3),
      RegEnable(count, odd),
    ]);
  };
  const rows = sequence(delays, 7);
  const column = (i) => rows.map((row) => row[i]);
  expect(column(0)).toEqual([9, 9, 1, 1, 3, 3, 5]);
  expect(column(1)).toEqual([0, 0, 0, 1, 1, 1, 1]);
  expect(column(2)).toEqual(range(7));
  expect(column(3)).toEqual([9, 9, 9, 9, 1, 1, 3]);
  expect(column(4).slice(3)).toEqual(range(4));
  expect(column(5).slice(2)).toEqual([1, 1, 3, 3, 5]);
});

const kinds = ["fibonacci", "galois"].flatMap((form) => ["xor", "xnor"].map((reduction) => ({ form, reduction })));

describe.for(kinds)("a $form LFSR with $reduction feedback", (options) => {
  test.for(range(15).map((i) => i + 2))("of %i bits has the maximal period", (width) => {
    const period = 2 ** width - 1;
    const design = top(() => {
      const state = LFSR(width, true, options);
      const visits = Counter(2 ** width);
      when(state.eq(1), visits.inc);
      return { state: output(state), visits: output(visits.value) };
    });
    simulate(design, { history: 0 }, ({ state, visits }, t) => {
      t.step(period);
      expect([t.peek(state), t.peek(visits)]).toEqual([1, 1]);
    });
  });

  test("runs from any power-on state without a seed", () => {
    const runs = range(8).map((seed) => sequence(() => LFSR(3, true, { ...options, seed: null }), 7, seed));
    expect(runs.map((states) => new Set(states).size)).toEqual(runs.map(() => 7));
    expect(new Set(runs.map(([first]) => first)).size).toBeGreaterThan(1);
  });

  test("takes several steps in a cycle", () => {
    const single = sequence(() => LFSR(8, true, { ...options, seed: 77 }), 30);
    expect(sequence(() => LFSR(8, true, { ...options, seed: 77, step: 3 }), 10)).toEqual(
      single.filter((_, i) => i % 3 === 0),
    );
  });
});

test.for([
  [FibonacciLFSR, [0b0110, 0b1101, 0b1010]],
  [GaloisLFSR, [0b0110, 0b0011, 0b1101]],
])("%o loads a seed, and holds unless told to advance", ([Module, states]) => {
  const bitsOf = (state) => range(4).map((i) => Boolean((state >> i) & 1));
  simulate(
    () => Module(4),
    ({ io }, t) => {
      t.poke(io, { seed: { valid: true, bits: bitsOf(states[0]) }, increment: true });
      t.step();
      t.poke(io, { seed: { valid: false }, increment: false });
      t.step(2);
      t.poke(io.increment, true);
      expect(trace(t, io.out, 3)).toEqual(states.map(bitsOf));
    },
  );
});

test("LFSR16 shifts down from 1, and feeds back bits 0, 2, 3 and 5", () => {
  const states = sequence(LFSR16, 100);
  const next = (x) => (x >> 1) | (((x ^ (x >> 2) ^ (x >> 3) ^ (x >> 5)) & 1) << 15);
  expect(states).toEqual([1, ...states.slice(0, -1).map(next)]);
});
