import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { Gadget, Stage } from "./designs.js";
import { messageOf } from "./message.js";

test("a failed expect gives the signal, the cycle, both values, both lines, the seed and a waveform", () => {
  const message = messageOf(() =>
    simulate(Stage, { seed: 7 }, ({ io, total }, t) => {
      t.send(io.load, [100, 200, 3]).join();
      t.expect(total, 300);
    }),
  );
  expect(message).toMatchInlineSnapshot(`
    "failures.test.ts:10:9: error[expect-failed]: \`total\` is 303 (0x12f) at cycle 4, but 300 (0x12c) was expected
      10 |       t.expect(total, 300);
         |         ^
      note: designs.ts:100:17: \`total\` is declared here
      seed: 7 (HDL_SEED=7 repeats this run)

    cycle             0      1    2    3    4
    total            |49631 |0   |100 |300 |303
    reset            ‾‾‾‾‾‾‾\\___________________
    io.enq.ready     ‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    io.enq.valid     ___________________________
    io.enq.bits.id   |0
    io.enq.bits.last ___________________________
    io.deq.ready     ___________________________
    io.deq.valid     ___________________________
    io.deq.bits.id   |81
    io.deq.bits.last ‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾‾
    io.tap.valid     ___________________________
    io.tap.bits      |81
    io.load.valid    _______/‾‾‾‾‾‾‾‾‾‾‾‾‾‾\\____
    io.load.bits     |0     |100 |200 |3"
  `);
});

test("a failed assertion gives the same, with the signals that it read", () => {
  const message = messageOf(() =>
    simulate(Gadget, ({ io }, t) => {
      t.poke(io.enable, true);
      t.step(1000);
    }),
  );
  expect(message.split("\n").slice(0, 9).join("\n")).toMatchInlineSnapshot(`
    "designs.ts:39:3: error[assertion-failed]: assertion failed in \`ticker\` at cycle 201: count reached 200
      39 |   assert(count.lt(200), "count reached %d", count);
         |   ^
      note: failures.test.ts:42:9: the test was here
      seed: none, so undefined state starts at 0

    cycle                 190   191   192   193   194   195   196   197   198   199   200   201
    ticker.count         |189  |190  |191  |192  |193  |194  |195  |196  |197  |198  |199  |200
    reset                ________________________________________________________________________"
  `);
});

test("text waveforms suit snapshots", () =>
  simulate(Gadget, ({ io, mode, packets }, t) => {
    for (const [enable, delta] of [
      [false, 0],
      [true, -3],
      [true, -3],
      [false, 100],
    ]) {
      t.poke(io.enable, enable);
      t.poke(packets.in.delta, delta);
      t.step();
    }
    expect(
      `\n${t.waves({ signals: ["reset", io.enable, io.count, mode, packets.out.delta, packets.out.wide] })}`,
    ).toMatchInlineSnapshot(`
      "
      cycle              0     1     2     3     4     5
      reset             ‾‾‾‾‾‾\\_____________________________
      io.enable         ____________/‾‾‾‾‾‾‾‾‾‾‾\\___________
      io.count          |0                |1    |2
      mode              |idle             |busy
      packets.out.delta |0                |-3         |100
      packets.out.wide  |0x0"
    `);
  }));

test("the VCD is complete after a failure", () => {
  let text = "";
  const run = () =>
    simulate(Gadget, { vcd: (piece) => (text += piece) }, ({ io }, t) => {
      t.step(2);
      t.poke(io.a, 6);
      t.expect(io.sum, 7);
    });
  expect(run).toThrow("expect-failed");
  const codeOf = (name) => new RegExp(`(\\S+) ${name} `).exec(text)[1];
  expect(text.match(/^#\d+/gm)).toEqual(["#0", "#5", "#10", "#15", "#20", "#25", "#30"]);
  expect(text.slice(text.indexOf("#30"))).toContain(`b110 ${codeOf("io_sum")}\n`);
});
