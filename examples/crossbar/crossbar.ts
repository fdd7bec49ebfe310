import { defineModule, Flipped, IO, type TypeLike, U, UInt, Vec, VecInit, when, widthOf } from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";

/** Routes packets of any payload to the outputs that they name. Of several for one output, the lowest input wins. */
export const Crossbar = defineModule("Crossbar", <T extends TypeLike>(payload: T, inputs: number, outputs: number) => {
  const packet = { destination: UInt(widthOf(U(outputs - 1))), payload };
  const io = IO({
    in: Vec(inputs, Flipped(Decoupled(packet))),
    out: Vec(outputs, Decoupled(payload)),
  });

  for (const input of io.in) input.ready.assign(false);

  io.out.forEach((output, index) => {
    const requests = VecInit(io.in.map((input) => input.valid.and(input.bits.destination.eq(index))));
    const winner = io.in.at(requests.indexWhere((request) => request));
    output.valid.assign(requests.asUInt().orR());
    output.bits.assign(winner.bits.payload);
    when(output.fire, () => winner.ready.assign(true));
  });

  return { io };
});
