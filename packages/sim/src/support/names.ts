import type { DeclarationBase } from "@hdl/ir";

/** How the source spelt a declaration that lowering may have split or renamed: `io.req.bits.a`, `v[3]`. */
export function sourceName({ name, origin }: DeclarationBase): string {
  if (!origin) return name;
  return origin.map((step, i) => (typeof step === "number" ? `[${step}]` : i === 0 ? step : `.${step}`)).join("");
}

/** The path of something inside an instance, whose own path is empty for the top module. */
export function joinPath(instance: string, name: string): string {
  return instance ? `${instance}.${name}` : name;
}
