// Follows a result up the stack, through returns, arrays and objects, to the variable that keeps it.

import type { Path } from "@hdl/ir";
import type { Frame } from "./frames.js";
import type { Slot, Target } from "./patterns.js";
import { Doubt } from "./variables.js";

/** A field, a position, or `null` for a position that only a count of the calls can give. */
type Step = string | number | null;

/** What the source calls something. */
export interface VariableName {
  /** The variables of the calls around it, outermost first. */
  readonly prefix: readonly Step[];
  /** Its own variable, and its place in that. Empty where no variable keeps it. */
  readonly own: readonly Step[];
  /** For `const [a, b] = xs.map(…)`, the variables, one of which starts `own` once all the results are known. */
  readonly oneOf?: readonly string[];
  /** The greatest doubt that a variable on the way still holds it. */
  readonly doubt: number;
  /** Whether `own` is its place in a returned object, and no variable. */
  readonly isKey?: boolean;
  /** Whether `own` is a library's variable, in a function that a user's module called. */
  readonly borrowed?: boolean;
  /** The getter that returns it, such as `fire`. */
  readonly getter?: string;
}

const collecting = new Set(["map", "flatMap", "from"]);
const reducing = new Set(["reduce", "reduceRight", "reduceTree"]);

function slotFor(slots: readonly Slot[], path: readonly Step[]): Slot | undefined {
  return slots.find((slot) => slot.path.every((step, i) => step === path[i]));
}

/** Whether the caller chose a variable's name, as it does not in `const { valid } = helper()`. */
const isChosen = ({ variable, path }: Slot) => variable !== path.at(-1);

function stepsOf(target: Target, slot: Slot): Step[] {
  return target.key === undefined ? [slot.variable] : [slot.variable, target.key];
}

/** Reads a name from the stack. `place` is where the call's result holds what is to be named. */
export function variableName(frames: readonly Frame[], place: Path = []): VariableName {
  let prefix: Step[] = [];
  let own: Step[] = [];
  let oneOf: string[] | undefined;
  let doubt: number = Doubt.none;
  let isKey = false;
  let ownRole: Frame["role"] | undefined;
  let borrowed = false;
  let getter: string | undefined;
  // The place of our result in what the last frame returns; absent once it has come to rest.
  let path: Step[] | undefined = [...place];
  let collected = false;
  for (const { role, source } of frames) {
    const { word, isGetter, binding, fates } = source;
    if (role === "engine" || role === "boundary") {
      if (collecting.has(word) && path?.[0] !== null) path?.unshift(null);
      collected ||= collecting.has(word);
      if (path && reducing.has(word)) doubt = Math.max(doubt, Doubt.step);
      continue;
    }
    const { target } = binding;
    if (isGetter && path?.length === 0) getter = word;
    path = path && binding.path && [...binding.path, ...path];
    const slot: Slot | undefined = path && target && target !== "return" ? slotFor(target.slots, path) : undefined;
    const before = own;
    if (target === "return") {
      if (path && binding.path!.some((key) => typeof key === "string")) own = [...path];
    } else if (path?.[0] === null && target?.slots.every((each, i) => each.path.length === 1 && each.path[0] === i)) {
      oneOf = target.slots.map(({ variable }) => variable);
      doubt = Math.max(doubt, ...fates.map((fate) => fate.doubt));
      own = [oneOf[0]!, ...path.slice(1)];
      path = undefined;
    } else if (slot) {
      const fate = fates[target!.slots.indexOf(slot)]!;
      doubt = Math.max(doubt, fate.doubt);
      const rest: Step[] = path!.slice(slot.path.length);
      own = [...stepsOf(target!, slot), ...rest];
      path = fate.returnedAt && [...fate.returnedAt, ...own.slice(1)];
    } else {
      path = undefined;
      const around = target && (slotFor(target.slots, binding.path ?? []) ?? target.slots.find(isChosen));
      if (around) prefix = [...stepsOf(target, around), ...(collected ? [null] : []), ...prefix];
    }
    if (own !== before) [ownRole, isKey] = [role, target === "return"];
    borrowed = ownRole === "library" && (borrowed || role === "user");
    collected &&= target === "return";
  }
  return { prefix, own, oneOf, doubt, isKey, borrowed, getter };
}

/** By the innermost call in a user's or a library's source, the stack that last led there, and its name. */
const lastNames = new WeakMap<Frame, { frames: readonly Frame[]; name: VariableName }>();

/** As {@link variableName} for a whole result. The rounds of a loop share one answer. */
export function repeatedName(frames: readonly Frame[]): VariableName {
  const call = frames.find((frame) => frame.script !== undefined);
  const last = call && lastNames.get(call);
  if (last?.frames.length === frames.length && last.frames.every((frame, i) => frame === frames[i])) return last.name;
  const name = variableName(frames);
  if (call) lastNames.set(call, { frames, name });
  return name;
}
