import type { DeclarationBase, Path } from "@hdl/ir";
import { pathText } from "../check/describe.js";

/** Writes a name and the path after it as the source does: `io.out[2].bits`. */
export function spellPath([name, ...steps]: Path): string {
  return name + pathText(steps);
}

/** A declaration's name in the source, before any lowering. */
export function sourceName({ name, origin }: DeclarationBase): string {
  return origin ? spellPath(origin) : name;
}
