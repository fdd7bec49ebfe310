// Ports, wires and registers.

import type * as ir from "@hdl/ir";
import type { Mutable } from "../builder/model.js";
import { currentScope, declare } from "../builder/scope.js";
import { isCallback, meant } from "../diagnostics/arguments.js";
import { valueText } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import type { Bool, Num, SInt, UInt } from "../signals/integer.js";
import type { Signal, Source } from "../signals/signal.js";
import type { Vec } from "../signals/vec.js";
import { capture } from "../source/calls.js";
import { declaredHere, type Site, traceFor } from "../source/site.js";
import { aligned, integerType, isFlipped, toType, vecType, withFlip } from "../types/construct.js";
import { type HardwareType, isGround, type SignalOf, type Type, type TypeLike, typeText } from "../types/type.js";
import { checkReach, declaredValue, read, wireValue } from "../values/access.js";
import { isNegative, toValue } from "../values/coerce.js";
import { join } from "../values/connect.js";
import { withoutVecInits } from "../values/constant-wires.js";
import { type Value, valueIn } from "../values/value.js";
import { commonType, constantBits, expressionAs, viewValue } from "../values/view.js";
import { clockFor, resetFor } from "./domains.js";
import { adoptVariable } from "./naming.js";

export function portValue(type: HardwareType, site: Site, given?: string): Value {
  const direction = isFlipped(type) ? "input" : "output";
  const port: ir.Port = { name: "", direction, type: type.layout.ir, location: site.location };
  const root = declare(port, port.type, site, "io");
  const { instance, ports } = root.module;
  root.given = given;
  if (instance) root.outside = { kind: "field", base: instance.reference, name: "", type: port.type };
  const value = declaredValue(root, type);
  value.flipped = type.flipped;
  ports.push(value);
  return value;
}

/** Declares a port of the module being built. A part with no direction is an output. */
export function IO<T extends TypeLike>(type: T): SignalOf<T> {
  if (arguments.length > 1) meant("IO", arguments, 1, "make each port with its own IO, or put the types in one object");
  currentScope("IO");
  return portValue(toType(type), declaredHere(IO)).signal;
}

/** Declares a wire, which must be assigned under every condition. */
export function Wire<T extends TypeLike>(type: T): SignalOf<T> {
  if (arguments.length > 1) meant("Wire", arguments, 1, "for a wire with a value, use WireDefault(type, value)");
  currentScope("Wire");
  const trace = traceFor(Wire);
  capture(trace, Wire);
  const site = declaredHere(trace);
  return wireValue(toType(type), site).signal;
}

/** A function that declares a signal with a first value, and takes its type from that value unless one is given. */
export interface Initialized {
  /** One bit. */
  (value: boolean): Bool;
  /** A signed integer whose width is inferred, from a number written as negative. */
  <N extends number | bigint>(value: N & (`${N}` extends `-${string}` ? unknown : never)): SInt;
  /** An unsigned integer whose width is inferred. */
  (value: number | bigint): UInt;
  /** Of the value's type. After a literal without a width, its width is inferred. */
  <T extends Signal>(value: T): T;
  /** A number of a given type. */
  <T extends Num<T>>(type: Type<T>, value: number | bigint): T;
  /** Of a given type. */
  <T extends TypeLike>(type: T, value: NoInfer<Source<SignalOf<T>>>): SignalOf<T>;
}

function typeFor(source: unknown): HardwareType {
  const { type, unsized } = toValue(source, isNegative(source) ? "SInt" : "UInt");
  return unsized ? integerType(type.shape.kind as "UInt" | "SInt", null) : aligned(type);
}

function typeAndValue(what: string, all: readonly unknown[]): [HardwareType, unknown] {
  const args = all.length > 2 ? meant(what, all, 2) : all;
  return args.length > 1 ? [aligned(toType(args[0])), args[1]] : [typeFor(args[0]), args[0]];
}

/** The expression that a new declaration is made from, where there is a simple one. */
function originOf(source: unknown): ir.Expression | undefined {
  const value = valueIn(source);
  return value?.root || value?.inside ? read(value) : undefined;
}

/** Declares a wire with the value that it has where nothing else is assigned. */
export const WireDefault: Initialized = (...args: unknown[]) => {
  currentScope("WireDefault");
  const [type, source] = typeAndValue("WireDefault", args);
  const site = declaredHere(WireDefault);
  const wire = wireValue(type, site, originOf(source));
  join(wire, source, site);
  return wire.signal;
};

function registerValue(what: string, site: Site, type: HardwareType, init: unknown, next?: unknown): Value {
  if (type.layout.hasAnalog) report("analog-misuse", what);
  const clock = clockFor(what);
  const reset =
    init === undefined ? undefined : { signal: resetFor(what), value: expressionAs(type, init, site, "the register") };
  const { location } = site;
  const register: ir.Register = reset
    ? { kind: "register", name: "", type: type.layout.ir, clock, reset, location }
    : { kind: "register", name: "", type: type.layout.ir, clock, location };
  const value = declaredValue(declare(register, register.type, site, "reg", originOf(next)), type);
  if (next !== undefined) join(value, next, site);
  return value;
}

/** Declares a register with no reset. It keeps its value in a cycle where nothing is assigned. */
export function Reg<T extends TypeLike>(type: T): SignalOf<T> {
  if (arguments.length > 1) meant("Reg", arguments, 1, "for a register with a reset value, use RegInit(type, value)");
  currentScope("Reg");
  const trace = traceFor(Reg);
  capture(trace, Reg);
  return registerValue("Reg", declaredHere(trace), aligned(toType(type)), undefined).signal;
}

/** Declares a register with the value that it takes under reset. */
export const RegInit: Initialized = (...args: unknown[]) => {
  currentScope("RegInit");
  const [type, init] = typeAndValue("RegInit", args);
  const trace = traceFor(RegInit);
  capture(trace, RegInit);
  return registerValue("RegInit", declaredHere(trace), type, init ?? toValue(init)).signal;
};

/** A bit one cycle later, with its value under reset if it is to have one. */
export function RegNext(next: boolean, init?: Bool | boolean): Bool;
/** A number one cycle later, with its value under reset. */
export function RegNext<T extends Num<T>>(next: T, init: number | bigint): T;
/** A signal one cycle later, with its value under reset if it is to have one. */
export function RegNext<T extends Signal>(next: T, init?: NoInfer<Source<T>>): T;
export function RegNext(...args: unknown[]): Signal {
  currentScope("RegNext");
  const [next, init] =
    args.length > 2 ? meant("RegNext", args, 2, "for a register with an enable, use RegEnable") : args;
  const trace = traceFor(RegNext);
  capture(trace, RegNext);
  const site = declaredHere(trace);
  // Only the source tells the index that Array.from passes from a reset value.
  if (site.call === "from" && typeof init === "number" && !site.inLibrary)
    report("extra-argument", "RegNext, as the function of Array.from,", 1, 2, "pass (x) => RegNext(x)");
  return registerValue("RegNext", site, typeFor(next), init, next).signal;
}

/** The bits of a constant of a type. */
export function bitsOfConstant(type: HardwareType, source: unknown, what: string): bigint {
  if (type.layout.width === null) fail("unknown-width", what, typeText(type));
  const value = viewValue(type, withoutVecInits(source, what));
  const bits = constantBits(value);
  if (bits === undefined) report("not-constant", what, isGround(type) ? valueText(value) : "a part of it");
  return bits ?? 0n;
}

/** Gives a register the value that it has before the first clock edge, in an FPGA too. Returns the register. */
export function powerOn<T extends Signal>(register: T, value: NoInfer<Source<T>>): T {
  if (arguments.length > 2) meant("powerOn", arguments, 2);
  const target = toValue(register);
  const { root, parent, type } = target;
  if (root?.kind !== "register" || parent)
    return fail("bad-argument", "the target of powerOn", "a whole register", register);
  checkReach(root, target);
  (root.statement as Mutable<ir.Register>).powerOn = bitsOfConstant(type, value, "a power-on value");
  adoptVariable(root);
  return register;
}

/** A wire that holds some bits. */
export function VecInit(elements: Iterable<Bool | boolean>): Vec<Bool>;
/** A wire that holds some plain numbers, one of them written as negative. */
export function VecInit<const N extends readonly (number | bigint)[]>(
  elements: N & { [K in keyof N]: `${N[K]}` extends `-${string}` ? unknown : never }[number],
): Vec<SInt>;
/** A wire that holds some unsigned integers, each as wide as the widest. Indexed by a signal, constants are a ROM. */
export function VecInit(elements: Iterable<UInt | number | bigint>): Vec<UInt>;
/** A wire that holds some numbers of a given type. */
export function VecInit<T extends Num<T>>(type: Type<T>, elements: Iterable<number | bigint>): Vec<T>;
/** A wire that holds some values of a given type. */
export function VecInit<T extends TypeLike>(
  type: T,
  elements: Iterable<NoInfer<Source<SignalOf<T>>>>,
): Vec<SignalOf<T>>;
/** A wire that holds some numbers of one kind, each as wide as the widest. */
export function VecInit<T extends Num<T>>(
  // As a property, `add` is compared strictly, which refuses a union of two kinds.
  elements: Iterable<(T & { add: (other: NoInfer<T>) => unknown }) | number | bigint>,
): Vec<T>;
/** A wire that holds some signals of one kind, each as wide as the widest. A flipped field flows back to its signal. */
export function VecInit<T extends Signal, All = T>(
  // Some element's type must take all the others. As an indexed type, this lets a generic `T` through.
  elements: Iterable<T> &
    (T extends unknown ? ([All] extends [Source<T>] ? [unknown] : [{ "elements of one kind": true }]) : never)[0],
): Vec<T>;
export function VecInit(...all: unknown[]): Signal {
  currentScope("VecInit");
  const args = isCallback(all) ? all.slice(0, -2) : all;
  const given = args.at(-1) as Iterable<unknown> | undefined;
  if (args.length > 2 || typeof given?.[Symbol.iterator] !== "function")
    fail("bad-argument", "the elements of VecInit", "an array", given);
  const elements = [...given];
  const element = withFlip(args.length > 1 ? toType(args[0]) : commonType(elements, "VecInit"), false);
  const site = declaredHere(VecInit);
  const wire = wireValue(vecType(elements.length, element), site, originOf(elements[0]));
  wire.root!.madeBy = "VecInit";
  join(wire, elements, { twoWay: !element.layout.passive, location: site.location });
  return wire.signal;
}
