import { B, Bool, cover, defineModule, Input, IO, Mem, RegInit, UInt } from "@hdl/core";
import { coverReport, mergeCovers, simulate } from "@hdl/test";
import { expect, test } from "vitest";

const Top = defineModule("Top", () => {
  const io = IO({ connect: Input(Bool()), lane: Input(UInt(2)) });
  const count = RegInit(UInt(8), 0);
  count.assign(count.add(1));
  for (const lane of [0, 1, 2]) cover(io.lane.eq(lane), "lane");
  return { io, count, ram: Mem(2, UInt(4)) };
});

test("two threads cannot drive one word, however they name it", () =>
  simulate(Top, ({ ram }, t) => {
    const drive = (target) =>
      t.fork(function* () {
        t.poke(target, 1);
        yield;
      });
    const threads = [drive(t.word(ram, 0)), drive(t.word(ram, 1))];
    expect(() => drive(t.word(ram, 0))).toThrow("two-drivers");
    expect(() => drive("ram[1]")).toThrow("two-drivers");
    t.join(...threads);
  }));

test("a failure about something that has no waveform keeps its own error", () => {
  const afterThread = (act) => () =>
    simulate(Top, (_, t) => {
      t.fork(function* () {
        act(t);
        yield;
      });
      t.poke("ram[0]", 3);
      t.step();
    });
  expect(afterThread((t) => t.peek("ram[0]"))).toThrow("thread-race");
  expect(afterThread((t) => t.poke("ram[0]", 1))).toThrow("two-drivers");
  const starved = ({ io }, t) => t.receive({ valid: B(false), bits: io.lane }, 1, { timeout: 3 }).join();
  expect(() => simulate(Top, starved)).toThrow("test-timeout");
});

test("stepUntil takes a field with the name of a method as a signal", () =>
  simulate(Top, ({ io }, t) => {
    expect(() => t.stepUntil(io.connect, { timeout: 2 })).toThrow("`io.connect` did not go high");
    expect(() => t.stepUntil(() => io.connect)).toThrow("must be true or false");
    t.poke(io.connect, true);
    expect(t.stepUntil(io.connect)).toBe(0);
  }));

test("only `false` stops a clock", () => {
  const countUnder = (clocks) =>
    simulate(Top, { clocks }, ({ count }, t) => {
      t.step(3);
      return t.peek(count);
    });
  expect([null, { clock: undefined }, { clock: false }].map(countUnder)).toEqual([3, 3, 0]);
  expect(() => countUnder({ clock: 0 })).toThrow("the period of `clock`");
});

test.for(["vcd", "clocks", "resets", "onCovers", "onPrint", "onWarning"])("`%s: true` is refused", (name) => {
  expect(() => simulate(Top, { [name]: true }, () => {})).toThrow(`\`${name}\` must be of type`);
});

test("the covers of a loop are merged each with itself", () => {
  const covers = [0, 2, 2].flatMap((lane) =>
    simulate(Top, ({ io }, t) => {
      t.poke(io.lane, lane);
      t.step();
      return t.covers();
    }),
  );
  expect(mergeCovers(mergeCovers(covers)).map(({ count }) => count)).toEqual([1, 0, 2]);
  expect(coverReport(covers)).toMatch(/^2 of 3 covers hit\n.*\n +never +Top +lane #2 /);
});
