import { defineModule, elaborate, Input, IO, Output, UInt, VecInit, when } from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { createSimulator } from "@hdl/sim";
import { emitVerilog } from "@hdl/verilog";
import { expect, test } from "vitest";
import { isFullRun } from "../tools/scope.js";

const ports = () => IO({ in: Input(UInt(32)), out: Output(UInt(32)) });
const scrambled = (index) => Math.imul(index, 2654435761) >>> 0;

const Increment = defineModule("Increment", () => {
  const io = ports();
  io.out.assign(io.in.add(1));
  return { io };
});

// Each has its size, its hardware, and the output that it must have for an input.
const designs = {
  "chained operators": {
    size: 100_000,
    build(io, size) {
      let value = io.in;
      for (let i = 0; i < size; i++) value = i % 2 ? value.xor(io.in) : value.add(i);
      io.out.assign(value);
    },
    model(input, size) {
      let value = input;
      for (let i = 0; i < size; i++) value = (i % 2 ? value ^ input : value + i) >>> 0;
      return value;
    },
  },
  "elseWhen arms": {
    size: 2000,
    build(io, size) {
      let chain = when(io.in.eq(0), () => io.out.assign(0));
      for (let i = 1; i < size; i++) chain = chain.elseWhen(io.in.eq(i), () => io.out.assign(scrambled(i)));
      chain.otherwise(() => io.out.assign(1));
    },
    model: scrambled,
  },
  "ROM entries": {
    size: 65_536,
    build: (io, size) =>
      io.out.assign(VecInit(Array.from({ length: size }, (_, i) => scrambled(i))).at(io.in.truncate(16))),
    model: scrambled,
  },
  instances: {
    size: 10_000,
    build(io, size) {
      let value = io.in;
      for (let i = 0; i < size; i++) {
        const stage = Increment();
        stage.io.in.assign(value);
        value = stage.io.out;
      }
      io.out.assign(value);
    },
    model: (input, size) => input + size,
  },
};

test.each(Object.entries(designs))("a design of many %s elaborates and emits", (_, { size, build, model }) => {
  const circuit = lower(elaborate(() => defineModule("Large", () => build(ports(), size))()));
  expect(emitVerilog(circuit).length).toBeGreaterThan(size * 10);
  if (!isFullRun) return;
  const simulator = createSimulator(circuit, { observe: "ports" });
  for (const input of [1, size - 1]) {
    simulator.poke("io.in", input);
    expect(simulator.peek("io.out")).toBe(BigInt(model(input, size)));
  }
});
