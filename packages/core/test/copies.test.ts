import { createRequire } from "node:module";
import { join } from "node:path";
import * as ours from "@hdl/core";
import { createSimulator } from "@hdl/sim";
import { Decoupled } from "@hdl/stdlib";
import { expect, test } from "vitest";
import { install } from "./install.js";
import { errorsOf } from "./support.js";

const theirs = await import(createRequire(join(await install(), "index.js")).resolve("@hdl/core"));

const Doubler = theirs.defineModule("Doubler", (type) => {
  const io = theirs.IO({ in: theirs.Flipped(Decoupled(type)), out: Decoupled(type) });
  const twice = io.in.bits.add(io.in.bits);
  io.out.connect(io.in);
  theirs.when(io.in.fire, () => io.out.bits.assign(twice)).otherwise(() => io.out.bits.assign(ours.DontCare));
  return { io };
});

const Top = ours.defineModule("Top", () => {
  const doubler = Doubler(ours.UInt(8));
  const io = ours.IO(ours.typeOf(doubler.io));
  ours.connect(io, doubler.io);
});

test.each([
  ["this", ours],
  ["the other", theirs],
])("two copies of the package build one design, elaborated by %s", (_, { elaborate, isModuleDefinition }) => {
  expect(theirs.UInt).not.toBe(ours.UInt);
  expect([Top, Doubler].map(isModuleDefinition)).toEqual([true, true]);
  const simulator = createSimulator(elaborate(Top));
  for (const [path, value] of Object.entries({ "io.in.valid": 1, "io.out.ready": 1, "io.in.bits": 21 }))
    simulator.poke(path, value);
  expect([simulator.peek("io.out.bits"), simulator.peek("doubler.twice")]).toEqual([42n, 42n]);
});

test("the other copy's error points at the user's line", () => {
  const errors = errorsOf(() => ours.elaborate(ours.defineModule("Top", () => theirs.Reg(ours.U(1)))));
  expect(errors).toMatchObject([{ code: "not-a-type", location: { file: expect.stringContaining("copies.test.ts") } }]);
});
