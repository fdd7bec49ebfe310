// Most modules have nothing for most passes to do. The check notes what it meets, so that those need not look again.
import type { Connect, Module, Type } from "@hdl/ir";
import { Holds, holds } from "../support/type-facts.js";

/** What a module may use that one pass exists to remove. */
export type Feature =
  | "probe"
  | "fraction"
  | "inferredMemory"
  | "irregularConnect"
  // A type to infer, or an expression that waits on inference.
  | "unsettled"
  // A connect or a reset value that may drop bits.
  | "truncation"
  // A connect or a node of a whole aggregate, or a reset that is more than a signal and a constant.
  | "compoundConnect"
  // A dynamic index, or a part of a computed value.
  | "computedAccess"
  | "zeroWidth"
  // An annotation on a declaration.
  | "annotation";

const checkedModules = new WeakMap<Module, ReadonlySet<Feature>>();

/** Whether a module may use a feature. Exact for a module that has not changed since its check. */
export function mayUse(module: Module, feature: Feature): boolean {
  return checkedModules.get(module)?.has(feature) ?? true;
}

/** Keeps what a check has met in a module. */
export function recordFeatures(module: Module, features: ReadonlySet<Feature>): void {
  checkedModules.set(module, features);
}

/** For a pass that brings in no feature: its result has at most those that it was given. */
export function inheritFeatures<T extends Module>(before: Module, after: T): T {
  const features = checkedModules.get(before);
  if (features) checkedModules.set(after, features);
  return after;
}

/** Adds the features that a type uses. */
export function addFeaturesOf(type: Type, features: Set<Feature>): void {
  if (!holds(type, Holds.probe | Holds.fraction | Holds.uninferred | Holds.noBits)) return;
  if (holds(type, Holds.noBits)) features.add("zeroWidth");
  if (holds(type, Holds.uninferred)) features.add("unsettled");
  if (holds(type, Holds.probe)) features.add("probe");
  if (holds(type, Holds.fraction)) features.add("fraction");
}

/** Whether a connect is partial, joins Analogs, or drives nothing forwards; current FIRRTL has none of these. */
export function isIrregular(mode: Connect["mode"], target: Type): boolean {
  return mode === "partial" || holds(target, Holds.analog) || !holds(target, Holds.forward);
}
