// Decides which declarations the source's variables keep. Where the source leaves that in doubt, a declaration gets a
// derived name, since a wrong one would mislead whoever reads the waveform.

import type { Declared, ModuleBuilder } from "../builder/model.js";
import type { VariableName } from "../source/variable-name.js";
import { Doubt } from "../source/variables.js";
import { Dataflow, stillHeld } from "./reassigned.js";

type Steps = readonly (string | number | null)[];

const noVariable: VariableName = { prefix: [], own: [], doubt: Doubt.none };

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

/** Whether the key that returns a declaration supplies what the source could not: a helper's result, or a position. */
function isSettledByKey({ key, kind, site }: Declared, steps: Steps): boolean {
  if (key === undefined || kind === "port") return false;
  const isInHelper = (site.variable ?? noVariable).prefix.length > 0;
  return key === steps[0] ? isInHelper : key.startsWith(`${steps[0]}_`) && (isInHelper || steps.includes(null));
}

function nameMembers({ steps }: Group, kept: readonly Declared[]): void {
  const { oneOf, own = [] } = kept[0]?.site.variable ?? {};
  if (oneOf && kept.length % oneOf.length !== 0) return;
  // Of several computed positions, the order of the declarations tells only the last.
  const counted = steps.lastIndexOf(null);
  const chosen = oneOf ? steps.length - own.length : -1;
  const nameOf = (count: number) =>
    steps
      .flatMap((step, i) => (i === chosen ? oneOf![count % oneOf!.length]! : (step ?? (i === counted ? count : []))))
      .join("_");
  const common = counted < 0 && !oneOf ? nameOf(0) : undefined;
  for (let count = 0; count < kept.length; count++) {
    const declared = kept[count]!;
    if (!isSettledByKey(declared, steps)) declared.variable = common ?? nameOf(count);
  }
}

/** Names the registers, wires and instances that a variable held only on the way, as those that a helper leaves bare. */
function nameEarlierSteps({ steps, members }: Group, kept: ReadonlySet<Declared>): void {
  if (members[0]!.site.variable!.oneOf) return;
  const stem = steps.filter((step) => step !== null).join("_");
  for (const declared of members) {
    if (!kept.has(declared) && declared.kind !== "node" && declared.key === undefined)
      declared.variable = `${stem}_${declared.fallback.replace(/^_/, "")}`;
  }
}

/** Gives each of a module's declarations the name that it takes from a variable, if any. Several may get the same. */
export function noteVariableNames(module: ModuleBuilder): void {
  const dataflow = new Dataflow(module);
  for (const group of groupsOf(module.declarations)) {
    const { steps, members } = group;
    const isCounted = steps.includes(null) || members[0]!.site.variable?.oneOf !== undefined;
    const kept = stillHeld(members, isCounted, dataflow);
    nameMembers(group, kept);
    if (kept.length < members.length) nameEarlierSteps(group, new Set(kept));
  }
}
