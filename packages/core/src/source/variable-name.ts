// Follows a result up the stack, through returns, arrays and objects, to the variable that keeps it.

import type { Path } from "@hdl/ir";
import type { Frame } from "./frames.js";
import type { Slot, Target } from "./patterns.js";

/** A field, a position, or `null` for a position that only a count of the calls can give. */
type Step = string | number | null;

/** What the source calls something. */
export interface VariableName {
  /** The variables of the calls around it, outermost first. */
  readonly prefix: readonly Step[];
  /** Its own variable, and its place in that. Empty where no variable keeps it. */
  readonly own: readonly Step[];
  /** Whether it is one step of a reduction, of which only the last is what the variable keeps. */
  readonly step: boolean;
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

/** Reads a name from the stack. `count` says how often it has been asked about a key before. */
export function variableName(frames: readonly Frame[], count: (key: string) => number, place: Path = []): VariableName {
  let prefix: Step[] = [];
  let own: Step[] = [];
  let step = false;
  let getter: string | undefined;
  // The place of our result in what the last frame returns; absent once it has come to rest.
  let path: Step[] | undefined = [...place];
  let collected = false;
  for (const { role, word, isGetter, binding, returned } of frames) {
    if (role === "engine" || role === "boundary") {
      if (collecting.has(word) && path?.[0] !== null) path?.unshift(null);
      collected ||= collecting.has(word);
      step ||= path !== undefined && reducing.has(word);
      continue;
    }
    const { target } = binding;
    if (isGetter && path?.length === 0) getter = word;
    path = path && binding.path && [...binding.path, ...path];
    if (target === "return") {
      if (path && binding.path!.some((key) => typeof key === "string")) own = [...path];
      continue;
    }
    if (path?.[0] === null && target && target.slots[0]!.path.length > 0) {
      path[0] = count(`${target.slots[0]!.variable} ${path}`) % target.slots.length;
    }
    const slot: Slot | undefined = path && target && slotFor(target.slots, path);
    if (slot) {
      const rest: Step[] = path!.slice(slot.path.length);
      own = [...stepsOf(target!, slot), ...rest];
      const exit = returned.find(({ variable }) => variable === slot.variable);
      path = exit && [...exit.path, ...own.slice(1)];
    } else {
      path = undefined;
      const around = target && (slotFor(target.slots, binding.path ?? []) ?? target.slots.find(isChosen));
      if (around) prefix = [...stepsOf(target, around), ...(collected ? [null] : []), ...prefix];
    }
    collected = false;
  }
  return { prefix, own, step, getter };
}
