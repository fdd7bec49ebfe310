// Matching the parts of an aggregate with those of a signal, a plain object or an array.

import { report } from "../diagnostics/report.js";
import { type HardwareType, isType, partTypes } from "../types/type.js";
import { partOf } from "./access.js";
import { isDontCare, toValue } from "./coerce.js";
import { valueIn } from "./value.js";

/** What a source offers, by key; `undefined` where it is not of the kind needed. */
function offered(source: unknown, kind: "Vec" | "Bundle"): Map<string | number, unknown> | undefined {
  const value = valueIn(source);
  if (value) {
    if (value.type.shape.kind !== kind) return undefined;
    return new Map(Array.from(partTypes(value.type), ([key]) => [key, partOf(value, key).signal]));
  }
  if (typeof source !== "object" || source === null || isType(source)) return void toValue(source);
  const isList = Array.isArray(source) || ArrayBuffer.isView(source);
  if (kind === "Vec") return isList ? new Map(Array.from(source as unknown[]).entries()) : undefined;
  // A Map has no fields, so a partial connect would take nothing from it.
  if (Symbol.iterator in source) return undefined;
  return new Map(Object.entries(source).filter(([, part]) => part !== undefined));
}

/** Each key of a Bundle or a Vec, with the source's part for it. Unless `partial`, a part with no partner is reported. */
export function pairParts(
  type: HardwareType,
  source: unknown,
  partial: boolean,
  place: () => string,
): [key: string | number, part: unknown][] {
  const keys = Array.from(partTypes(type), ([key]) => key);
  if (isDontCare(source)) return keys.map((key) => [key, source]);
  const { shape } = type;
  const parts = offered(source, shape.kind === "Vec" ? "Vec" : "Bundle");
  if (!parts) {
    report("type-mismatch", type, source, place());
    return [];
  }
  const shared = keys.filter((key) => parts.has(key));
  if (!partial && (shared.length < keys.length || shared.length < parts.size)) {
    if (shape.kind === "Bundle") {
      const missing = [...shape.fields.keys()].filter((key) => !parts.has(key));
      const extra = [...parts.keys()].map(String).filter((key) => !shape.fields.has(key));
      report("shape-mismatch", place(), missing, extra);
    } else report("length-mismatch", place(), keys.length, parts.size);
  }
  return shared.map((key) => [key, parts.get(key)]);
}
