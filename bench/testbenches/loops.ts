// The same loops as `Loops` in Testbenches.scala. It prints a result, and the seconds that the loop took.
import { simulate, type Testbench } from "@hdl/test";
import { Accumulator, Fifo } from "./designs.js";

const [name, cycles] = [process.argv[2], Number(process.argv[3])];
const options = { timeout: Number.POSITIVE_INFINITY };

function timed<Dut>(design: () => Dut, loop: (dut: Dut, t: Testbench) => number): void {
  simulate(design, options, (dut, t) => {
    const start = performance.now();
    const result = loop(dut, t);
    console.log(result, (performance.now() - start) / 1000);
  });
}

if (name === "loop") {
  timed(
    () => Accumulator(24),
    ({ io }, t) => {
      let checksum = 0;
      for (let i = 0; i < cycles; i++) {
        t.poke(io.addend, i & 0xffff);
        t.step();
        checksum = (checksum + t.peek(io.total)) & 0xffffff;
      }
      return checksum;
    },
  );
} else {
  const values = Array.from({ length: cycles }, (_, i) => i & 0xffff);
  timed(
    () => Fifo(16),
    ({ io }, t) => {
      t.join(t.send(io.enq, values), t.expectStream(io.deq, values));
      return values.length;
    },
  );
}
