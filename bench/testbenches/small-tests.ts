// The same fifty tests as `SmallTests` in Testbenches.scala.
import { simulate } from "@hdl/test";
import { Gcd } from "../../examples/gcd/gcd.js";
import { Accumulator, Fifo } from "./designs.js";

const range = (first: number, count: number) => Array.from({ length: count }, (_, i) => first + i);
const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

export function declareTests(test: (name: string, body: () => void) => unknown): void {
  for (const width of range(8, 20)) {
    test(`Accumulator(${width})`, () =>
      simulate(
        () => Accumulator(width),
        ({ io }, t) => {
          for (const i of range(1, 20)) {
            t.poke(io.addend, i);
            t.step();
            t.expect(io.total, (i * (i + 1)) / 2);
          }
        },
      ));
  }
  for (const width of range(8, 15)) {
    test(`Gcd(${width})`, () =>
      simulate(
        () => Gcd(width),
        ({ io }, t) => {
          for (const i of range(1, 5)) {
            t.poke(io.req, { valid: true, bits: { a: 12 * i, b: 90 } });
            t.step();
            t.poke(io.req.valid, false);
            t.stepUntil(io.resp.valid);
            t.expect(io.resp.bits, gcd(12 * i, 90));
            t.poke(io.resp.ready, true);
            t.step();
            t.poke(io.resp.ready, false);
          }
        },
      ));
  }
  for (const width of range(8, 15)) {
    test(`Fifo(${width})`, () =>
      simulate(
        () => Fifo(width),
        ({ io }, t) => void t.join(t.send(io.enq, range(0, 20)), t.expectStream(io.deq, range(0, 20))),
      ));
  }
}
