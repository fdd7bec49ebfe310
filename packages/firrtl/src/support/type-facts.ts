import { type BundleType, type Field, limits, type Type, type Width } from "@hdl/ir";

/** What a type may hold somewhere inside it, as bits of a mask. */
export const Holds = {
  /** A part that flows with the whole. */
  forward: 1,
  /** A part that flows against the whole. */
  backward: 2,
  /** A flipped field, even an empty one. */
  flip: 4,
  /** A width, point, bound or kind of reset that is still to be inferred. */
  uninferred: 8,
  analog: 16,
  probe: 32,
  /** A Fixed or an Interval. */
  fraction: 64,
  /** A width of 0. */
  noBits: 128,
} as const;

/** What is worth working out once for an aggregate. */
export interface TypeFacts {
  readonly holds: number;
  /** The number of ground parts. An empty aggregate counts as one, since it too takes time to visit. */
  readonly parts: number;
  /** The levels of nesting; infinite far past the limit. */
  readonly height: number;
}

const known = new WeakMap<Type, TypeFacts>();
const bottomless: TypeFacts = { holds: 0, parts: 1, height: Number.POSITIVE_INFINITY };
// The types of instances and memories wrap a declared type in further bundles.
const deepest = limits.nesting + 2;

const widthHolds = (width: Width) => (width === null ? Holds.uninferred : width === 0 ? Holds.noBits : 0);

function leafHolds(type: Type): number {
  switch (type.kind) {
    case "uint":
    case "sint":
      return Holds.forward | widthHolds(type.width);
    case "reset":
      return Holds.forward | Holds.uninferred;
    case "analog":
      return Holds.analog | widthHolds(type.width);
    case "fixed":
      return Holds.forward | Holds.fraction | (type.width === null || type.point === null ? Holds.uninferred : 0);
    case "interval":
      return Holds.forward | Holds.fraction | (type.lower && type.upper && type.point !== null ? 0 : Holds.uninferred);
    default:
      return Holds.forward;
  }
}

function reversed(mask: number): number {
  const rest = mask & ~(Holds.forward | Holds.backward);
  return rest | Holds.flip | (mask & Holds.forward ? Holds.backward : 0) | (mask & Holds.backward ? Holds.forward : 0);
}

function isNested(type: Type) {
  return type.kind === "bundle" || type.kind === "vector" || type.kind === "probe";
}

/** The facts of any type, however deep or large. */
export function factsOf(type: Type, depth = 0): TypeFacts {
  if (!isNested(type)) return { holds: leafHolds(type), parts: 1, height: 0 };
  const cached = known.get(type);
  if (cached) return cached;
  if (depth > deepest) return bottomless;
  let holds = type.kind === "probe" ? Holds.probe : 0;
  let parts = 0;
  let height = 0;
  const inner =
    type.kind === "bundle"
      ? type.fields
      : [{ flipped: false, type: type.kind === "vector" ? type.element : type.target }];
  for (const field of inner) {
    const facts = factsOf(field.type, depth + 1);
    if (facts === bottomless) return bottomless;
    holds |= field.flipped ? reversed(facts.holds) : facts.holds;
    parts += facts.parts;
    height = Math.max(height, facts.height);
  }
  if (type.kind === "vector") parts *= type.length;
  const facts = { holds, parts: parts || 1, height: height + 1 };
  known.set(type, facts);
  return facts;
}

/** Whether a type holds any of the things in a mask of `Holds`. */
export function holds(type: Type, mask: number): boolean {
  return ((isNested(type) ? factsOf(type).holds : leafHolds(type)) & mask) !== 0;
}

const fieldIndexes = new WeakMap<BundleType, Map<string, Field>>();
const fieldsWorthIndexing = 8;

/** A bundle's field by name, in constant time. */
export function findField(bundle: BundleType, name: string): Field | undefined {
  if (bundle.fields.length < fieldsWorthIndexing) {
    for (const field of bundle.fields) if (field.name === name) return field;
    return undefined;
  }
  let index = fieldIndexes.get(bundle);
  if (!index) {
    index = new Map(bundle.fields.map((field) => [field.name, field]));
    fieldIndexes.set(bundle, index);
  }
  return index.get(name);
}

/** Makes a function that retypes a declaration or an expression, replacing each part that is in a mask of `Holds`. */
export function leafReplacer(mask: number, change: (leaf: Type) => Type) {
  const done = new WeakMap<Type, Type>();
  const replace = (type: Type): Type => {
    if (!holds(type, mask)) return type;
    if (type.kind === "vector") return { ...type, element: replace(type.element) };
    if (type.kind !== "bundle") return change(type);
    if (!done.has(type)) {
      done.set(type, { kind: "bundle", fields: type.fields.map((field) => ({ ...field, type: replace(field.type) })) });
    }
    return done.get(type)!;
  };
  return <T extends { readonly type: Type }>(holder: T): T =>
    holds(holder.type, mask) ? { ...holder, type: replace(holder.type) } : holder;
}

/** The same type with no field flipped. */
export function passiveType(type: Type): Type {
  if (!holds(type, Holds.flip)) return type;
  if (type.kind === "vector") return { ...type, element: passiveType(type.element) };
  if (type.kind !== "bundle") return type;
  const fields = type.fields.map(({ name, type }) => ({ name, flipped: false, type: passiveType(type) }));
  return { kind: "bundle", fields };
}
