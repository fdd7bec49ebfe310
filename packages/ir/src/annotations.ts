import type { Location } from "./diagnostics.js";
import type { Path } from "./types.js";

/** Data that JSON can hold. */
export type JsonValue = null | boolean | number | string | readonly JsonValue[] | { readonly [key: string]: JsonValue };

/** Metadata for a pass or a back end. It sits on its circuit, module, port or declaration, so no rename can lose it. */
export interface Annotation {
  /** What it means, such as `acme.retime`. Names that start with `hdl.` are reserved. */
  readonly name: string;
  /** Its arguments. */
  readonly data?: JsonValue;
  /** The part of an aggregate that it is about; absent for the whole. */
  readonly path?: Path;
  /** Where it was attached. */
  readonly location?: Location;
}

/** The names of the annotations that the compiler itself acts on. */
export const annotationNames = {
  /** Keeps a signal, and stops constants from folding through it. */
  dontTouch: "hdl.dontTouch",
  /** Declares that a register or memory safely takes its input from another clock domain. */
  synchronizer: "hdl.synchronizer",
  /** Promises that a memory's addresses are always below its depth, so that a back end needs no logic to check them. */
  addressesInRange: "hdl.addressesInRange",
  /** A Verilog attribute; the data is its text, such as `ram_style = "block"`. */
  attribute: "hdl.attribute",
} as const;

/** Whether something carries an annotation of a name. */
export function hasAnnotation(holder: { readonly annotations?: readonly Annotation[] }, name: string): boolean {
  return holder.annotations?.some((annotation) => annotation.name === name) ?? false;
}
