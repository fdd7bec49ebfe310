// How messages speak of types, signals and other values.

import type { Path } from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import { isType, typeText } from "../types/type.js";
import { type Value, valueIn } from "../values/value.js";

/** A path as it is written after a variable. */
export function pathText(path: Path): string {
  return path.map((step) => (typeof step === "number" ? `[${step}]` : `.${step}`)).join("");
}

/** The name that a declaration has so far, if any. */
export function knownName({ reference, given, site, key }: Declared): string | undefined {
  const { own = [], oneOf } = site.variable ?? {};
  const variable = oneOf ? undefined : own.filter((step) => step !== null).join("_");
  return given || variable || key || reference.name || undefined;
}

function placeText(value: Value): string | undefined {
  if (value.parent?.root) {
    const parent = placeText(value.parent);
    if (value.parent.type.shape.kind === "Opaque") return parent;
    return parent && parent + (value.index ? "[…]" : pathText([value.key!]));
  }
  if (!value.root) return undefined;
  const { kind, module } = value.root;
  const name = knownName(value.root);
  const fromOutside = kind === "port" && module.instance && module.elaboration.scope?.module === module.parent;
  return name && (fromOutside ? `${knownName(module.instance!) ?? module.name}.${name}` : name);
}

/** A signal, by its name where it has one. */
export function valueText(value: Value): string {
  if (value.invalid) return "DontCare";
  if (value.literal !== undefined) return `the literal ${value.literal}`;
  const place = placeText(value);
  if (place) return `\`${place}\``;
  const { redirect } = value;
  if (redirect?.kind === "slice") return `bits ${redirect.high} to ${redirect.low} of ${valueText(redirect.of)}`;
  return value.root?.kind === "node" ? "an expression" : `an unnamed ${typeText(value.type)}`;
}

/** Anything that a user passed. */
export function argumentText(argument: unknown): string {
  const value = valueIn(argument);
  if (value)
    return value.root || value.literal !== undefined
      ? `${valueText(value)} (${typeText(value.type)})`
      : valueText(value);
  if (isType(argument)) return `the type ${typeText(argument)}`;
  if (typeof argument === "function") return `the function ${argument.name}`.trimEnd();
  if (typeof argument === "string") return `the string ${JSON.stringify(argument)}`;
  if (typeof argument === "object" && argument) return Array.isArray(argument) ? "an array" : "an object";
  return String(argument);
}
