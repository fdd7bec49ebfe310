import assert from "node:assert/strict";
import { test } from "node:test";
import { Bool, defineModule, elaborate, Input, IO, Output } from "@hdl/core";
import { simulate } from "@hdl/test";
import { Debouncer } from "hdl-debouncer";

const Button = defineModule("Button", (cycles) => {
  const io = IO({ raw: Input(Bool()), pressed: Output(Bool()) });
  io.pressed.assign(Debouncer(io.raw, cycles));
  return { io };
});

for (const cycles of [1, 3, 4]) {
  test(`follows only a level that has held for ${cycles} cycles`, () => {
    simulate(
      () => Button(cycles),
      { seed: cycles },
      ({ io }, t) => {
        const samples = [];
        let level = false;
        for (let cycle = 0; cycle < 500; cycle++) {
          samples.push(t.randomValue(io.raw));
          t.poke(io.raw, samples.at(-1));
          t.step();
          if (samples.length >= cycles && !samples.slice(-cycles).includes(level)) level = !level;
          t.expect(io.pressed, level);
        }
      },
    );
  });
}

test("refuses a wait of no cycles", () => {
  assert.throws(() => elaborate(() => Button(0)), /a Debouncer cannot wait for 0 cycles/);
});
