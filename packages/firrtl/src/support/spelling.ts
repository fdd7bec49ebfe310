import type { DeclarationBase, Path } from "@hdl/ir";

/** Writes a path as the source does: `io.out[2].bits`. */
export function spellPath(path: Path): string {
  return path.map((step, i) => (typeof step === "number" ? `[${step}]` : i === 0 ? step : `.${step}`)).join("");
}

/** A declaration's name in the source, before any lowering. */
export function sourceName({ name, origin }: DeclarationBase): string {
  return origin ? spellPath(origin) : name;
}
