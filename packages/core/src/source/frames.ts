// Interprets the call stack. A raw call is cheap; the first time one is seen, the host's own formatter maps it to its
// source, and that source says where the call's result goes.

import type { Location } from "@hdl/ir";
import { host } from "#host";
import { shared } from "../builder/shared.js";
import { type Binding, bindingOf, calleeAt, isGetter } from "./binding.js";
import { type Calls, type Entry, printedCalls } from "./calls.js";
import { type Exit, exitsOf, returnedAfter, type Slot } from "./patterns.js";
import { operatorFrom, type Token, tokenAt, tokenize } from "./tokens.js";

/** One call on the stack. */
export interface Frame {
  /** Whose code it is. `engine` is the language's own or JavaScript's; `boundary` is the start of a module's body. */
  readonly role: "user" | "library" | "engine" | "boundary";
  /** For the engine, the function's name. For other code, the token at the place of the call. */
  readonly word: string;
  readonly isGetter?: boolean;
  /** The operator at or just after the place, where a source map has only its operand. */
  readonly operator?: string;
  /** The file that is running, which may have been compiled from that of the location. */
  readonly script?: string;
  readonly location?: Location;
  readonly binding: Binding;
  /** The variables that the block around the call is sure to return. */
  readonly returned: readonly Slot[];
}

interface SourceFile {
  readonly text: string;
  readonly tokens: readonly Token[];
  /** By the block that holds them. */
  readonly exits: Map<number, Exit[]>;
}

/** A file as it was loaded. Loading it again under another query, as watchers do, reads its source again. */
interface Script {
  readonly frames: Map<number, Frame>;
  readonly sources: Map<string, SourceFile>;
}

// The calls outside these functions have nothing to do with the names inside.
const boundaries = new Set(["runModuleBody", "runDeferred"]);

const scripts = new Map<string, Script>();
const engineFrames = new Map<string, Frame>();

const ownFolder = host?.ownFolder;
if (ownFolder) shared.engineFolders.push(host!.absolute(ownFolder));

/** A source file's text, where it can be read. */
export function readSource(file: string): string | undefined {
  try {
    return host && new TextDecoder().decode(host.read(file));
  } catch {
    return undefined;
  }
}

function engineFrame(site: NodeJS.CallSite): Frame {
  const word = site.getFunctionName() ?? "";
  let frame = engineFrames.get(word);
  if (!frame) {
    frame = { role: boundaries.has(word) ? "boundary" : "engine", word, binding: {}, returned: [] };
    engineFrames.set(word, frame);
  }
  return frame;
}

function pathOf(file: string): string | undefined {
  return /^(file:|\/|[A-Za-z]:[\\/])/.test(file) ? host!.absolute(file.replace(/\?[^/\\]*$/, "")) : undefined;
}

/** Whose code a running file is. A library may be marked only after its files have been loaded. */
export function roleOf(file: string): Frame["role"] {
  const path = pathOf(file);
  const within = (folders: readonly string[]) =>
    folders.some((folder) => path?.startsWith(`${folder.replace(/\/$/, "")}/`));
  if (!path || within(shared.engineFolders)) return "engine";
  return within(shared.libraryFolders) || path.includes("/node_modules/") ? "library" : "user";
}

function sourceFrame(role: Frame["role"], script: Script, formatted: string): Frame {
  const place = /((?:file:\/\/|(?<=[ (])\/|(?<=[ (])[A-Za-z]:[\\/]).*):(\d+):(\d+)\)?$/.exec(formatted);
  const path = place && pathOf(place[1]!);
  if (!place || !path) return { role, word: "", binding: {}, returned: [] };
  let source = script.sources.get(path);
  if (!source) {
    const text = readSource(path) ?? "";
    source = { text, tokens: tokenize(text), exits: new Map() };
    script.sources.set(path, source);
  }
  const { tokens } = source;
  const location = { file: host!.relative(path), line: Number(place[2]), column: Number(place[3]) };
  const index = tokenAt(tokens, location.line, location.column);
  // Hosts differ in whether a call is at its name or its parenthesis.
  const callee = index < 0 ? index : calleeAt(tokens, index);
  const token = tokens[callee];
  if (!token) return { role, word: "", location, binding: {}, returned: [] };
  const binding = bindingOf(tokens, callee);
  const block = typeof binding.target === "object" ? binding.target.block : -1;
  if (!source.exits.has(block)) source.exits.set(block, exitsOf(tokens, block));
  const returned = returnedAfter(source.exits.get(block)!, callee);
  const exact = { ...location, line: token.line, column: token.column };
  return {
    role,
    word: token.text,
    isGetter: isGetter(tokens, callee),
    operator: operatorFrom(tokens, index),
    // Not enumerable, so that printing or comparing a circuit leaves the text out.
    location: Object.defineProperty(exact, "source", { value: source.text }),
    binding,
    returned,
  };
}

function knownFrame(call: NodeJS.CallSite): Frame | undefined {
  const file = call.getFileName();
  return file ? scripts.get(file)?.frames.get(call.getPosition()) : engineFrame(call);
}

/** `printed` gives the call as the host prints it, mapped to its source. */
function newFrame(call: NodeJS.CallSite, printed: () => string): Frame {
  const file = call.getFileName()!;
  const script = scripts.get(file) ?? { frames: new Map(), sources: new Map() };
  const role = roleOf(file);
  const frame = role === "engine" ? engineFrame(call) : { ...sourceFrame(role, script, printed()), script: file };
  scripts.set(file, script);
  script.frames.set(call.getPosition(), frame);
  return frame;
}

function learnFrames(calls: Calls, entry: Entry): Frame[] {
  const frames: Frame[] = [];
  let lines: string[] | undefined;
  const printed = () => {
    lines ??= printedCalls(calls.length, entry);
    return lines[frames.length] ?? "";
  };
  for (const call of calls) {
    if (frames.at(-1)?.role !== "boundary") frames.push(knownFrame(call) ?? newFrame(call, printed));
  }
  return frames;
}

/** What the calls outside an entry stand for, up to the start of the module's body. The entry must still be running. */
export function framesOf(calls: Calls, entry: Entry): Frame[] {
  const frames = new Array<Frame>(calls.length);
  for (let i = 0; i < calls.length; i++) {
    const frame = knownFrame(calls[i]!);
    if (!frame) return learnFrames(calls, entry);
    frames[i] = frame;
    if (frame.role === "boundary" && i + 1 < calls.length) return frames.slice(0, i + 1);
  }
  return frames;
}

/**
 * Declares that the files in the folder of a module, and below it, are a library. An error that arises in a library
 * points at the line that called it. Packages under `node_modules` are libraries already.
 *
 * @param url - The module's `import.meta.url`.
 */
export function markLibrary(url: string): void {
  if (ownFolder && url.startsWith("file:")) shared.libraryFolders.push(host!.absolute(new URL(".", url)));
}
