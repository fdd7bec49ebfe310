import type * as ir from "@hdl/ir";
import type { Bundle } from "../signals/bundle.js";
import type { Signal } from "../signals/signal.js";

/** What a type is made of. A width of `null` is inferred after elaboration. */
export type Shape =
  | { readonly kind: "UInt" | "SInt" | "Analog"; readonly width: number | null }
  | { readonly kind: "Bool" | "Clock" | "Reset" | "AsyncReset"; readonly width: 1 }
  | {
      readonly kind: "Enum";
      readonly width: number;
      readonly name: string;
      readonly members: ReadonlyMap<string, bigint>;
    }
  | { readonly kind: "Vec"; readonly length: number; readonly element: Type }
  | { readonly kind: "Bundle"; readonly name?: string; readonly fields: ReadonlyMap<string, Type> }
  | { readonly kind: "Opaque"; readonly name: string; readonly raw: Type; readonly parameters: unknown };

/** Describes signals of the TypeScript type `T`. It is an immutable value, which can be used any number of times. */
export interface Type<T extends Signal = Signal> {
  /** Exists only for the type checker. */
  readonly "~signal": T;
  /** What it is made of. */
  readonly shape: Shape;
  /** Whether it flows against what holds it. As a port, a flipped type is an input. */
  readonly flipped: boolean;
}

/** A plain object of types, which is a Bundle. A field that is `undefined` is left out. */
export interface Fields {
  /** A field's type. */
  readonly [name: string]: TypeLike | undefined;
}

/** A type, or a plain object of them. */
export type TypeLike = Type | Fields;

/** The signal that a type, a plain object of types, or an enum describes. */
export type SignalOf<T> =
  T extends Type<infer S>
    ? S
    : T extends { readonly all: readonly (infer Member extends Signal)[]; (): Type }
      ? Member
      : T extends undefined
        ? T
        : Bundle<{ -readonly [K in keyof T]: SignalOf<T[K]> }>;

/** The signals of a plain object of types, for a named Bundle's class: `extends Bundle<SignalsOf<typeof fields>>`. */
export type SignalsOf<T extends Fields> = SignalOf<T> extends { readonly "~fields": infer F } ? F : never;

/** The class of a named Bundle or of an opaque type. */
export type SignalClass = new (internal: never) => object;

/** How an opaque type takes part in connections and choices. */
export interface Rules {
  literal(value: number | bigint, type: Type): unknown;
  assign(target: Signal, source: Signal): void;
  common(a: Type, b: Type): Type;
  recast(source: Signal, type: Type): unknown;
}

/** Everything about a type but its direction. */
export interface Layout {
  readonly shape: Shape;
  readonly ir: ir.Type;
  /** The number of bits in all its parts; `null` where some are inferred. */
  readonly width: number | null;
  /** The number of ground parts, an empty aggregate inside it counting as one. */
  readonly leaves: number;
  readonly depth: number;
  /** Whether all its parts flow one way. */
  readonly passive: boolean;
  readonly hasAnalog: boolean;
  readonly signalClass?: SignalClass;
  readonly rules?: Rules;
}

const brand = Symbol.for("@hdl/core.type");

/** What a `Type` is at run time. */
export class HardwareType implements Type {
  declare readonly "~signal": never;
  readonly shape: Shape;

  constructor(
    readonly layout: Layout,
    readonly flipped = false,
  ) {
    this.shape = layout.shape;
    Object.freeze(this);
  }

  get [brand](): true {
    return true;
  }

  toString(): string {
    return typeText(this);
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return typeText(this);
  }
}

export function isType(candidate: unknown): candidate is HardwareType {
  return typeof candidate === "object" && candidate !== null && brand in candidate;
}

/** A part of a shape, which is always a `HardwareType`. */
export function hardware(type: Type): HardwareType {
  return type as HardwareType;
}

/** The keys and types of an aggregate's parts; the raw signal is the one part of an opaque type. */
export function* partTypes({ shape }: Type): Iterable<[string | number, HardwareType]> {
  if (shape.kind === "Bundle") for (const [name, type] of shape.fields) yield [name, hardware(type)];
  if (shape.kind === "Vec") for (let i = 0; i < shape.length; i++) yield [i, hardware(shape.element)];
  if (shape.kind === "Opaque") yield ["raw", hardware(shape.raw)];
}

export function isGround({ shape }: Type): boolean {
  return "width" in shape;
}

const fieldsShown = 6;

/** A type as it would be written. */
export function typeText({ shape }: Type): string {
  switch (shape.kind) {
    case "UInt":
    case "SInt":
    case "Analog":
      return `${shape.kind}(${shape.width ?? ""})`;
    case "Vec":
      return `Vec(${shape.length}, ${typeText(shape.element)})`;
    case "Bundle": {
      const names = [...shape.fields.keys()];
      const shown = names.length > fieldsShown ? [...names.slice(0, fieldsShown), "…"] : names;
      return `${shape.name ?? "Bundle"} { ${shown.join(", ")} }`;
    }
    default:
      return "name" in shape ? shape.name : shape.kind;
  }
}
