import type { Location, Path } from "@hdl/ir";
import { shared } from "../builder/shared.js";
import { callsOf, captureCalls, type Entry, startTrace, type Trace } from "./calls.js";
import { type Frame, framesOf } from "./frames.js";
import { repeatedName, type VariableName, variableName } from "./variable-name.js";
import { Doubt } from "./variables.js";

/** Where in the user's source something is made. */
export interface Site {
  readonly location: Location | undefined;
  /** Whether a library made it, on behalf of that line. */
  readonly inLibrary: boolean;
  /** The name that the user's line calls. */
  readonly call?: string;
  readonly variable?: VariableName;
  /** The place of the `assign` that the user's call goes straight into. */
  readonly assignedAt?: Location;
}

/** No search reads more frames than this. */
const mostFrames = 64;

const isWritten = (frame: Frame) => frame.role !== "engine";
const endsSearch = (frame: Frame) => frame.role === "user" || frame.role === "boundary";

/** Whether a frame's result may end up in a variable. */
const keepsResult = ({ source: { binding } }: Frame) => binding.target !== undefined && binding.path !== undefined;

function siteOf(frames: readonly Frame[], variable?: VariableName): Site {
  // Inside a library's module, the nearest line of the user's is the one that made the instance.
  const scope = shared.elaboration?.scope;
  const found = frames.find(endsSearch);
  const user = found?.source;
  const location = user?.location ?? scope?.location ?? scope?.module.location;
  return {
    location,
    inLibrary: frames.find(isWritten)?.role === "library",
    call: user?.location && user.word,
    variable,
    assignedAt: found === frames[0] ? user?.assignedAt : undefined,
  };
}

/** How many of some frames answer a question; 0 where they do not. */
type Need = (frames: readonly Frame[]) => number;

const toUser: Need = (frames) => frames.findIndex(endsSearch) + 1;
const toBoundary: Need = (frames) => (frames[frames.length - 1]?.role === "boundary" ? frames.length : 0);

/** Whether an operator's result goes straight into another call of the user's, so that it has no name to look for. */
function isPassedOn(frames: readonly Frame[]): boolean {
  const first = frames.find(isWritten);
  return first?.role === "user" && !keepsResult(first);
}

const toResult: Need = (frames) => (isPassedOn(frames) ? frames.findIndex(isWritten) + 1 : toBoundary(frames));

/** How many frames each entry has needed of late. */
const usualDepths = new WeakMap<Entry, { depth: number }>();
const forgetting = 1 / 8;

function usualDepth(entry: Entry): number {
  if (!usualDepths.has(entry)) usualDepths.set(entry, { depth: 1 });
  return Math.ceil(usualDepths.get(entry)!.depth);
}

/** For the commonest calls of a design, which `capture` for themselves and pass the trace in place of the entry. */
export function traceFor(entry: Entry): Trace {
  return startTrace(entry, usualDepth(entry));
}

/** Enough frames for a need, from a first capture or else a deeper one. No answer may depend on those to spare. */
function framesFor(need: Need, from: Entry | Trace): readonly Frame[] {
  const isEntry = typeof from === "function";
  const entry = isEntry ? from : from.entry;
  const calls = isEntry ? captureCalls(usualDepth(entry), entry) : callsOf(from);
  let frames = framesOf(calls, entry);
  let needed = need(frames);
  if (needed === 0 && calls.length < mostFrames) {
    frames = framesOf(captureCalls(mostFrames, entry), entry);
    needed = need(frames);
  }
  const usual = usualDepths.get(entry)!;
  usual.depth = Math.max(needed || frames.length, usual.depth - forgetting, 1);
  return frames;
}

/** The innermost frame of code that is not the language's own. */
export function callingFrame(): Frame | undefined {
  return framesOf(captureCalls(mostFrames, callingFrame), callingFrame).find(isWritten);
}

/** The place of the current call. `entry` is the function of ours that the user called, or one close to it. */
export function here(entry: Entry | Trace = here): Site {
  return siteOf(framesFor(toUser, entry));
}

/** The place of the current call, with the variable that keeps its result, or one `place` in that result. */
export function declaredHere(entry: Entry | Trace = declaredHere, place?: Path): Site {
  const frames = framesFor(toBoundary, entry);
  return siteOf(frames, place ? variableName(frames, place) : repeatedName(frames));
}

let operatorSite: Site | undefined;

/** As `declaredHere`, but quick for an operator whose result goes straight into another call. */
export function computedHere(entry: Entry | Trace = computedHere): Site {
  if (operatorSite && typeof entry === "function") return operatorSite;
  const frames = framesFor(toResult, entry);
  return siteOf(frames, isPassedOn(frames) ? undefined : repeatedName(frames));
}

/** The last operator's result, where the source shows that an `assign` takes it next. */
let foreseen: { readonly result: unknown; readonly site: Site } | undefined;

/** Runs an operator, which calls no code of the user's, with its place found once and from close by. */
export function atOperator<R>(site: Site, operate: () => R): R {
  operatorSite = site;
  try {
    const result = operate();
    foreseen = site.assignedAt && { result, site };
    return result;
  } finally {
    operatorSite = undefined;
  }
}

/** For `a.assign(b.add(c))`, the operator's site, which holds the place of `assign` too. */
export function foreseenOperator(source: unknown): Site | undefined {
  const site = foreseen && foreseen.result === source ? foreseen.site : undefined;
  foreseen = undefined;
  return site;
}

/** The same place, for something that the variable there does not keep. */
export function unnamed(site: Site): Site {
  return site.variable ? { ...site, variable: undefined } : site;
}

/** The same place, for something that takes the variable there as a prefix. */
export function prefixed(site: Site): Site {
  const { prefix = [], own = [] } = site.variable ?? {};
  return { ...site, variable: { prefix: [...prefix, ...own], own: [], doubt: Doubt.none } };
}

/** The line of the user's source that led to the current call, past the language and every library. */
export function callerLocation(): Location | undefined {
  return here().location;
}
