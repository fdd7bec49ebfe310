// Everything in a circuit that FIRRTL's statements cannot say. What firtool knows becomes an inline annotation. The rest
// becomes a comment, because firtool refuses an annotation that it does not know.

import {
  type Annotation,
  annotationNames,
  type Circuit,
  type Diagnostic,
  forEachStatement,
  isDeclaration,
  isGround,
  type JsonValue,
  type MemoryBase,
  type Path,
  type TextFile,
  type Type,
} from "@hdl/ir";
import { Namespace } from "../../support/namespace.js";
import { classNames } from "../annotations/classes.js";
import type { Holder } from "../annotations/drafts.js";
import { printTarget } from "../annotations/targets.js";
import { excerpt, textDiagnostic } from "../errors.js";
import { escapeName } from "../escapes.js";

const signalKinds: readonly Holder["kind"][] = ["wire", "node", "register"];

function memoryFileText({ contents = [] }: MemoryBase, separator: string): string {
  const lines = contents.flatMap(({ address, words }) => [
    `@${address.toString(16)}`,
    ...words.map((w) => w.toString(16)),
  ]);
  return lines.join(separator);
}

/** Gathers a circuit's annotations as lines of JSON. */
export class Annotations {
  readonly inline: string[] = [];
  readonly comments: string[] = [];
  /** Memory contents, where they may go in files of their own. */
  readonly files: TextFile[] = [];
  /** What only this compiler will honour. */
  readonly warnings: Diagnostic[] = [];
  private readonly fileNames = new Namespace();

  constructor(
    circuit: Circuit,
    private readonly split: boolean,
  ) {
    for (const annotation of circuit.annotations ?? []) this.annotation(circuit, annotation, "~");
    for (const module of circuit.modules) {
      const target = printTarget(module.name, []);
      for (const annotation of module.annotations ?? []) this.annotation(module, annotation, target);
      for (const port of module.ports) this.declaration(module.name, port);
      if (module.kind === "externalModule") {
        for (const { name, text } of module.sources)
          this.add(this.inline, classNames.inlineSource, target, { name, text });
      } else forEachStatement(module.body, (s) => isDeclaration(s) && this.declaration(module.name, s));
    }
  }

  private add(lines: string[], className: string, target: string, rest: Record<string, JsonValue | undefined>): void {
    lines.push(JSON.stringify({ class: className, target, ...rest }));
  }

  private warn(what: string, holder: Holder, fix?: string): void {
    const owner = "name" in holder ? excerpt(holder.name) : "the circuit";
    const message = `FIRRTL cannot state ${what} of ${owner}, so other compilers will ignore it`;
    this.warnings.push(textDiagnostic("warning", "firrtl-not-portable", message, holder.location, fix));
  }

  private annotation(holder: Holder, { name, data, path = [] }: Annotation, target: string): void {
    const isSignal = signalKinds.includes(holder.kind);
    if (name === annotationNames.dontTouch && (isSignal || holder.kind === undefined)) {
      this.add(this.inline, classNames.dontTouch, target, {});
    } else if (name === annotationNames.attribute && (isSignal || holder.kind === "module") && path.length === 0) {
      this.add(this.inline, classNames.attribute, target, { description: String(data) });
    } else {
      if (name === annotationNames.attribute) this.warn("an attribute", holder);
      if (name === classNames.preset) this.warn("the preset", holder);
      this.add(this.comments, classNames.annotation, target, { name, data });
    }
  }

  private declaration(module: string, holder: Exclude<Holder, Circuit | { ports: unknown }>): void {
    const target = (path: Path = []) => printTarget(module, [holder.name, ...path]);
    for (const annotation of holder.annotations ?? []) this.annotation(holder, annotation, target(annotation.path));
    if (holder.origin) this.add(this.comments, classNames.origin, target(), { path: holder.origin });
    if ("type" in holder) this.enumerations(holder.type, [], target);
    if (holder.kind === "register" && holder.powerOn !== undefined) {
      this.add(this.comments, classNames.powerOn, target(), { value: String(holder.powerOn) });
      this.warn("the power-on value", holder);
    }
    if (!("contents" in holder) || !holder.contents) return;
    if (this.split && isGround(holder.type)) {
      const filename = `${this.fileNames.fresh(escapeName(`${module}_${holder.name}`).replaceAll("$", "_"))}.hex`;
      this.files.push({ name: filename, text: `${memoryFileText(holder, "\n")}\n` });
      this.add(this.inline, classNames.memoryFile, target(), { filename, hexOrBinary: "h" });
    } else {
      this.add(this.comments, classNames.contents, target(), { hex: memoryFileText(holder, " ") });
      const fix = isGround(holder.type) ? "write to a folder (--target-dir)" : "add --form low and write to a folder";
      this.warn("the first contents", holder, `${fix}, where the contents get a file of their own`);
    }
  }

  private enumerations(type: Type, path: (string | number)[], target: (path: Path) => string): void {
    const descend = (step: string | number, inner: Type) => {
      path.push(step);
      this.enumerations(inner, path, target);
      path.pop();
    };
    if (type.kind === "vector" && type.length > 0) descend(0, type.element);
    else if (type.kind === "bundle") for (const field of type.fields) descend(field.name, field.type);
    else if (type.kind === "uint" && type.enumeration) {
      const members = type.enumeration.members.map(({ name, value }) => [name, String(value)]);
      this.add(this.comments, classNames.enumeration, target(path), { name: type.enumeration.name, members });
    }
  }
}
