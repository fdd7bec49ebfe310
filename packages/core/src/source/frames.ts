// Interprets the call stack. A raw call is cheap; the first time one is seen, the host's own formatter maps it to its
// source.

import { host } from "#host";
import { shared } from "../builder/shared.js";
import { bareCall, type CallSource, pathOf, readCall, type SourceFiles } from "./call-source.js";
import { type Call, type Calls, type Entry, printedCalls } from "./calls.js";

/** Whose code a call is. `engine` is the language's own or JavaScript's; `boundary` is the start of a module's body. */
type Role = "user" | "library" | "engine" | "boundary";

/** One call on the stack. */
export class Frame {
  private known: CallSource | undefined;

  constructor(
    readonly role: Role,
    /** The file that is running, which may have been compiled from that of the source. Absent for the engine. */
    readonly script: string | undefined,
    private readonly read: () => CallSource,
  ) {}

  /** Read on first use, since a stack also holds the large files of test runners and commands. */
  get source(): CallSource {
    this.known ??= this.read();
    return this.known;
  }
}

/** A file as it was loaded. Loading it again under another query, as watchers do, reads its source again. */
interface Script {
  readonly frames: Map<number, Frame>;
  readonly sources: SourceFiles;
}

// The calls outside these functions have nothing to do with the names inside.
const boundaries = new Set(["runModuleBody", "runDeferred"]);

const scripts = new Map<string, Script>();
const engineFrames = new Map<string, Frame>();

const ownFolder = host?.ownFolder;
if (ownFolder) shared.engineFolders.push(host!.absolute(ownFolder));

function engineFrame(call: Call): Frame {
  const word = call.getFunctionName() ?? "";
  let frame = engineFrames.get(word);
  if (!frame) {
    frame = new Frame(boundaries.has(word) ? "boundary" : "engine", undefined, () => bareCall(word));
    engineFrames.set(word, frame);
  }
  return frame;
}

/** Whose code a running file is. A library may be marked only after its files have been loaded. */
export function roleOf(file: string): Role {
  const path = pathOf(file);
  const within = (folders: readonly string[]) =>
    folders.some((folder) => path?.startsWith(`${folder.replace(/\/$/, "")}/`));
  if (!path || within(shared.engineFolders)) return "engine";
  return within(shared.libraryFolders) || path.includes("/node_modules/") ? "library" : "user";
}

function knownFrame(call: Call): Frame | undefined {
  const file = call.getFileName();
  return file ? scripts.get(file)?.frames.get(call.getPosition()) : engineFrame(call);
}

/** `print` gives the call as the host prints it, mapped to its source. */
function newFrame(call: Call, print: () => string): Frame {
  const file = call.getFileName()!;
  const script = scripts.get(file) ?? { frames: new Map(), sources: new Map() };
  const role = roleOf(file);
  const frame =
    role === "engine" ? engineFrame(call) : new Frame(role, file, readCall.bind(null, print(), script.sources));
  scripts.set(file, script);
  script.frames.set(call.getPosition(), frame);
  return frame;
}

function learnFrames(calls: Calls, entry: Entry): Frame[] {
  const frames: Frame[] = [];
  let lines: string[] | undefined;
  const print = () => {
    lines ??= printedCalls(calls.length, entry);
    return lines[frames.length] ?? "";
  };
  for (const call of calls) {
    if (frames.at(-1)?.role !== "boundary") frames.push(knownFrame(call) ?? newFrame(call, print));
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
