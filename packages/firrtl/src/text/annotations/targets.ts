// FIRRTL's names for the parts of a circuit, such as `~Top|Core/alu:Alu>io.in[0]`.

import type { Path } from "@hdl/ir";
import { escapeName, unescapeName } from "../escapes.js";

export interface Target {
  /** Absent where the target is the whole circuit. */
  readonly module?: string;
  /** The steps down the hierarchy from that module. */
  readonly instances: readonly { readonly name: string; readonly module: string }[];
  /** A declaration's name and then the path into it; empty for the module or the instance itself. */
  readonly reference: Path;
}

const current = /^(?:~[^|]*\|)?([^/>|~]+)((?:\/[^>]*)?)(?:>(.+))?$/s;
const early = /^[^.~|>/]+(?:\.([^.]+)(?:\.(.+))?)?$/s;

function parseReference(written: string): Path | undefined {
  const path: (string | number)[] = [];
  let length = 0;
  for (const [whole, field, index] of `.${written}`.matchAll(/\.([^.[\]]+)|\[(\d+)\]/gy)) {
    path.push(field === undefined ? Number(index) : unescapeName(field));
    length += whole.length;
  }
  return length > written.length ? path : undefined;
}

/** Reads a target, in the current spelling or the early `Circuit.Module.signal`. */
export function parseTarget(written: string): Target | undefined {
  if (/^~[^|]*$/.test(written)) return { instances: [], reference: [] };
  const dotted = early.exec(written);
  const found = dotted ? [dotted[1], "", dotted[2]] : current.exec(written)?.slice(1);
  if (!found) return undefined;
  const [module, hierarchy = "", signal] = found;
  const reference = signal === undefined ? [] : parseReference(signal);
  const steps = hierarchy
    .split("/")
    .slice(1)
    .map((step) => step.split(":").map(unescapeName));
  if (!reference || steps.some((step) => step.length !== 2)) return undefined;
  const instances = steps.map((step) => ({ name: step[0]!, module: step[1]! }));
  return { module: module && unescapeName(module), instances, reference };
}

export function printTarget(module: string, reference: Path): string {
  const steps = reference.map((step, i) =>
    typeof step === "number" ? `[${step}]` : (i === 0 ? ">" : ".") + escapeName(step),
  );
  return `~|${escapeName(module)}${steps.join("")}`;
}
