import { asTypeOf, asUInt, type Bool, DontCare, Mux, type Signal, typeOf, type UInt } from "@hdl/core";
import { reduceTree } from "../support/bits.js";
import { knownWidth } from "../support/parameters.js";
import { alike, type Case, modelAmong, type Selector, selectorCases } from "./choices.js";

/** A signal of the narrowest type that holds each of some values. */
function widestOf(values: readonly unknown[]): Signal {
  const first = modelAmong(values) ?? values.find((value) => value !== DontCare);
  return values.reduce<Signal>((widest, value) => alike(widest, value), alike(first, first));
}

function maskAndMerge(cases: readonly Case[], toInteger: (value: unknown) => UInt): UInt {
  // The number 0 has a bit, which would widen a value that has none.
  const mask = (select: Bool, word: UInt) => (knownWidth(word) === 0 ? word : Mux(select, word, 0));
  const masked = cases.map(([select, value]) => mask(select, toInteger(value)));
  return reduceTree(masked, (a, b) => a.or(b));
}

/**
 * The value of the one case whose select bit is high, in less logic than a priority takes. Where several are high, it
 * is the or of their values. Where none is, it is 0, but a single case is passed on whatever its select bit.
 */
export const Mux1H = ((...args: unknown[]): Signal => {
  const cases = selectorCases(args, "Mux1H");
  const model = widestOf(cases.map(([, value]) => value));
  if (cases.length === 1) return alike(model, model);
  const type = typeOf(model);
  const defined = cases.filter(([, value]) => value !== DontCare);
  // Integers need no casts, so their widths may be inferred.
  if (type.shape.kind === "UInt" || type.shape.kind === "SInt")
    return maskAndMerge(defined, (value) => alike(value, model) as UInt);
  return asTypeOf(
    maskAndMerge(defined, (value) => asUInt(alike(value, model))),
    type,
  );
}) as Selector;
