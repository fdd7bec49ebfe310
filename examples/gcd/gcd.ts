import { defineModule, Flipped, IO, Reg, RegInit, UInt, when } from "@hdl/core";
import { Decoupled } from "@hdl/stdlib";

/** The greatest common divisor of two numbers, by Euclid's subtraction. */
export const Gcd = defineModule("Gcd", (width: number) => {
  const io = IO({
    req: Flipped(Decoupled({ a: UInt(width), b: UInt(width) })),
    resp: Decoupled(UInt(width)),
  });
  const x = Reg(UInt(width));
  const y = Reg(UInt(width));
  const busy = RegInit(false);

  io.req.ready.assign(busy.not());
  io.resp.valid.assign(busy.and(y.eq(0)));
  io.resp.bits.assign(x);

  when(io.req.fire, () => {
    x.assign(io.req.bits.a);
    y.assign(io.req.bits.b);
    busy.assign(true);
  })
    .elseWhen(io.resp.fire, () => busy.assign(false))
    .elseWhen(x.gte(y), () => x.assign(x.sub(y)))
    .otherwise(() => {
      x.assign(y);
      y.assign(x);
    });

  return { io };
});
