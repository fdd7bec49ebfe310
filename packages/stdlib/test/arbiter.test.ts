import { Bool, defineModule, IO, UInt } from "@hdl/core";
import { Arbiter, ArbiterIO, arbitrate, LockingArbiter, LockingRRArbiter, Log2, RRArbiter } from "@hdl/stdlib";
import { simulate } from "@hdl/test";
import { expect, test } from "vitest";
import { range } from "./support.js";

/** Runs an arbiter whose inputs offer at random and never withdraw. Gives each transfer, and who was waiting. */
function transfersOf(design, seed) {
  return simulate(design, { seed }, ({ io }, t) => {
    const offers = io.in.map(() => undefined);
    const transfers = [];
    for (const _ of range(600)) {
      for (const i of offers.keys()) if (t.randomInt(3) === 0) offers[i] ??= t.randomValue(io.out.bits);
      const ready = t.randomInt(4) > 0;
      const inputs = offers.map((bits) => (bits === undefined ? { valid: false } : { valid: true, bits }));
      t.poke(io, { in: inputs, out: { ready } });
      const waiting = [...offers.keys()].filter((i) => offers[i] !== undefined);
      const { out, chosen } = t.peek(io);
      expect(waiting.filter((i) => t.peek(io.in[i].ready))).toEqual(out.valid && ready ? [chosen] : []);
      if (out.valid && ready) {
        expect(out.bits).toEqual(offers[chosen]);
        transfers.push({ chosen, waiting, bits: out.bits });
        offers[chosen] = undefined;
      }
      t.step();
    }
    expect(transfers.length).toBeGreaterThan(100);
    return transfers;
  });
}

/** The most transfers of others that any input has waited for. */
function longestWait(transfers) {
  const waited = [];
  const waits = transfers.flatMap(({ chosen, waiting }) =>
    waiting.map((i) => {
      waited[i] = i === chosen ? 0 : (waited[i] ?? 0) + 1;
      return waited[i];
    }),
  );
  return Math.max(...waits);
}

const sizes = [1, 2, 3, 5, 8];

test.for(sizes)("an Arbiter of %i inputs serves the first that waits", (inputs) => {
  for (const { chosen, waiting } of transfersOf(() => Arbiter(UInt(8), inputs), inputs))
    expect(chosen).toBe(waiting[0]);
});

test.for(sizes)("an RRArbiter of %i inputs starves no one, from any state", (inputs) => {
  for (const seed of range(3))
    expect(longestWait(transfersOf(() => RRArbiter(UInt(8), inputs), seed))).toBe(inputs - 1);
});

test("an Arbiter does starve its last input", () => {
  expect(longestWait(transfersOf(() => Arbiter(UInt(8), 5), 1))).toBeGreaterThan(20);
});

test.for([LockingArbiter, LockingRRArbiter])("%o keeps an input until its locking payloads are counted", (Locking) => {
  const design = () => Locking({ locks: Bool(), data: UInt(4) }, 3, 3, (bits) => bits.locks);
  let [owner, beats] = [0, 0];
  for (const { chosen, bits } of transfersOf(design, 1)) {
    if (beats > 0) expect(chosen).toBe(owner);
    if (bits.locks) [owner, beats] = [chosen, (beats + 1) % 3];
  }
});

test("a LockingRRArbiter starves no one", () => {
  expect(longestWait(transfersOf(() => LockingRRArbiter(UInt(8), 4, 2), 1))).toBe(6);
});

test("arbitrate makes an arbiter from a choice", () => {
  const LastFirst = defineModule("LastFirst", () => {
    const io = IO(ArbiterIO(UInt(8), 3));
    arbitrate(io, { choice: Log2(io.in.map((input) => input.valid)) });
    return { io };
  });
  for (const { chosen, waiting } of transfersOf(LastFirst, 1)) expect(chosen).toBe(waiting.at(-1));
});
