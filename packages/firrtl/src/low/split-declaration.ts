import {
  type Annotation,
  type DeclarationBase,
  type Expression,
  elementOf,
  fieldOf,
  type Location,
  type Path,
  type Reporter,
  reference,
  type Type,
} from "@hdl/ir";
import { loweringDiagnostics } from "../errors/lowering.js";
import { leafCount, leafOffset } from "../support/leaves.js";
import { sourceName, spellPath } from "../support/spelling.js";
import { outlivesLowering } from "../support/vanished-annotations.js";

/** One ground part of a declaration. */
export interface Part {
  readonly name: string;
  readonly location: Location | undefined;
  readonly origin: Path | undefined;
  readonly type: Type;
  readonly flipped: boolean;
  annotations: Annotation[] | undefined;
}

function follow(whole: Expression, path: Path): Expression | undefined {
  let part = whole;
  for (const step of path) {
    const { type } = part;
    if (typeof step === "string") part = fieldOf(part, step);
    else if (type.kind === "vector" && step >= 0 && step < type.length) part = elementOf(part, step);
    else return undefined;
  }
  return part.type.kind === "unknown" ? undefined : part;
}

function shareOutAnnotations(declaration: DeclarationBase, type: Type, parts: readonly Part[], reporter: Reporter) {
  const holder = { name: sourceName(declaration), location: declaration.location };
  for (const annotation of declaration.annotations ?? []) {
    const { path = [], ...onLeaf } = annotation;
    const target = follow(reference(declaration.name, type), path);
    const name = spellPath([holder.name, ...path]);
    if (!target) {
      reporter.report(loweringDiagnostics.annotationWithoutPart(annotation, holder, name));
      continue;
    }
    const [first, count] = [leafOffset(target), leafCount(target.type)];
    if (count === 0 && outlivesLowering(annotation)) {
      reporter.report(loweringDiagnostics.vanishedTarget(annotation, { ...holder, name }, "empty"));
    }
    for (const part of parts.slice(first, first + count)) {
      part.annotations ??= [];
      part.annotations.push(onLeaf);
    }
  }
}

/**
 * The ground parts of a declaration of a type, in leaf order, each with the annotations that concern it. `claim` turns
 * a part's path joined with `_` into its name.
 */
export function splitDeclaration(
  declaration: DeclarationBase,
  type: Type,
  claim: (wanted: string) => string,
  reporter: Reporter,
): Part[] {
  const { location } = declaration;
  const parts: Part[] = [];
  const path = [...(declaration.origin ?? [declaration.name])];
  const visit = (name: string, part: Type, flipped: boolean) => {
    const last = path.length;
    if (part.kind === "vector") {
      for (let i = 0; i < part.length; i++) {
        path[last] = i;
        visit(`${name}_${i}`, part.element, flipped);
      }
    } else if (part.kind === "bundle") {
      for (const field of part.fields) {
        path[last] = field.name;
        visit(`${name}_${field.name}`, field.type, flipped !== field.flipped);
      }
    } else {
      const claimed = claim(name);
      const origin = claimed === declaration.name ? declaration.origin : path.slice();
      parts.push({ name: claimed, location, origin, type: part, flipped, annotations: undefined });
    }
    if (path.length > last) path.pop();
  };
  visit(declaration.name, type, false);
  if (declaration.annotations) shareOutAnnotations(declaration, type, parts, reporter);
  return parts;
}
