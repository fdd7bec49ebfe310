import type { Bool, Num, Signal, Source } from "@hdl/core";
import { checkCount, checkSignal } from "../support/parameters.js";
import { enabledRegister } from "./reg-enable.js";

/** A signal some cycles later, through registers with no reset. With `enable`, only cycles in which it is high count. */
export function ShiftRegister<T extends Signal>(input: T, stages: number, enable?: Bool | boolean): T;
/** A number some enabled cycles later, through registers that are `init` under reset. */
export function ShiftRegister<T extends Num<T>>(
  input: T,
  stages: number,
  init: number | bigint,
  enable: Bool | boolean,
): T;
/** A signal some enabled cycles later, through registers that are `init` under reset. */
export function ShiftRegister<T extends Signal>(
  input: T,
  stages: number,
  init: NoInfer<Source<T>>,
  enable: Bool | boolean,
): T;
export function ShiftRegister(input: Signal, stages: number, ...rest: unknown[]): Signal {
  checkSignal(input, "the input of ShiftRegister");
  checkCount(stages, "the stages of ShiftRegister", 0);
  if (stages === 0) return input;
  const delayed = (signal: Signal) => enabledRegister("ShiftRegister", signal, rest.at(-1) ?? true, rest.at(-2));
  const stage: Signal[] = [];
  for (let i = 0; i < stages - 1; i++) stage[i] = delayed(stage[i - 1] ?? input);
  return delayed(stage.at(-1) ?? input);
}
