// What each annotation class that the compiler knows does to its target.

import {
  type Annotation,
  annotationNames,
  type Diagnostic,
  type Enumeration,
  limits,
  type MemorySegment,
  type Path,
  parseMemoryFile,
  type Type,
} from "@hdl/ir";
import { packedWidth } from "../../support/leaves.js";
import { factsOf } from "../../support/type-facts.js";
import { excerpt, fail, textDiagnostic } from "../errors.js";
import type { Holder, Resolved } from "./drafts.js";
import type { Entry } from "./entry.js";

/** An annotation on its way to its target. */
export interface Application extends Resolved {
  readonly entry: Entry;
  readFile(path: string): string | undefined;
  report(diagnostic: Diagnostic): void;
}

/** The classes that other files name too. Those that start with `hdl.` stand for parts of the IR that FIRRTL lacks. */
export const classNames = {
  dontTouch: "firrtl.transforms.DontTouchAnnotation",
  attribute: "firrtl.AttributeAnnotation",
  inlineSource: "firrtl.transforms.BlackBoxInlineAnno",
  memoryFile: "firrtl.annotations.MemoryFileInlineAnnotation",
  preset: "firrtl.annotations.PresetAnnotation",
  noMerging: "firrtl.transforms.NoDedupAnnotation",
  annotation: "hdl.annotation",
  powerOn: "hdl.powerOn",
  contents: "hdl.contents",
  enumeration: "hdl.enumeration",
  origin: "hdl.origin",
} as const;

export function annotate({ draft, path, entry }: Application, name: string, data?: Annotation["data"]): void {
  draft.added.push({
    name,
    ...(data !== undefined && { data }),
    ...(path.length > 0 && { path }),
    location: entry.location,
  });
}

function wrongTarget({ entry }: Application, wanted: string): never {
  return fail("annotation-target", `the target of \`${entry.className}\` must be ${wanted}`, entry.location);
}

function holderOf<Kind extends Holder["kind"]>(application: Application, wanted: string, ...kinds: Kind[]) {
  const { holder } = application.draft;
  if (!kinds.includes(holder.kind as Kind) || application.path.length > 0) wrongTarget(application, wanted);
  return holder as Extract<Holder, { kind: Kind }>;
}

function addSource(application: Application, path: string, text: string | undefined): void {
  const { draft, entry, report } = application;
  const module = holderOf(application, "an external module", "externalModule");
  const name = path.split(/[\\/]/).at(-1)!;
  if (/^\.{0,2}$|\0/.test(name)) fail("annotation-invalid", `${excerpt(path)} is not a file's name`, entry.location);
  if (text !== undefined) draft.holder = { ...module, sources: [...module.sources, { name, text }] };
  else
    report(
      textDiagnostic(
        "warning",
        "annotation-file",
        `cannot read the black box's source ${excerpt(path)}`,
        entry.location,
      ),
    );
}

function fillMemory(application: Application, contents: (width: number, depth: number) => MemorySegment[]): void {
  const memory = holderOf(application, "a memory", "memory", "inferredMemory");
  // Aliases can make a type of more parts than there is time to count.
  const width = factsOf(memory.type).parts <= limits.vectorLength ? packedWidth(memory.type) : Number.NaN;
  if (!(width <= limits.width))
    wrongTarget(application, `a memory whose words have a given width of at most ${limits.width} bits`);
  application.draft.holder = { ...memory, contents: contents(width, memory.depth) };
}

function wordOf(entry: Entry, width: number, key: string, ...inner: Path): bigint {
  const value = entry.integer(key, ...inner);
  const word = BigInt.asUintN(width, value);
  return word === value || BigInt.asIntN(width, value) === value
    ? word
    : entry.reject(key, `at most ${width} bits wide`);
}

function loadMemory(application: Application, key: string): void {
  const { entry, readFile } = application;
  const file = entry.name(key);
  const radix = entry.members.hexOrBinary ?? "h";
  if (radix !== "h" && radix !== "b") entry.reject("hexOrBinary", '"h" or "b"');
  fillMemory(application, (width, depth) => {
    const text =
      readFile(file) ?? fail("annotation-file", `cannot read the memory file ${excerpt(file)}`, entry.location);
    return parseMemoryFile(text, { radix: radix === "h" ? "hex" : "binary", file, width, depth });
  });
}

function withEnumeration(type: Type, path: Path, enumeration: Enumeration): Type {
  const [step, ...rest] = path;
  if (type.kind === "uint") return { ...type, enumeration };
  if (type.kind === "vector") return { ...type, element: withEnumeration(type.element, rest, enumeration) };
  if (type.kind !== "bundle") return type;
  const fields = type.fields.map((f) =>
    f.name === step ? { ...f, type: withEnumeration(f.type, rest, enumeration) } : f,
  );
  return { ...type, fields };
}

function setEnumeration(application: Application): void {
  const { draft, entry, path } = application;
  if (!("type" in draft.holder)) wrongTarget(application, "a port, a wire, a register or a memory");
  const members = entry.list("members").map((member, i) => {
    const name = Array.isArray(member) && member[0];
    if (typeof name !== "string") return entry.reject("members", "a list of pairs of a name and a value");
    return { name, value: BigInt.asUintN(limits.width, entry.integer("members", i, 1)) };
  });
  draft.holder = {
    ...draft.holder,
    type: withEnumeration(draft.holder.type, path, { name: entry.name("name"), members }),
  };
}

function setContents(application: Application): void {
  const { entry } = application;
  const file = entry.location.file;
  fillMemory(application, (width, depth) => {
    try {
      return parseMemoryFile(entry.string("hex"), { radix: "hex", file, width, depth });
    } catch {
      return entry.reject("hex", "words that fit the memory");
    }
  });
}

function setOrigin(application: Application): void {
  const { draft, entry } = application;
  const origin = entry.list("path").map((step) => {
    const valid = typeof step === "string" || (Number.isSafeInteger(step) && (step as number) >= 0);
    return valid ? (step as string | number) : entry.reject("path", "a list of names and indices");
  });
  if ("ports" in draft.holder || "modules" in draft.holder) wrongTarget(application, "a declaration");
  draft.holder = { ...draft.holder, origin };
}

export const knownClasses = new Map<string, (application: Application) => void>(
  Object.entries({
    [classNames.dontTouch]: (a) => annotate(a, annotationNames.dontTouch),
    [classNames.preset]: (a) => annotate(a, classNames.preset),
    [classNames.attribute]: (a) => annotate(a, annotationNames.attribute, a.entry.string("description")),
    [classNames.inlineSource]: (a) => addSource(a, a.entry.string("name"), a.entry.string("text")),
    "firrtl.transforms.BlackBoxPathAnno": (a) =>
      addSource(a, a.entry.string("path"), a.readFile(a.entry.string("path"))),
    "firrtl.transforms.BlackBoxResourceAnno": (a) => {
      const path = a.entry.string("resourceId").replace(/^\/+/, "");
      addSource(a, path, a.readFile(path) ?? a.readFile(`src/main/resources/${path}`));
    },
    [classNames.memoryFile]: (a) => loadMemory(a, "filename"),
    "firrtl.annotations.LoadMemoryAnnotation": (a) => loadMemory(a, "fileName"),
    "firrtl.annotations.MemoryArrayInitAnnotation": (a) =>
      fillMemory(a, (width, depth) => {
        const values = a.entry.list("values");
        if (values.length !== depth) a.entry.reject("values", `a list of ${depth} words`);
        return [{ address: 0, words: values.map((_, i) => wordOf(a.entry, width, "values", i)) }];
      }),
    "firrtl.annotations.MemoryScalarInitAnnotation": (a) =>
      fillMemory(a, (width, depth) => {
        if (depth > limits.memoryContents) wrongTarget(a, `a memory of at most ${limits.memoryContents} words`);
        return [{ address: 0, words: new Array(depth).fill(wordOf(a.entry, width, "value")) }];
      }),
    [classNames.annotation]: (a) => annotate(a, a.entry.name("name"), a.entry.members.data),
    [classNames.powerOn]: (a) => {
      const register = holderOf(a, "a register", "register");
      const powerOn = a.entry.integer("value");
      a.draft.holder = { ...register, powerOn: powerOn < 0n ? a.entry.reject("value", "unsigned") : powerOn };
    },
    [classNames.contents]: setContents,
    [classNames.enumeration]: setEnumeration,
    [classNames.origin]: setOrigin,
  } satisfies Record<string, (application: Application) => void>),
);

/** Classes that change what a circuit does in ways not built here. To carry one unread would be a miscompile. */
export const refusedClasses =
  /^firrtl\.passes\.wiring\.|\.(PresetReg|FullAsyncReset|FullReset|DataTaps|MemTap)Annotation$/;
