import { expect, test, vi } from "vitest";
import { createSimulator, SimulationFailure } from "../src/index.js";
import { circuitOf, counter, start } from "./support/start.js";

test("values print as Verilog's $write pads them", () => {
  const simulator = start(`
    input u : UInt<10>
    input s : SInt<8>
    input w : UInt<70>
    printf(clock, UInt(1), "%d|%x|%b|%d|%x|%d|%c|100%%\\n", u, u, u, s, s, w, u)`);
  simulator.poke("u", 65);
  simulator.poke("s", -5);
  simulator.poke("w", 1n << 64n);
  simulator.step();
  expect(simulator.printed()).toBe("  65|041|0001000001|  -5|fb|  18446744073709551616|A|100%\n");
});

test("bytes reach the reader as they are, and text is decoded across edges", () => {
  const bytes = [];
  const simulator = start('input c : UInt<8>\nprintf(clock, UInt(1), "%c", c)', "", {
    onPrintBytes: (more) => bytes.push(...more),
  });
  for (const byte of [0xc3, 0xa9, 0]) {
    simulator.poke("c", byte);
    simulator.step();
  }
  expect([bytes, simulator.printed()]).toEqual([[0xc3, 0xa9, 0], "é\0"]);
});

test("a peek from a print's callback is current, and so is one after it", () => {
  const seen = [];
  const simulator = start(
    `${counter}\n    node doubled = shl(count, 1)\n    printf(clock, lt(count, UInt(2)), "x")`,
    "",
    {
      onPrint: () => seen.push(simulator.peek("doubled")),
    },
  );
  simulator.step(5);
  expect([...seen, simulator.peek("doubled")]).toEqual([2n, 4n, 10n]);
});

test("with no reader, whole lines go to the console", () => {
  const log = vi.spyOn(console, "log").mockImplementation(() => {});
  const simulator = createSimulator(circuitOf('printf(clock, UInt(1), "a\\nb")'));
  simulator.step(2);
  simulator.close();
  expect(log.mock.calls.map((call) => call[1])).toEqual(["a", "ba", "b"]);
  log.mockRestore();
});

test.each(["all", "ports"])("a stop ends a free run after all the prints of its edge, observing %s", (observe) => {
  const simulator = start(
    `${counter}
    node last = eq(count, UInt(200))
    printf(clock, last, "before ")
    stop(clock, last, 0) : done
    printf(clock, last, "after")`,
    "",
    { observe },
  );
  expect(simulator.step(Number.POSITIVE_INFINITY)).toMatchObject({ kind: "stop", code: 0, cycle: 200, label: "done" });
  expect([simulator.cycle, simulator.printed()]).toEqual([201, "before after"]);
  expect(simulator.step(10)).toBeUndefined();
});

test("a failed assertion beats a stop at the same edge", () => {
  const simulator = start(`${counter}
    stop(clock, eq(count, UInt(3)), 0)
    assert(clock, lt(count, UInt(3)), UInt(1), "count is %d", count)`);
  expect(() => simulator.step(10)).toThrow(SimulationFailure);
  expect(simulator.halt).toMatchObject({
    kind: "assert",
    code: 1,
    message: "count is   3",
    cycle: 3,
    location: { line: 8 },
  });
  expect(simulator.peek("count")).toBe(4n);
});

test.each(["all", "ports"])("covers count enabled edges, and are restored, observing %s", (observe) => {
  const simulator = start(
    `${counter}
    cover(clock, bits(count, 0, 0), lt(count, UInt(6)), "odd") : odd
    cover(clock, UInt(0), UInt(1), "never")`,
    "",
    { observe },
  );
  simulator.step(2);
  const snapshot = simulator.save();
  simulator.step(20);
  expect(simulator.covers()).toMatchObject([{ label: "odd", message: "odd", count: 3 }, { count: 0 }]);
  simulator.restore(snapshot);
  expect(simulator.covers()[0].count).toBe(1);
});
