import type { Simulator } from "@hdl/sim";

/** Sends one request to an idle Gcd, and takes its answer. */
export function askGcd(simulator: Simulator, a: bigint, b: bigint): { answer: bigint; cycles: number } {
  const start = simulator.cycle;
  simulator.poke("io.req.bits.a", a);
  simulator.poke("io.req.bits.b", b);
  simulator.poke("io.req.valid", 1);
  simulator.poke("io.resp.ready", 1);
  simulator.step();
  simulator.poke("io.req.valid", 0);
  while (!simulator.peek("io.resp.valid")) simulator.step();
  const answer = simulator.peek("io.resp.bits");
  simulator.step();
  return { answer, cycles: simulator.cycle - start };
}
