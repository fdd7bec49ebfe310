/**
 * The hdl language: typed hardware generators in TypeScript.
 *
 * @packageDocumentation
 */

export { type Circuit, type Diagnostic, HdlError, type JsonValue, type Location, type Path } from "@hdl/ir";
export { designError, designWarning, type Problem } from "./diagnostics/report.js";
export { annotate, annotateModule, dontTouch } from "./language/annotations.js";
export {
  type BlackBoxDescription,
  type BlackBoxParameter,
  type BlackBoxSource,
  defineBlackBox,
} from "./language/black-box.js";
export { asTypeOf, asUInt, Cat, type RawOf, view } from "./language/casts.js";
export { assign, assignPartial, connect, connectPartial } from "./language/connections.js";
export { currentClock, currentReset, withClock, withClockAndReset, withReset } from "./language/domains.js";
export { assert, assume, cover, printf, stop, type Verification } from "./language/effects.js";
export { type ElaborateOptions, elaborate } from "./language/elaborate.js";
export {
  type Initialized,
  IO,
  powerOn,
  Reg,
  RegInit,
  RegNext,
  VecInit,
  Wire,
  WireDefault,
} from "./language/hardware.js";
export { currentInstance, defer, type Instance, instanceOf } from "./language/hierarchy.js";
export { Mem, type MemoryOptions, SyncReadMem } from "./language/memory.js";
export {
  defineModule,
  defineRawModule,
  desiredName,
  isModuleDefinition,
  type ModuleOptions,
} from "./language/modules.js";
export { Mux } from "./language/mux.js";
export { named, withPrefix } from "./language/naming.js";
export {
  Binary,
  Character,
  Decimal,
  Hexadecimal,
  type PrintArgument,
  type Printable,
  p,
} from "./language/printable.js";
export {
  directionOf,
  elementsOf,
  isSignal,
  litValue,
  locate,
  type Placement,
  typeOf,
  widthOf,
} from "./language/reflection.js";
export { type WhenChain, when } from "./language/when.js";
export { Bundle, type BundleConstructor, type BundleMethods, type FieldTypes } from "./signals/bundle.js";
export { Analog, AsyncReset, attach, Clock, Reset } from "./signals/control.js";
export {
  defineEnum,
  type EnumDefinition,
  type EnumEntry,
  type EnumMembers,
  type EnumMethods,
  type EnumValue,
} from "./signals/enum.js";
export { Bits, Bool, type Num, SInt, UInt } from "./signals/integer.js";
export { B, S, U } from "./signals/literals.js";
export { defineOpaque, Opaque, type OpaqueRules } from "./signals/opaque.js";
export type { Aggregate, Convertible, PartialSource, Signal, Source } from "./signals/signal.js";
export { Vec } from "./signals/vec.js";
export { readSource } from "./source/call-source.js";
export { markLibrary } from "./source/frames.js";
export { callerLocation } from "./source/site.js";
export { Flipped, Input, Output } from "./types/direction.js";
export type { Fields, Shape, SignalOf, SignalsOf, Type, TypeLike } from "./types/type.js";
export { DontCare } from "./values/coerce.js";
