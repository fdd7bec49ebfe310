import {
  DontCare,
  isSignal,
  litValue,
  type Signal,
  type SignalOf,
  type Source,
  type Type,
  type TypeLike,
  typeOf,
  view,
} from "@hdl/core";
import { checkFunction, checkSignal, fail } from "../support/errors.js";
import { isLeaf, leavesAlong, mapLeaves } from "../support/parts.js";
import { originalOf, tracedView } from "./aliases.js";
import { type DataProduct, leavesIn } from "./data-product.js";
import { type Subtype, viewAsSupertype } from "./supertype.js";

/** The type `V` of a view, or a function that makes it to suit a target `T`. */
export type ViewType<T, V> = V | ((target: T) => V);

/** A way to see some of the signals of a target `T` as one signal `V`. `viewAs` applies it. */
export interface PartialDataView<T, V extends Signal> {
  /** Exists only for the type checker. */
  readonly "~view": (target: T) => V;
  /** The view that applies another to this one's result. */
  andThen<W extends Signal>(next: PartialDataView<V, W>): PartialDataView<T, W>;
}

/** A way to see all the signals of a target `T` as one signal `V`. `viewAs` applies it. */
export interface DataView<T, V extends Signal> extends PartialDataView<T, V> {
  /** The view that applies another to this one's result. */
  andThen<W extends Signal>(next: DataView<V, W>): DataView<T, W>;
  /** The view that applies a partial one to this one's result. */
  andThen<W extends Signal>(next: PartialDataView<V, W>): PartialDataView<T, W>;
  /** The same mapping the other way, given the type of this one's target, which must be a signal. */
  invert<U extends TypeLike>(
    type: ViewType<V, U>,
  ): SignalOf<U> extends T ? DataView<V, SignalOf<U>> : "invert needs the type of the view's target";
}

function typeFor<T>(type: ViewType<T, TypeLike>, target: T): Type {
  return typeOf(typeof type === "function" ? type(target) : type) as Type;
}

/** What a view is at run time. */
export class Mapping {
  constructor(
    readonly apply: (target: never) => Signal,
    private readonly isTotal: boolean,
  ) {}

  static from(given: unknown, what: string): Mapping {
    const mapping = given as Mapping | undefined;
    const isMapping = typeof mapping?.apply === "function" && typeof mapping.invert === "function";
    return isMapping ? mapping : fail("bad-operand", what, "a DataView or a PartialDataView", given);
  }

  andThen(given: unknown): Mapping {
    const next = Mapping.from(given, "the argument of andThen");
    return new Mapping((target) => next.apply(this.apply(target) as never), this.isTotal && next.isTotal);
  }

  invert(type: ViewType<Signal, TypeLike>): Mapping {
    if (!this.isTotal) fail("view-not-invertible");
    return checked(true, type, (target: Signal, wanted) => {
      checkSignal(target, "the target of an inverted view");
      // Viewing a stand-in for the result shows where each of its leaves goes.
      const standIn = view(wanted, DontCare);
      const forward = this.apply(standIn as never);
      const sources = new Map(leavesAlong(typeOf(forward), target, ""));
      const partners = new Map<Signal, unknown>();
      for (const [path, leaf] of leavesAlong(typeOf(forward), forward, ""))
        partners.set(originalOf(leaf as Signal), sources.get(path));
      return mapLeaves(standIn, (leaf) => partners.get(leaf));
    });
  }
}

function checkTotality(type: Type, parts: unknown, product: unknown, isTotal: boolean): void {
  const fields = new Map(Array.from(leavesIn(product), ([leaf, path]) => [originalOf(leaf), path]));
  const unused = new Map(isTotal ? fields : []);
  const unmapped: string[] = [];
  const foreign: string[] = [];
  for (const [path, part] of leavesAlong(type, parts, "view")) {
    if (part === undefined) unmapped.push(path);
    else if (!isLeaf(part)) continue;
    else if (fields.has(originalOf(part))) unused.delete(originalOf(part));
    else if (litValue(part) === undefined) foreign.push(path);
  }
  if (foreign.length > 0) fail("view-foreign-signal", foreign);
  if (unused.size + unmapped.length > 0) fail("view-not-total", [...unused.values()], unmapped);
}

function checked<T>(
  isTotal: boolean,
  type: ViewType<T, TypeLike>,
  map: (target: T, type: Type) => unknown,
  product?: DataProduct<T>,
): Mapping {
  return new Mapping((target: T) => {
    if (!isSignal(target) && (typeof target !== "object" || target === null))
      fail("bad-operand", "the target of a view", "a signal, or an object that holds signals", target);
    const wanted = typeFor(type, target);
    const parts = map(target, wanted);
    checkTotality(wanted, parts, product ? product(target) : target, isTotal);
    return tracedView(wanted, parts);
  }, isTotal);
}

function define<T>(
  isTotal: boolean,
  type: ViewType<T, TypeLike>,
  map: (target: T) => unknown,
  product?: DataProduct<T>,
) {
  checkFunction(map, "the mapping of a view");
  if (product !== undefined) checkFunction(product, "the DataProduct of a view");
  return checked(isTotal, type, (target) => map(target), product) as never;
}

/**
 * Defines a view that uses every signal of its target.
 *
 * @param type - The type of the view.
 * @param mapping - Gives a plain object in the shape of the view, which holds the target's signals.
 * @param product - Says which signals the target has, where its fields do not.
 */
export function DataView<T, V extends TypeLike>(
  type: ViewType<T, V>,
  mapping: (target: T) => NoInfer<Source<SignalOf<V>>>,
  product?: DataProduct<T>,
): DataView<T, SignalOf<V>> {
  return define(true, type, mapping, product);
}

/** Defines a view as `DataView` does, but one that may leave out signals of its target. It has no inverse. */
export const PartialDataView = Object.assign(
  <T, V extends TypeLike>(
    type: ViewType<T, V>,
    mapping: (target: T) => NoInfer<Source<SignalOf<V>>>,
    product?: DataProduct<T>,
  ): PartialDataView<T, SignalOf<V>> => define(false, type, mapping, product),
  {
    /** Defines the view of a Bundle as a type that has some of its fields. */
    supertype<V extends TypeLike, T extends Subtype<SignalOf<V>> = Subtype<SignalOf<V>>>(
      type: ViewType<T, V>,
    ): PartialDataView<T, SignalOf<V>> {
      return new Mapping((target: T) => viewAsSupertype(target, typeFor(type, target)), false) as never;
    },
  },
);
