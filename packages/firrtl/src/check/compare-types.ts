import type { BundleType, Connect, IntervalType, Type } from "@hdl/ir";
import { findField, Holds, holds } from "../support/type-facts.js";
import { typeText } from "./describe.js";
import { atPoint, rangeOf } from "./intervals.js";
import { widthOf } from "./result-types.js";

/** The first place at which one type cannot drive another. */
export interface Conflict {
  /** `different` types, or matching ones where the source is too `wide` or `outside` the sink's range. */
  readonly kind: "different" | "wide" | "outside";
  /** The way to it. An index of -1 stands for every element. */
  readonly path: (string | number)[];
  /** Whether the target drives the value there. */
  readonly flipped: boolean;
  readonly sink: Type;
  readonly source: Type;
  /** How the types differ, as a clause, where their names do not show it. */
  readonly difference?: string;
}

/** How closely types must match: as for a connect of some mode, or as the two values of a mux. */
export type Matching = Connect["mode"] | "choice";

/** Whether a type can be a register's reset. */
export function isResetLike(type: Type): boolean {
  return type.kind === "reset" || type.kind === "asyncReset" || (type.kind === "uint" && (type.width ?? 1) === 1);
}

function escapes(sink: IntervalType, source: IntervalType): boolean {
  const [outer, given] = [rangeOf(sink), rangeOf(source)];
  if (!outer || !given) return false;
  const inner = atPoint(given, outer.point);
  return inner.low < outer.low || inner.high > outer.high;
}

/** The top bits that a source loses in a sink of its kind, or NaN while that is not known. */
export function droppedBits(sink: Type, source: Type): number {
  const wholeBits = (type: Type) =>
    (widthOf(type) ?? Number.NaN) - (type.kind === "fixed" ? (type.point ?? Number.NaN) : 0);
  return wholeBits(source) - wholeBits(sink);
}

function leafConflict(sink: Type, source: Type, matching: Matching): Conflict["kind"] | undefined {
  if (sink.kind !== source.kind) {
    const abstract = sink.kind === "reset" || source.kind === "reset";
    return abstract && isResetLike(sink) && isResetLike(source) ? undefined : "different";
  }
  if (sink.kind === "interval")
    return matching !== "choice" && escapes(sink, source as IntervalType) ? "outside" : undefined;
  return matching === "strict" && droppedBits(sink, source) > 0 ? "wide" : undefined;
}

function fieldDifference(target: BundleType, value: BundleType): string {
  const lone = (a: BundleType, b: BundleType) => a.fields.find((field) => !findField(b, field.name))?.name;
  const name = lone(target, value) ?? lone(value, target);
  return name === undefined ? "their fields are in different orders" : `only one of them has a field \`${name}\``;
}

/** Compares two types part by part, and notes which ways data flows between them. */
export class TypeComparison {
  /** Whether a part of the value drives the target. */
  forward = false;
  /** Whether a part of the target drives the value. */
  backward = false;
  readonly conflict: Conflict | undefined;
  readonly #matching: Matching;

  constructor(target: Type, value: Type, matching: Matching) {
    this.#matching = matching;
    this.conflict = this.#compare(target, value, false, false);
  }

  #compare(target: Type, value: Type, flipped: boolean, valueFlipped: boolean): Conflict | undefined {
    if (target.kind === "unknown" || value.kind === "unknown") return undefined;
    if (target.kind === "bundle" && value.kind === "bundle") return this.#bundles(target, value, flipped, valueFlipped);
    const sink = flipped ? value : target;
    const source = flipped ? target : value;
    let difference: string | undefined;
    if (target.kind === "vector" && value.kind === "vector") {
      if (target.length === value.length || this.#matching === "partial") {
        const conflict = this.#compare(target.element, value.element, flipped, valueFlipped);
        conflict?.path.unshift(-1);
        return conflict;
      }
      difference = `their lengths are ${value.length} and ${target.length}`;
    } else if (flipped !== valueFlipped) difference = "only one of them is flipped";
    else if (target.kind === "probe" || value.kind === "probe")
      difference = "a probe is set by `define` and used by `read`";
    else if (target.kind === "analog" && value.kind === "analog") {
      if (this.#matching === "strict") difference = "Analog signals are joined by `attach`";
      else if ((target.width ?? value.width) !== (value.width ?? target.width)) difference = "their widths differ";
      else return undefined;
    }
    const kind = difference ? "different" : leafConflict(sink, source, this.#matching);
    if (flipped) this.backward = true;
    else this.forward = true;
    return kind && { kind, path: [], flipped, sink, source, difference };
  }

  #bundles(target: BundleType, value: BundleType, flipped: boolean, valueFlipped: boolean): Conflict | undefined {
    if (target === value && flipped === valueFlipped && !holds(target, Holds.analog | Holds.probe)) {
      this.forward ||= holds(target, flipped ? Holds.backward : Holds.forward);
      this.backward ||= holds(target, flipped ? Holds.forward : Holds.backward);
      return undefined;
    }
    const partial = this.#matching === "partial";
    const different = (difference: string, path: string[] = []): Conflict => {
      return { kind: "different", path, flipped: false, sink: target, source: value, difference };
    };
    if (!partial && target.fields.length !== value.fields.length) return different(fieldDifference(target, value));
    for (let i = 0; i < target.fields.length; i++) {
      const field = target.fields[i]!;
      const other = partial ? findField(value, field.name) : value.fields[i];
      if (!other) continue;
      if (other.name !== field.name) return different(fieldDifference(target, value));
      if (!partial && other.flipped !== field.flipped) return different("only one of them is flipped", [field.name]);
      const conflict = this.#compare(field.type, other.type, flipped !== field.flipped, valueFlipped !== other.flipped);
      conflict?.path.unshift(field.name);
      if (conflict) return conflict;
    }
    return undefined;
  }
}

/** The first place at which a value's type does not suit a target's. */
export function findConflict(target: Type, value: Type, matching: Matching): Conflict | undefined {
  return target === value && target.kind === "uint" ? undefined : new TypeComparison(target, value, matching).conflict;
}

/** Says how the types of a conflict differ. */
export function differenceText({ difference, sink, source }: Conflict): string {
  return difference ?? `one is ${typeText(source)} and the other ${typeText(sink)}`;
}
