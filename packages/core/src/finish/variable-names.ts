// Decides which declarations the source's variables keep. Where the source leaves that in doubt, a declaration gets no
// name, since a wrong one would mislead whoever reads the waveform.

import * as ir from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import type { VariableName } from "../source/variable-name.js";

type Steps = readonly (string | number | null)[];

const noVariable: VariableName = { prefix: [], own: [], step: false };

/** The words of the name that the source suggests; `undefined` where it suggests none. */
function stepsOf({ site, key, prefix, kind, fallback, given }: Declared): Steps | undefined {
  const { prefix: around, own, borrowed } = site.variable ?? noVariable;
  // What a library's function computes along the way is of no interest in the user's module.
  if (own.length > 0 && !(borrowed && kind === "node"))
    return prefix.length + around.length > 0 ? [...prefix, ...around, ...own] : own;
  // A register or an instance that no variable keeps takes its helper's prefix; a temporary needs none.
  const isPrefixed = fallback[0] !== "_" && prefix.length + around.length > 0;
  return isPrefixed && key === undefined && !given ? [...prefix, ...around, fallback] : undefined;
}

/** Those of a reduction's steps that no later one is computed from. */
function lastSteps(group: readonly Declared[], nodes: () => ReadonlyMap<ir.Expression, Declared>): readonly Declared[] {
  const earliest = group[0]!.serial;
  const consumed = new Set<Declared>();
  const pending = group.filter(({ kind, site }) => kind === "node" && site.variable?.step);
  if (pending.length === 0) return group;
  const visit = (expression: ir.Expression): ir.Expression => {
    const node = nodes().get(expression);
    if (node && node.serial >= earliest && !consumed.has(node)) {
      consumed.add(node);
      pending.push(node);
    }
    return ir.mapOperands(expression, visit);
  };
  while (pending.length > 0) visit((pending.pop()!.statement as ir.Node).value);
  return group.filter((declared) => !consumed.has(declared));
}

/** Declarations for which the source suggests the same words. */
interface Group {
  readonly steps: Steps;
  readonly members: Declared[];
}

function groupsOf(declarations: readonly Declared[]): Iterable<Group> {
  const groups = new Map<string, Group>();
  for (const declared of declarations) {
    const steps = stepsOf(declared);
    if (!steps) continue;
    const key = steps.join("\n") + (declared.site.variable?.oneOf?.join() ?? "");
    if (!groups.get(key)?.members.push(declared)) groups.set(key, { steps, members: [declared] });
  }
  return groups.values();
}

/** Gives each of a module's declarations the name that it takes from a variable, if any. Several may get the same. */
export function noteVariableNames(declarations: readonly Declared[]): void {
  let nodes: Map<ir.Expression, Declared> | undefined;
  const nodesByReference = () => {
    nodes ??= new Map(declarations.filter(({ kind }) => kind === "node").map((node) => [node.reference, node]));
    return nodes;
  };
  for (const { steps, members } of groupsOf(declarations)) {
    const kept = members.length > 1 ? lastSteps(members, nodesByReference) : members;
    const { oneOf, own = [] } = kept[0]!.site.variable ?? {};
    if (oneOf && kept.length % oneOf.length !== 0) continue;
    // Of several computed positions, the order of the declarations tells only the last.
    const counted = steps.lastIndexOf(null);
    const chosen = oneOf ? steps.length - own.length : -1;
    const nameOf = (count: number) =>
      steps
        .flatMap((step, i) => (i === chosen ? oneOf![count % oneOf!.length]! : (step ?? (i === counted ? count : []))))
        .join("_");
    const common = counted < 0 && !oneOf ? nameOf(0) : undefined;
    for (let count = 0; count < kept.length; count++) kept[count]!.variable = common ?? nameOf(count);
  }
}
