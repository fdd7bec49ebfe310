// Reads the call stack. A raw frame is cheap; the first time one is seen, the host's own formatter maps it to its
// source, and that source says where the call's result goes.

import type { Location } from "@hdl/ir";
import { host } from "#host";
import { shared } from "../builder/shared.js";
import { type Binding, bindingOf, calleeAt, isGetter } from "./binding.js";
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

// In a bundle this file has lost its name, and the user's code cannot be told from ours.
const ownFolder = host && /^(file:.*\/)source\/frames\.[jt]s(\?.*)?$/.exec(import.meta.url)?.[1];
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

/** A function that is on the stack. Its frame, and those inside it, are skipped. */
export type Entry = (...args: never[]) => unknown;

const keepRaw = (_: Error, sites: NodeJS.CallSite[]) => sites;

function capture<T>(depth: number, entry: Entry, prepare: typeof Error.prepareStackTrace): T {
  const { prepareStackTrace, stackTraceLimit } = Error;
  const holder = { stack: undefined as T };
  try {
    Error.prepareStackTrace = prepare;
    Error.stackTraceLimit = depth;
    Error.captureStackTrace(holder, entry);
    return holder.stack;
  } finally {
    Error.prepareStackTrace = prepareStackTrace;
    Error.stackTraceLimit = stackTraceLimit;
  }
}

/** The innermost calls, up to a number of them or to the start of the module's body. None where source is unreadable. */
export function stackFrames(depth: number, entry: Entry = stackFrames): Frame[] {
  const frames: Frame[] = [];
  if (!ownFolder) return frames;
  let formatted: string[] | undefined;
  for (const site of capture<NodeJS.CallSite[]>(depth, entry, keepRaw)) {
    const file = site.getFileName() ?? "";
    let script = scripts.get(file);
    if (!script) {
      script = { frames: new Map(), sources: new Map() };
      scripts.set(file, script);
    }
    const position = site.getPosition();
    let frame = file ? script.frames.get(position) : engineFrame(site);
    if (!frame) {
      const role = roleOf(file);
      if (role !== "engine") formatted ??= capture<string>(depth, entry, Error.prepareStackTrace).split("\n").slice(1);
      frame =
        role === "engine"
          ? engineFrame(site)
          : { ...sourceFrame(role, script, formatted![frames.length] ?? ""), script: file };
      script.frames.set(position, frame);
    }
    frames.push(frame);
    if (frame.role === "boundary") break;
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
