import { type Circuit, type Diagnostic, HdlError, type JsonValue, type Location, parseJson } from "@hdl/ir";
import { excerpt, fail, refuse, textDiagnostic } from "../errors.js";
import { annotate, classNames, knownClasses, refusedClasses } from "./classes.js";
import { Drafts } from "./drafts.js";
import { Entry } from "./entry.js";
import { parseTarget } from "./targets.js";

/** What reading FIRRTL or an annotation file needs beside the text. */
export interface ParseOptions {
  /** The file's name, for locations. */
  readonly file?: string;
  /** Gives the text of a black box's source or a memory file that an annotation names, or `undefined` if it is missing. */
  readonly readFile?: (path: string) => string | undefined;
  /** Receives each warning. Without it, warnings are dropped. */
  readonly onWarning?: (warning: Diagnostic) => void;
}

/** JSON that holds a list of annotations, or one alone. */
export interface AnnotationText {
  readonly text: string;
  readonly location: Location;
}

const mostErrors = 100;

function applyEntry(entry: Entry, drafts: Drafts, options: ParseOptions): void {
  const { className, location } = entry;
  const { readFile = () => undefined, onWarning: report = () => {} } = options;
  if (refusedClasses.test(className)) refuse(`the annotation \`${className}\``, location);
  const known = knownClasses.get(className);
  const written = entry.members.target === undefined ? "~" : entry.string("target");
  const target = parseTarget(written) ?? entry.reject("target", "a target such as ~Top|Module>signal");
  const resolved = drafts.resolve(target);
  if (typeof resolved === "string") {
    const message = `the target ${excerpt(written)} is missing: ${resolved}`;
    if (known) fail("annotation-target", message, location);
    report(textDiagnostic("warning", "annotation-target", message, location));
    return;
  }
  const application = { ...resolved, entry, readFile, report };
  if (known) {
    // To keep a signal in more instances than asked does no harm.
    if (resolved.partial && className !== classNames.dontTouch) {
      refuse(`\`${className}\` on only some instances of a module`, location);
    }
    known(application);
    return;
  }
  const kept = Object.entries(entry.members).filter(
    ([key]) => key !== "class" && (key !== "target" || resolved.partial),
  );
  annotate(application, className, kept.length > 0 ? Object.fromEntries(kept) : undefined);
}

export function applyTexts(circuit: Circuit, texts: readonly AnnotationText[], options: ParseOptions): Circuit {
  if (texts.length === 0) return circuit;
  const drafts = new Drafts(circuit);
  const errors: Diagnostic[] = [];
  const attempt = (work: () => void) => {
    try {
      if (errors.length < mostErrors) work();
    } catch (error) {
      if (!(error instanceof HdlError)) throw error;
      errors.push(...error.diagnostics);
    }
  };
  for (const { text, location } of texts) {
    attempt(() => {
      const document = parseJson(text, location);
      const apply = (value: JsonValue, path: number[]) => applyEntry(new Entry(document, path, value), drafts, options);
      if (!Array.isArray(document.value)) apply(document.value, []);
      else for (const [index, value] of document.value.entries()) attempt(() => apply(value, [index]));
    });
  }
  if (errors.length > 0) throw new HdlError(errors);
  return drafts.finish();
}

/**
 * Applies a FIRRTL annotation file. The standard classes become parts of the IR, and any other is carried on its target.
 *
 * @throws HdlError for faulty JSON, and for a standard annotation whose target is missing.
 */
export function applyAnnotations(circuit: Circuit, json: string, options: ParseOptions = {}): Circuit {
  const location = { file: options.file ?? "<annotations>", line: 1, column: 1 };
  return applyTexts(circuit, [{ text: json, location }], options);
}
