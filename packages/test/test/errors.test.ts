import { readFileSync } from "node:fs";
import { U } from "@hdl/core";
import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { catalogue } from "../src/errors.js";
import { Gadget, TwoClocks } from "./suite/designs.js";

const inGadget =
  (body, options = {}) =>
  () =>
    simulate(Gadget, options, body);

function* forever() {
  for (;;) yield;
}

/** Each case is a code, what draws it, and the whole of its message and its fix. */
const cases = [
  [
    "expect-failed",
    inGadget(({ mode }, t) => t.expect(mode, "done", "at the start")),
    "at the start: `mode` is idle at cycle 1, but done was expected",
  ],
  ["value-mismatch", inGadget(({ io }, t) => t.poke(io.a, 256)), "`io.a` takes an integer from 0 to 255, but got 256"],
  [
    "value-mismatch",
    inGadget(({ mode }, t) => t.poke(mode, "off")),
    '`mode` takes one of "idle", "busy", "done", but got "off"',
  ],
  [
    "value-mismatch",
    inGadget(({ packets }, t) => t.expect(packets, {})),
    "`packets` takes an object with some of the fields in, out, but got none of them",
  ],
  [
    "needs-bigint",
    inGadget(({ packets }, t) => t.randomValue(packets.in)),
    "`packets.in.wide` has more bits than a number holds",
    "pass `{ bigint: true }`",
  ],
  [
    "not-in-design",
    inGadget((dut, t) => t.peek(dut.missing)),
    "undefined is not a named signal of the design under test",
    'use what the module returns, or a path such as `"core.state"`',
  ],
  [
    "not-in-design",
    inGadget((_, t) => t.peek(simulate(Gadget, ({ io }) => io.a))),
    "`io.a`, which comes from another elaboration, is not a named signal of the design under test",
    'use what the module returns, or a path such as `"core.state"`',
  ],
  [
    "cannot-drive",
    inGadget(({ io }, t) => t.poke(io.sum, 1)),
    "cannot poke `io.sum`: the design drives it, so only `force` can override it",
  ],
  [
    "cannot-drive",
    inGadget((_, t) => t.poke("clock", 1)),
    "cannot poke `clock`: it is a running clock; name it with `false` in `clocks` to poke it",
  ],
  ["cannot-drive", inGadget((_, t) => t.force(U(1), 0)), "cannot force `the signal`: it is a constant"],
  [
    "cannot-drive",
    inGadget((_, t) => t.force("rom[0]", 1)),
    "cannot force `rom[0]`: it is a word of a memory, so poke it",
  ],
  [
    "cannot-drive",
    inGadget(({ io }, t) =>
      t
        .fork(function* () {
          yield t.settled;
          t.poke(io.a, 1);
        })
        .join(),
    ),
    "cannot drive `io.a`: the thread has yielded `t.settled`, so `yield` first",
  ],
  [
    "bad-test-argument",
    inGadget((_, t) => t.step(-1)),
    "the cycles of `step` must be an integer of at least 0, but is -1",
  ],
  [
    "bad-test-argument",
    inGadget(({ ram }, t) => t.word(ram, 4)),
    "an address of `ram.value` must be an integer from 0 to 3, but is 4",
  ],
  [
    "bad-test-argument",
    inGadget(({ io }, t) => t.stepUntil(() => io.enable)),
    "the result of the condition must be true or false, but is an object",
  ],
  [
    "bad-test-argument",
    inGadget((_, t) => t.fork(async () => {})),
    "the body of a thread must be a generator, such as `function* () { yield; }`, but is another kind of function",
  ],
  [
    "bad-test-argument",
    inGadget(forever),
    "the last argument of `simulate` must be a function, but is a generator, which belongs in `t.fork`",
  ],
  [
    "bad-test-argument",
    inGadget(() => {}, { sed: 1 }),
    'an option must be one of blackBoxes, clocks, engine, history, onCovers, onPrint, onWarning, resetCycles, resets, seed, timeout, vcd, but is "sed"',
  ],
  [
    "bad-test-argument",
    () => simulate(TwoClocks, { clocks: { clock: { period: 2.5 } } }, () => {}),
    "the period of `clock` must be an integer of at least 2, but is 2.5",
  ],
  [
    "bad-test-argument",
    inGadget(({ io }, t) => t.send({ valid: io.enable, bits: io.a }, [1], { stalls: 0.5 })),
    'an option must be one of background, bigint, clock, stall, timeout, but is "stalls"',
  ],
  [
    "bad-test-argument",
    inGadget(({ io }, t) => t.step(1, io.enable)),
    "the options must be an object, but is a signal",
  ],
  [
    "bad-test-argument",
    inGadget(({ io }, t) => t.stepUntil(io.enable, 50)),
    "the options must be an object, but is 50",
  ],
  [
    "two-drivers",
    inGadget(({ io }, t) =>
      [1, 2].map((a) =>
        t.fork(function* () {
          yield t.poke(io.a, a);
        }),
      ),
    ),
    "two threads drive `io.a` at cycle 1",
    "drive it from one thread, or join the first before the second pokes",
  ],
  [
    "thread-race",
    inGadget(({ io }, t) => {
      t.fork(function* () {
        yield t.peek(io.sum) + 1;
      });
      t.poke(io.a, 2);
      t.step();
    }),
    "this thread read `io.sum` as 0 at cycle 1, and then another's poke made it 2",
    "`yield t.settled` before reading it, to see the pokes of every thread",
  ],
  [
    "step-in-thread",
    inGadget((_, t) =>
      t.fork(function* () {
        yield t.step();
      }),
    ),
    "a thread cannot step the simulation itself",
    "wait with `yield`, `yield cycles` or `yield* thread`",
  ],
  [
    "thread-spins",
    inGadget(({ io }, t) =>
      t
        .fork(function* () {
          while (!t.peek(io.enable)) yield t.settled;
        })
        .join(),
    ),
    "this thread keeps yielding `t.settled`, which lets no time pass",
    "add a plain `yield` to its loop, to wait for the next cycle",
  ],
  [
    "thread-unfinished",
    inGadget((_, t) => t.fork(forever)),
    "this thread was still running when the test ended",
    "join it or cancel it, or start it with `{ background: true }`",
  ],
  [
    "test-timeout",
    inGadget((_, t) => t.fork(forever).join(), { timeout: 50 }),
    "the test did not end within 50 cycles",
    "if it needs longer, raise `timeout`",
  ],
  [
    "test-timeout",
    inGadget((_, t) => t.step(Number.POSITIVE_INFINITY), { history: 0 }),
    "the test did not end within 1000000 cycles",
    "if it needs longer, raise `timeout`",
  ],
  [
    "test-timeout",
    inGadget(({ io }, t) => t.stepUntil(io.enable, { timeout: 3 })),
    "`io.enable` did not go high within 3 cycles",
    "if it needs longer, raise `timeout`",
  ],
  [
    "design-stopped",
    inGadget(
      ({ io }, t) => {
        t.poke(io.finish, true);
        t.stepUntil(io.enable);
      },
      { onPrint() {} },
    ),
    "the design has stopped, but the test goes on to cycle 2",
  ],
  [
    "test-ended",
    () => simulate(Gadget, (_, t) => t).step(),
    "this testbench is not running",
    "use it only inside the function given to `simulate`",
  ],
  ["vcd-unwritable", inGadget(() => {}, { vcd: "." }), "cannot write .: illegal operation on a directory"],
];

test.for(cases)("%s, case %$", ([code, run, message, fix]) => {
  const location = expect.objectContaining({ file: expect.stringMatching(/errors\.test\.ts$/) });
  let diagnostics = [];
  try {
    run();
  } catch (error) {
    diagnostics = error.diagnostics ?? error;
  }
  expect(diagnostics).toMatchObject([{ code, message, location }]);
  expect(diagnostics[0].fix).toBe(fix);
});

test("every code has a case, and an entry in the manual", () => {
  const page = readFileSync(new URL("../../../docs/errors/testing.md", import.meta.url), "utf8");
  expect(Array.from(page.matchAll(/^## `(.*)`$/gm), ([, code]) => code)).toEqual(Object.keys(catalogue));
  expect([...new Set(cases.map(([code]) => code))]).toEqual(Object.keys(catalogue));
});
