import { defineModule, Input, IO, type Num, Output, RegNext, type Type } from "@hdl/core";

/** The types of a filter's samples. Any number type will do: UInt, SInt, or a FixedPoint. */
export interface FirTypes<T extends Num<T>> {
  readonly input: Type<T>;
  /** Must hold the widest sum; if it has no width, that is inferred. */
  readonly output: Type<T>;
}

/** A finite impulse response filter: `out` is the sum of each weight times the input that many cycles ago. */
export const Fir = defineModule("Fir", <T extends Num<T>>(types: FirTypes<T>, weights: readonly number[]) => {
  const io = IO({ in: Input(types.input), out: Output(types.output) });

  const history = [io.in];
  while (history.length < weights.length) history.push(RegNext(history.at(-1)!, 0));

  const products = weights.map((weight, age) => history[age]!.mul(weight));
  io.out.assign(products.reduce((sum, product) => sum.addExpand(product)));

  return { io };
});
