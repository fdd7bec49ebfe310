// Designs that are large in one way each. All map `io.in` to `io.out` without a clock edge.
import { defineModule, Input, IO, Output, U, UInt, VecInit, when } from "@hdl/core";

const ports = { in: Input(UInt(32)), out: Output(UInt(32)) };

/** The constant that a design uses at position `i`. */
export const constantAt = (i: number) => Math.imul(i + 1, 0x9e3779b1) >>> 0;

export const Operators = defineModule("Operators", (count: number) => {
  const io = IO(ports);
  let value = io.in;
  for (let i = 0; i < count; i++) value = i % 2 === 0 ? value.xor(constantAt(i)) : value.add(constantAt(i));
  io.out.assign(value);
  return { io };
});

export const Arms = defineModule("Arms", (count: number) => {
  const io = IO(ports);
  const arm = (i: number) => [io.in.eq(i), () => io.out.assign(constantAt(i))] as const;
  let chain = when(...arm(0));
  for (let i = 1; i <= count; i++) chain = chain.elseWhen(...arm(i));
  chain.otherwise(() => io.out.assign(0));
  return { io };
});

export const Rom = defineModule("Rom", (count: number) => {
  const io = IO(ports);
  const table = VecInit(Array.from({ length: count }, (_, i) => U(constantAt(i), 32)));
  io.out.assign(table.at(io.in.bits(Math.log2(count) - 1, 0)));
  return { io };
});

const Increment = defineModule("Increment", () => {
  const io = IO(ports);
  io.out.assign(io.in.add(1));
  return { io };
});

export const Instances = defineModule("Instances", (count: number) => {
  const io = IO(ports);
  let value = io.in;
  for (let i = 0; i < count; i++) {
    const step = Increment();
    step.io.in.assign(value);
    value = step.io.out;
  }
  io.out.assign(value);
  return { io };
});
