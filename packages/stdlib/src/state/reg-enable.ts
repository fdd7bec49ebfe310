import { assign, B, type Bool, type Num, Reg, RegInit, type Signal, type Source, typeOf, when } from "@hdl/core";
import { checkSignal, toBool } from "../support/parameters.js";

/** A register with no reset, which takes `next` in each cycle in which `enable` is high. */
export function RegEnable<T extends Signal>(next: T, enable: Bool | boolean): T;
/** A bit that is `init` under reset, and takes `next` in each cycle in which `enable` is high. */
export function RegEnable(next: Bool | boolean, init: Bool | boolean, enable: Bool | boolean): Bool;
/** A number that is `init` under reset, and takes `next` in each cycle in which `enable` is high. */
export function RegEnable<T extends Num<T>>(next: T, init: number | bigint, enable: Bool | boolean): T;
/** A register that is `init` under reset, and takes `next` in each cycle in which `enable` is high. */
export function RegEnable<T extends Signal>(next: T, init: NoInfer<Source<T>>, enable: Bool | boolean): T;
export function RegEnable(next: unknown, ...rest: unknown[]): Signal {
  return enabledRegister("RegEnable", typeof next === "boolean" ? B(next) : next, rest.at(-1), rest.at(-2));
}

/** A register of the type of `next`, with a reset unless `init` is undefined. */
export function enabledRegister(component: string, next: unknown, enable: unknown, init: unknown): Signal {
  checkSignal(next, `the input of ${component}`);
  const register = init === undefined ? Reg(typeOf(next)) : RegInit(typeOf(next), init as Signal);
  if (enable === true) assign(register, next);
  else when(toBool(enable, `the enable of ${component}`), () => assign(register, next));
  return register;
}
