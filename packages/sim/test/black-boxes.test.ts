import { expect, test } from "vitest";
import { start } from "./support/start.js";

const boxes = `
  extmodule Adder :
    input x : SInt<8>
    output y : SInt<8>
    defname = Offset
    parameter BY = 3
  extmodule Delay :
    input clk : Clock
    input d : SInt<8>
    output q : SInt<8>`;

const top = `
    input a : SInt<8>
    output sum : SInt<8>
    output late : SInt<8>
    inst second of Adder
    inst first of Adder
    inst delay of Delay
    connect first.x, a
    connect second.x, first.y
    connect sum, second.y
    connect delay.clk, clock
    connect delay.d, sum
    reg after : SInt<8>, clock
    connect after, delay.q
    connect late, after`;

const blackBoxes = {
  Offset: ({ parameters }) => ({ outputs: ({ x }) => ({ y: x + parameters.BY }) }),
  Delay() {
    let q = 0n;
    return { outputs: () => ({ q }), onEdge: ({ d }) => (q = d), save: () => q, restore: (saved) => (q = saved) };
  },
};

test.each(["all", "ports"])(
  "combinational models chain, and clocked ones act as registers, observing %s",
  (observe) => {
    const simulator = start(top, boxes, { blackBoxes, observe });
    expect(simulator.peek("sum")).toBe(6n);
    simulator.poke("a", 125);
    expect(simulator.peek("sum")).toBe(-125n);
    simulator.step();
    expect(simulator.peek("late")).toBe(0n);
    const snapshot = simulator.save();
    simulator.poke("a", 0);
    simulator.step(2);
    expect(simulator.peek("late")).toBe(6n);
    simulator.restore(snapshot);
    simulator.step();
    expect(simulator.peek("late")).toBe(-125n);
  },
);

test("a model's port can be forced", () => {
  const simulator = start(top, boxes, { blackBoxes });
  simulator.signal("first.y").force(10);
  simulator.poke("a", 1);
  expect(simulator.peek("sum")).toBe(13n);
  simulator.signal("first.y").release();
  expect(simulator.peek("sum")).toBe(7n);
});
