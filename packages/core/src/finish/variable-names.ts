// Decides which declarations the source's variables keep. Where the source leaves that in doubt, a declaration gets no
// name, since a wrong one would mislead whoever reads the waveform.

import * as ir from "@hdl/ir";
import type { Declared } from "../builder/model.js";

type Steps = readonly (string | number | null)[];

/** The words of the name that the source suggests; `undefined` where it suggests none. */
function stepsOf({ site, key, prefix, kind, fallback, given }: Declared): Steps | undefined {
  const { prefix: around = [], own = [], borrowed } = site.variable ?? {};
  // What a library's function computes along the way is of no interest in the user's module.
  if (own.length > 0 && !(borrowed && kind === "node")) return [...prefix, ...around, ...own];
  // A register or an instance that no variable keeps takes its helper's prefix; a temporary needs none.
  const isPrefixed = fallback[0] !== "_" && prefix.length + around.length > 0;
  return isPrefixed && key === undefined && !given ? [...prefix, ...around, fallback] : undefined;
}

/** Those of a reduction's steps that no later one is computed from. */
function lastSteps(group: readonly Declared[], nodes: ReadonlyMap<ir.Expression, Declared>): Declared[] {
  const earliest = group[0]!.serial;
  const consumed = new Set<Declared>();
  const pending = group.filter(({ kind, site }) => kind === "node" && site.variable?.step);
  const visit = (expression: ir.Expression): ir.Expression => {
    const node = nodes.get(expression);
    if (node && node.serial >= earliest && !consumed.has(node)) {
      consumed.add(node);
      pending.push(node);
    }
    return ir.mapOperands(expression, visit);
  };
  while (pending.length > 0) visit((pending.pop()!.statement as ir.Node).value);
  return group.filter((declared) => !consumed.has(declared));
}

/** The names that a module's declarations take from variables. Several may want the same one. */
export function variableNames(declarations: readonly Declared[]): Map<Declared, string> {
  const nodes = new Map<ir.Expression, Declared>();
  const groups = new Map<string, { steps: Steps; members: Declared[] }>();
  for (const declared of declarations) {
    if (declared.kind === "node") nodes.set(declared.reference, declared);
    const steps = stepsOf(declared);
    if (!steps) continue;
    const key = steps.join("\n") + (declared.site.variable?.oneOf?.join() ?? "");
    if (!groups.has(key)) groups.set(key, { steps, members: [] });
    groups.get(key)!.members.push(declared);
  }
  const names = new Map<Declared, string>();
  for (const { steps, members } of groups.values()) {
    const kept = members.length > 1 ? lastSteps(members, nodes) : members;
    const { oneOf, own = [] } = kept[0]!.site.variable ?? {};
    if (oneOf && kept.length % oneOf.length !== 0) continue;
    // Of several computed positions, the order of the declarations tells only the last.
    const counted = steps.lastIndexOf(null);
    const chosen = oneOf ? steps.length - own.length : -1;
    for (const [count, declared] of kept.entries()) {
      const words = steps.flatMap((step, i) =>
        i === chosen ? oneOf![count % oneOf!.length]! : (step ?? (i === counted ? count : [])),
      );
      names.set(declared, words.join("_"));
    }
  }
  return names;
}
