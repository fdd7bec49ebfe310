import { asyncResetType, type Location, uintType, unknownType } from "@hdl/ir";
import type { Findings } from "../errors/checking.js";
import type { ResetLink, Term } from "./terms.js";

/**
 * Gives each abstract reset a kind. Those connected to each other, in either direction, form a network. It is
 * asynchronous if it meets an AsyncReset, an error if it also meets a Bool, and otherwise a Bool.
 */
export function solveResets(terms: readonly Term[], links: readonly ResetLink[], findings: Findings): void {
  const linksOf = new Map<Term, ResetLink[]>();
  for (const term of terms) if (term.given.kind === "reset") linksOf.set(term, []);
  for (const link of links) {
    linksOf.get(link.a)?.push(link);
    linksOf.get(link.b)?.push(link);
  }
  for (const first of linksOf.keys()) {
    if (first.solved) continue;
    const network = new Set([first]);
    const met = new Map<string, Location | undefined>();
    for (const term of network) {
      for (const { a, b, location } of linksOf.get(term)!) {
        const other = a === term ? b : a;
        if (other.given.kind === "reset") network.add(other);
        else if (!met.has(other.given.kind)) met.set(other.given.kind, location);
      }
    }
    if (met.size > 1) {
      const named = [...network].find((term) => term.site) ?? first;
      findings.location = named.location;
      findings.error("reset-conflict", named.text, met.get("uint"), met.get("asyncReset"));
    }
    for (const term of network) {
      term.type = met.size > 1 ? unknownType : met.has("asyncReset") ? asyncResetType : uintType(1);
      term.solved = true;
    }
  }
}
