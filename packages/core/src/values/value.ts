import type { Expression, Location } from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import { fail } from "../diagnostics/report.js";
import type { HardwareType, Shape, SignalClass } from "../types/type.js";

/** Where an assignment goes, for a value that stands for others. */
export type Redirect =
  | { readonly kind: "alias"; readonly of: Value }
  | { readonly kind: "slice"; readonly of: Value; readonly high: number; readonly low: number }
  | { readonly kind: "choice"; readonly index: Value; readonly options: () => readonly Value[] };

/** The key under which a signal holds its value. No field of a Bundle can collide with it. */
export const valueKey = Symbol.for("@hdl/core.value");

const facades = new Map<Shape["kind"], new (value: Value) => object>();

/** Says which class gives the values of some kinds their methods. */
export function registerFacade(kinds: readonly Shape["kind"][], facade: new (value: Value) => object): void {
  for (const kind of kinds) facades.set(kind, facade);
}

/**
 * What the language knows of a signal. It is a declaration (`root`) or a part of one, a literal, or a view: an
 * aggregate whose `parts` are other values.
 */
export class Value {
  root?: Declared;
  parent?: Value;
  /** Its field or position in the parent. */
  key?: string | number;
  /** The signal that picks it from the parent. */
  index?: Value;
  /** Whether it flows against its root. In a port, whether it is an input. */
  flipped = false;
  /** Those made so far. */
  parts?: Map<string | number, Value>;
  literal?: bigint;
  /** Whether it is a literal without a width, which is a number. */
  unsized = false;
  /** Whether it is DontCare. */
  invalid = false;
  /** Whether it is a wire that only the language may drive. */
  readOnly = false;
  /** Whether it is the result of a plain `add`. */
  wraps = false;
  redirect?: Redirect;
  /** For an Analog, where `connect` joined it, in its own module and in the parent. */
  connected?: Map<object, Location | undefined>;
  /** Its expression in its own module and, for a port, in the parent. */
  inside?: Expression;
  outside?: Expression;
  private facade?: object;

  constructor(readonly type: HardwareType) {}

  /** The object that users hold. */
  get signal(): never {
    const { signalClass, shape } = this.type.layout;
    this.facade ??= signalClass ? instanceFor(this, signalClass) : new (facades.get(shape.kind)!)(this);
    return this.facade as never;
  }

  get width(): number | null {
    return this.type.layout.width;
  }
}

/** A signal of a user's class, where a class field must not replace what the language gives it. */
function instanceFor(value: Value, signalClass: SignalClass): object {
  const { shape } = value.type;
  let signal: object;
  try {
    signal = new signalClass(value as never);
  } catch (error) {
    // A Bundle's fields are frozen, so the engine refuses the class's, and names it only in its message.
    const { message = "" } = error instanceof TypeError ? error : {};
    const [, redefined, assigned] = /redefine.*property:? "?(.*?)"?$|read only property '(.*?)' of/.exec(message) ?? [];
    const field = redefined ?? assigned ?? "";
    if (shape.kind === "Bundle" && shape.fields.has(field)) fail("redeclared-field", signalClass.name, field);
    throw error;
  }
  if (shape.kind === "Opaque" && Object.hasOwn(signal, "raw")) fail("redeclared-field", signalClass.name, "raw");
  if (shape.kind === "Opaque" && Object.hasOwn(signal, "parameters"))
    fail("redeclared-field", signalClass.name, "parameters");
  return signal;
}

/** The value behind a signal; `undefined` for anything else. */
export function valueIn(candidate: unknown): Value | undefined {
  return (candidate as { [valueKey]?: Value } | null | undefined)?.[valueKey];
}
