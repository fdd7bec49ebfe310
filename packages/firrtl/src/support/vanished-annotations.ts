import {
  type Annotation,
  annotationNames,
  type Circuit,
  type DeclarationBase,
  isDeclaration,
  type Module,
  type Reporter,
} from "@hdl/ir";
import { loweringDiagnostics } from "../errors/lowering.js";
import { sourceName, spellPath } from "./spelling.js";

/** Whether an annotation's loss is worth a warning. The others only steer this compiler, and ask nothing of what is gone. */
export function outlivesLowering({ name }: Annotation): boolean {
  const { dontTouch, synchronizer, addressesInRange } = annotationNames;
  return name !== dontTouch && name !== synchronizer && name !== addressesInRange;
}

function annotationHolders(modules: readonly Module[]): Map<Annotation, DeclarationBase> {
  const holders = new Map<Annotation, DeclarationBase>();
  const collect = (holder: DeclarationBase) => {
    if (!holder.annotations) return;
    for (const annotation of holder.annotations) if (!holders.has(annotation)) holders.set(annotation, holder);
  };
  for (const module of modules) {
    collect(module);
    module.ports.forEach(collect);
    if (module.kind === "module") for (const statement of module.body) if (isDeclaration(statement)) collect(statement);
  }
  return holders;
}

/**
 * Warns of each annotation that a pass on ground signals has dropped, and returns the pass's result. The parts of an
 * aggregate share one annotation object, so it is lost only with the last of them.
 */
export function reportVanished(
  before: Circuit,
  after: Circuit,
  cause: "empty" | "unused",
  reporter: Reporter,
): Circuit {
  const unchanged = new Set(after.modules);
  const held = annotationHolders(before.modules.filter((module) => !unchanged.has(module)));
  if (held.size === 0) return after;
  const kept = annotationHolders(after.modules);
  for (const [annotation, holder] of held) {
    if (kept.has(annotation) || !outlivesLowering(annotation)) continue;
    const target = { name: spellPath([sourceName(holder), ...(annotation.path ?? [])]), location: holder.location };
    reporter.report(loweringDiagnostics.vanishedTarget(annotation, target, cause));
  }
  return after;
}
