import { fail } from "../diagnostics/report.js";
import { bundleType, fieldTypes } from "../types/construct.js";
import { type Fields, isType, partTypes, type SignalOf, type Type, type TypeLike } from "../types/type.js";
import { partOf } from "../values/access.js";
import { registerFacade, type Value, valueIn } from "../values/value.js";
import { type Aggregate, AggregateBase, type Signal } from "./signal.js";

/** What a Bundle with the fields `F` has besides them. */
export interface BundleMethods<F> extends Aggregate {
  /** Exists only for the type checker. */
  readonly "~kind": "Bundle";
  /** Exists only for the type checker. */
  readonly "~fields": F;
  /** Exists only for the type checker. */
  readonly "~names": keyof F;
}

/** A signal made of named fields. */
export type Bundle<F> = Readonly<F> & BundleMethods<F>;

/** The type of {@link (Bundle:variable)}. */
export interface BundleConstructor {
  /** The type of a Bundle. The plain object itself will do wherever a type is taken. */
  <T extends Fields>(fields: T): Type<SignalOf<T>>;
  /** The type of a Bundle whose fields are computed, in the order of a map. */
  <T extends TypeLike>(fields: ReadonlyMap<string, T>): Type<Bundle<Record<string, SignalOf<T>>>>;
  /** The type of a named Bundle, whose signals are instances of a class that extends `Bundle`. */
  <B extends BundleMethods<object> | Signal>(
    fields: NoInfer<FieldTypes<B>> | ReadonlyMap<string, TypeLike>,
    named: new (internal: never) => B,
  ): Type<B>;
  /** The base of a named Bundle's class, which declares its fields and adds methods. Only the language calls it. */
  new <F>(internal: never): Bundle<F>;
}

/** The plain object of types that describes a Bundle `B`. */
export type FieldTypes<B> = B extends { readonly "~fields": infer F }
  ? { readonly [K in keyof F]: Type<F[K] & Signal> | FieldTypes<F[K]> | Extract<F[K], undefined> }
  : never;

/** A field with the name of a method can still be called as that method, so that generic code works on any Bundle. */
function alsoCallable(field: object, method: (...args: unknown[]) => unknown, bundle: object): object {
  const call = method.bind(bundle);
  Reflect.deleteProperty(call, "name");
  Reflect.deleteProperty(call, "length");
  return Object.setPrototypeOf(call, field);
}

// A function called `then` would make a Bundle look like a promise, so only the language's own methods are kept.
const methods = new Set([
  "assign",
  "connect",
  "assignPartial",
  "connectPartial",
  "asUInt",
  "asTypeOf",
  "named",
  "toPrintable",
]);

class BundleSignal extends AggregateBase {
  constructor(value: Value) {
    if (!value?.type)
      fail("bad-argument", "the maker of a Bundle", "Wire, Reg or IO, given Bundle(fields, Class)", "new");
    super(value);
    for (const [key] of partTypes(value.type)) {
      const { signal } = partOf(value, key);
      const field = methods.has(key as string) ? alsoCallable(signal, Reflect.get(this, key) as never, this) : signal;
      Object.defineProperty(this, key, { value: field, enumerable: true });
    }
  }
}

registerFacade(["Bundle"], BundleSignal);

function bundle(fields: unknown, named?: new (internal: never) => object): object {
  if (new.target) return Reflect.construct(BundleSignal, [fields], new.target);
  if (typeof fields !== "object" || fields === null || isType(fields) || valueIn(fields) || Array.isArray(fields)) {
    fail("bad-argument", "the fields of a Bundle", "a plain object or a Map of types", fields);
  }
  if (named !== undefined && typeof named?.prototype?.assignPartial !== "function") {
    fail("bad-argument", "the class of a named Bundle", "one that extends Bundle", named);
  }
  return bundleType(fieldTypes(fields), named);
}
bundle.prototype = BundleSignal.prototype;

/**
 * Makes the type of a Bundle, and is the base class of named Bundles.
 *
 * @example
 * ```ts
 * class Complex extends Bundle<{ re: SInt; im: SInt }> {
 *   get norm() { return this.re.mul(this.re).addExpand(this.im.mul(this.im)); }
 * }
 * const sample = Wire(Bundle({ re: SInt(8), im: SInt(8) }, Complex));
 * ```
 */
export const Bundle = bundle as unknown as BundleConstructor;
