import { elaborate } from "@hdl/core";
import { lower } from "@hdl/firrtl";
import { createSimulator } from "@hdl/sim";
import { expect, test } from "vitest";
import checkBounds from "./annotation-pass/check-bounds.js";
import { designs } from "./designs.js";
import { askGcd } from "./gcd/testbench.js";

function start(design, resets = ["reset"]) {
  const simulator = createSimulator(elaborate(design));
  for (const reset of resets) simulator.poke(reset, 1);
  simulator.step();
  for (const reset of resets) simulator.poke(reset, 0);
  return simulator;
}

test.each(Object.entries(designs))("%s has no warning", (_, design) => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning);
  lower(elaborate(design, { onWarning }), { onWarning });
  expect(warnings).toEqual([]);
});

test("the GCD is Euclid's", () => {
  const simulator = start(designs.gcd);
  const gcd = (a, b) => (b === 0n ? a : gcd(b, a % b));
  for (let a = 0n; a < 20n; a++) for (let b = 0n; b < 20n; b++) expect(askGcd(simulator, a, b).answer).toBe(gcd(a, b));
});

test("the UART frames a byte, and receives what it sends", () => {
  const simulator = start(designs.uart);
  simulator.poke("io.rx", 1);
  simulator.step(4);
  for (const byte of [0x35, 0x00, 0xff, 0x80]) {
    simulator.poke("io.send.bits", byte);
    simulator.poke("io.send.valid", 1);
    simulator.step();
    simulator.poke("io.send.valid", 0);
    let line = "";
    for (let cycle = 0; cycle < 44; cycle++) {
      line += simulator.peek("io.tx");
      simulator.poke("io.rx", simulator.peek("io.tx"));
      simulator.step();
    }
    const bits = [0, ...[...byte.toString(2).padStart(8, "0")].reverse(), 1, 1];
    expect(line).toBe(bits.map((bit) => String(bit).repeat(4)).join(""));
    expect([simulator.peek("io.receive.valid"), simulator.peek("io.receive.bits")]).toEqual([1n, BigInt(byte)]);
    simulator.poke("io.receive.ready", 1);
    simulator.step();
    simulator.poke("io.receive.ready", 0);
  }
});

test.each([
  ["signedFir", [3, -5, 7], [31, -32, -32, 5, 0, 31, -1]],
  ["unsignedFir", [1, 2, 3, 4], [15, 15, 15, 15, 0, 7, 1]],
])("%s convolves", (name, weights, samples) => {
  const simulator = start(designs[name]);
  samples.forEach((sample, time) => {
    simulator.poke("io.in", sample);
    const sum = weights.reduce((total, weight, age) => total + weight * (samples[time - age] ?? 0), 0);
    expect(simulator.peek("io.out")).toBe(BigInt(sum));
    simulator.step();
  });
});

test("the register file stores, bypasses, and keeps register 0 at 0", () => {
  const simulator = start(designs.registerFile);
  simulator.poke("io.write.enable", 1);
  for (let address = 0; address < 8; address++) {
    simulator.poke("io.write.address", address);
    simulator.poke("io.write.data", 100 + address);
    simulator.poke("io.read[0].address", address);
    simulator.poke("io.read[1].address", Math.max(address - 1, 0));
    expect(simulator.peek("io.read[0].data")).toBe(address > 0 ? BigInt(100 + address) : 0n);
    expect(simulator.peek("io.read[1].data")).toBe(address > 1 ? BigInt(99 + address) : 0n);
    simulator.step();
  }
});

test("the crossbar routes to both outputs at once, and the lower input wins", () => {
  const simulator = start(designs.crossbar);
  [1, 0, 1].forEach((destination, input) => {
    simulator.poke(`io.in[${input}].valid`, 1);
    simulator.poke(`io.in[${input}].bits.destination`, destination);
    simulator.poke(`io.in[${input}].bits.payload.data`, -1 - input);
  });
  const ready = () => [0, 1, 2].map((input) => simulator.peek(`io.in[${input}].ready`));
  expect([0, 1].map((output) => simulator.peek(`io.out[${output}].bits.data`))).toEqual([-2n, -1n]);
  expect(ready()).toEqual([0n, 0n, 0n]);
  simulator.poke("io.out[0].ready", 1);
  simulator.poke("io.out[1].ready", 1);
  expect(ready()).toEqual([1n, 1n, 0n]);
  simulator.poke("io.in[0].valid", 0);
  expect(ready()).toEqual([0n, 1n, 1n]);
});

test.each([
  [2, 7],
  [7, 2],
  [3, 3],
])("the mailbox passes every message, with clock periods %i and %i", (senderPeriod, receiverPeriod) => {
  const simulator = start(designs.mailbox, ["sender.reset", "receiver.reset"]);
  const received = [];
  let sent = 0;
  simulator.poke("io.in.valid", 1);
  simulator.poke("io.out.ready", 1);
  for (let time = 0; time < 1000; time++) {
    simulator.poke("io.in.bits", sent);
    const [sends, receives] = [time % senderPeriod === 0, time % receiverPeriod === 0];
    if (sends && simulator.peek("io.in.ready")) sent++;
    if (receives && simulator.peek("io.out.valid")) received.push(Number(simulator.peek("io.out.bits")));
    const clocks = [...(sends ? ["sender.clock"] : []), ...(receives ? ["receiver.clock"] : [])];
    if (clocks.length > 0) simulator.step(1, clocks);
  }
  expect(received.length).toBeGreaterThan(20);
  expect(received).toEqual(received.map((_, index) => index));
});

test("a pass of one's own follows an annotation to a field, and finds the counter's fault", () => {
  const simulator = createSimulator(lower(elaborate(designs.digits), { passes: [checkBounds] }));
  simulator.step(100);
  expect(() => simulator.step()).toThrow("count_tens is 10, above its bound of 9");
});
