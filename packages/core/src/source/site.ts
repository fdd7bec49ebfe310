import type { Location, Path } from "@hdl/ir";
import { shared } from "../builder/shared.js";
import { type Entry, type Frame, stackFrames } from "./frames.js";
import { type VariableName, variableName } from "./variable-name.js";

/** Where in the user's source something is made. */
export interface Site {
  readonly location: Location | undefined;
  /** Whether a library made it, on behalf of that line. */
  readonly inLibrary: boolean;
  /** The name that the user's line calls. */
  readonly call?: string;
  readonly variable?: VariableName;
}

// Each frame read costs time, so a first look takes only as many as usually suffice.
const nearFrames = 2;
const usualFrames = 8;
const farFrames = 64;

const isWritten = (frame: Frame) => frame.role !== "engine";
const endsSearch = (frame: Frame) => frame.role === "user" || frame.role === "boundary";

/** Whether a frame's result may end up in a variable. */
const keepsResult = (frame: Frame | undefined) =>
  frame?.binding.target !== undefined && frame.binding.path !== undefined;

function siteOf(frames: readonly Frame[], variable?: VariableName): Site {
  // Inside a library's module, the nearest line of the user's is the one that made the instance.
  const scope = shared.elaboration?.scope;
  const user = frames.find(endsSearch);
  const location = user?.location ?? scope?.location ?? scope?.module.location;
  return {
    location,
    inLibrary: frames.find(isWritten)?.role === "library",
    call: user?.location && user.word,
    variable,
  };
}

/** The innermost frame of code that is not the language's own. */
export function callingFrame(): Frame | undefined {
  return stackFrames(farFrames).find(isWritten);
}

/** The place of the current call. `entry` is the function of ours that the user called, or one close to it. */
export function here(entry?: Entry): Site {
  const near = stackFrames(entry ? nearFrames : usualFrames, entry);
  return siteOf(near.some(endsSearch) ? near : stackFrames(farFrames, entry));
}

function namedSite(near: readonly Frame[], entry?: Entry, place?: Path): Site {
  const frames = near.at(-1)?.role === "boundary" ? near : stackFrames(farFrames, entry);
  return siteOf(frames, variableName(frames, place));
}

/** The place of the current call, with the variable that keeps its result, or one `place` in that result. */
export function declaredHere(place?: Path): Site {
  return namedSite(stackFrames(usualFrames, declaredHere), declaredHere, place);
}

let operatorSite: Site | undefined;

/** As `declaredHere`, but quick for an operator whose result goes straight into another call. */
export function computedHere(entry?: Entry): Site {
  if (operatorSite) return operatorSite;
  const near = stackFrames(entry ? nearFrames : usualFrames, entry);
  const first = near.find(isWritten);
  return first?.role === "user" && !keepsResult(first) ? siteOf(near) : namedSite(near, entry);
}

/** Runs an operator, which calls no code of the user's, with its place found once and from close by. */
export function atOperator<R>(entry: Entry, operate: () => R): R {
  operatorSite = computedHere(entry);
  try {
    return operate();
  } finally {
    operatorSite = undefined;
  }
}

/** The same place, for something that the variable there does not keep. */
export function unnamed(site: Site): Site {
  return site.variable ? { ...site, variable: undefined } : site;
}

/** The same place, for something that takes the variable there as a prefix. */
export function prefixed(site: Site): Site {
  const { prefix = [], own = [] } = site.variable ?? {};
  return { ...site, variable: { prefix: [...prefix, ...own], own: [], step: false } };
}

/** The line of the user's source that led to the current call, past the language and every library. */
export function callerLocation(): Location | undefined {
  return here().location;
}
