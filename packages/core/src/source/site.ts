import type { Location } from "@hdl/ir";
import { shared } from "../builder/shared.js";
import { type Frame, stackFrames } from "./frames.js";
import { type VariableName, variableName } from "./variable-name.js";

/** Where in the user's source something is made. */
export interface Site {
  readonly location: Location | undefined;
  /** Whether a library made it, on behalf of that line. */
  readonly inLibrary: boolean;
  readonly variable?: VariableName;
}

// Each frame read costs time, so most calls look at the first few only.
const nearFrames = 5;
const farFrames = 64;

const isWritten = (frame: Frame) => frame.role !== "engine";
const endsSearch = (frame: Frame) => frame.role === "user" || frame.role === "boundary";

/** Whether a frame's result may end up in a variable. */
const keepsResult = (frame: Frame | undefined) =>
  frame?.binding.target !== undefined && frame.binding.path !== undefined;

function siteOf(frames: readonly Frame[], variable?: VariableName): Site {
  // Inside a library's module, the nearest line of the user's is the one that made the instance.
  const scope = shared.elaboration?.scope;
  const location = frames.find(endsSearch)?.location ?? scope?.location ?? scope?.module.location;
  return { location, inLibrary: frames.find(isWritten)?.role === "library", variable };
}

/** The innermost frame of code that is not the language's own. */
export function callingFrame(): Frame | undefined {
  return stackFrames(farFrames).find(isWritten);
}

/** The place of the current call. */
export function here(): Site {
  const near = stackFrames(nearFrames);
  return siteOf(near.some(endsSearch) ? near : stackFrames(farFrames));
}

/** The place of the current call, with the variable that keeps its result. */
export function declaredHere(): Site {
  const frames = stackFrames(farFrames);
  const module = shared.elaboration?.scope?.module;
  return siteOf(frames, module && variableName(frames, module.count));
}

/** As `declaredHere`, but quick for an operator whose result goes straight into another call. */
export function computedHere(): Site {
  const near = stackFrames(nearFrames);
  const first = near.find(isWritten);
  return first?.role === "user" && !keepsResult(first) ? siteOf(near) : declaredHere();
}

/** The same place, for something that the variable there does not keep. */
export function unnamed({ location, inLibrary }: Site): Site {
  return { location, inLibrary };
}

/** The line of the user's source that led to the current call, past the language and every library. */
export function callerLocation(): Location | undefined {
  return here().location;
}
