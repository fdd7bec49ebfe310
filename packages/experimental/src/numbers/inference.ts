// Inferring binary points and ranges. Assignments are noted while the design is built. Once it is complete, each open
// format becomes the narrowest that holds everything assigned to it, and the hardware that waited for it is made.

import { defer, type Instance } from "@hdl/core";
import { perDesign } from "../support/design.js";
import { fail } from "../support/errors.js";
import { endsAt, type Format, isSame, union, widthFor } from "./format.js";

/** How a type comes by its format. All signals of one type share it. */
export type Plan = { readonly kind: "known"; readonly format: Format } | Open | Derived;

/** A format that follows what is assigned. */
interface Open {
  readonly kind: "open";
  /** The type as it was written. */
  readonly text: string;
  /** The format to start from in a loop that nothing enters. */
  readonly seed: Format;
  /** Its format, given one that holds all that is assigned. */
  settle(assigned: Format): Format;
}

/** The format of an operator's result. */
interface Derived {
  readonly kind: "derived";
  /** Greater than that of any operand. */
  readonly depth: number;
  readonly operands: readonly Plan[];
  derive(...operands: Format[]): Format;
}

export const known = (format: Format): Plan => ({ kind: "known", format });

export function derived(operands: readonly Plan[], derive: Derived["derive"]): Plan {
  if (operands.every((plan) => plan.kind === "known")) return known(derive(...operands.map(({ format }) => format)));
  const depth = Math.max(...operands.map((plan) => (plan.kind === "derived" ? plan.depth : 0))) + 1;
  return { kind: "derived", depth, operands, derive };
}

/** The rounds in which a loop's range creeps up, or back down, by exact steps. */
const exactRounds = 64;
/** A loop whose numbers pass this many bits is taken to grow for ever. */
const mostBits = 1024;

/** A range that has moved at least as far again as its own length, at each end that moved at all. */
function widened(before: Format, after: Format): Format {
  const [low = 0n, high = 0n] = after.ends;
  const old = endsAt(before, after.point);
  const stride = [low - high, high - low];
  return { point: after.point, ends: after.ends.map((end, i) => (end === old[i] ? end : end + stride[i]!)) };
}

class Solver {
  readonly #drivers = new Map<Plan, Plan[]>();
  readonly #formats = new Map<Plan, Format>();
  /** Whether every assignment has been noted. */
  isReady = false;

  noteAssignment(target: Open, source: Plan): void {
    if (!this.#drivers.has(target)) this.#drivers.set(target, []);
    this.#drivers.get(target)!.push(source);
  }

  formatOf(plan: Plan): Format {
    if (!this.#current(plan)) this.#solve(this.#unsolvedBehind(plan));
    return this.#current(plan)!;
  }

  #current(plan: Plan): Format | undefined {
    return plan.kind === "known" ? plan.format : this.#formats.get(plan);
  }

  #inputs(plan: Open | Derived): readonly Plan[] {
    if (plan.kind === "derived") return plan.operands;
    return this.#drivers.get(plan) ?? fail("format-not-inferred", plan.text);
  }

  /** What a plan depends on and is not yet solved; outside loops, each after its inputs. */
  #unsolvedBehind(root: Plan): (Open | Derived)[] {
    const order: (Open | Derived)[] = [];
    const seen = new Set<Plan>();
    const stack = [{ plan: root, isEntered: false }];
    for (let step = stack.pop(); step; step = stack.pop()) {
      const { plan, isEntered } = step;
      if (plan.kind === "known" || this.#formats.has(plan)) continue;
      if (isEntered) order.push(plan);
      if (seen.has(plan)) continue;
      seen.add(plan);
      stack.push({ plan, isEntered: true });
      for (const input of this.#inputs(plan)) stack.push({ plan: input, isEntered: false });
    }
    return order;
  }

  /** The format that a plan's inputs give it so far, if enough of them have one. */
  #evaluate(plan: Open | Derived): Format | undefined {
    const inputs = this.#inputs(plan).flatMap((input) => this.#current(input) ?? []);
    if (plan.kind === "open") return inputs.length > 0 ? plan.settle(inputs.reduce(union)) : undefined;
    return inputs.length === plan.operands.length ? plan.derive(...inputs) : undefined;
  }

  /** Gives each plan a new format. Returns whether any changed. */
  #round(plans: readonly (Open | Derived)[], adjust?: (plan: Open, before: Format, next: Format) => Format): boolean {
    let changed = false;
    for (const plan of plans) {
      const before = this.#formats.get(plan);
      const next = this.#evaluate(plan);
      if (!next) continue;
      const after = adjust && before && plan.kind === "open" ? adjust(plan, before, next) : next;
      changed ||= !before || !isSame(before, after);
      this.#formats.set(plan, after);
    }
    return changed;
  }

  #grow(plans: readonly (Open | Derived)[]): void {
    let rounds = 0;
    const grown = (plan: Open, before: Format, next: Format) => {
      const after = union(before, next);
      if (isSame(before, after)) return before;
      if (Math.max(after.point, widthFor(after.ends)) > mostBits) fail("format-diverges", plan.text);
      return rounds > exactRounds ? widened(before, after) : after;
    };
    while (this.#round(plans, grown)) rounds++;
  }

  #solve(plans: readonly (Open | Derived)[]): void {
    this.#grow(plans);
    for (const plan of plans) if (plan.kind === "open" && !this.#formats.has(plan)) this.#formats.set(plan, plan.seed);
    this.#grow(plans);
    // Widening and seeds overshoot, and each further round takes some of that back.
    for (let rounds = 0; rounds < exactRounds && this.#round(plans); ) rounds++;
    // Wherever that stopped, an operator's result must follow exactly from its operands.
    this.#round(plans.filter((plan) => plan.kind === "derived").sort((a, b) => a.depth - b.depth));
  }
}

const solver = perDesign(() => new Solver());

export function noteAssignment(target: Plan, source: Plan): void {
  if (target.kind === "open") solver().noteAssignment(target, source);
}

/** Builds hardware that depends on some formats: at once where they are known, and else in its place, later. */
export function withFormats(plans: readonly Plan[], build: (formats: Format[]) => void): void {
  if (plans.every((plan) => plan.kind === "known")) build(plans.map(({ format }) => format));
  else {
    // Deferred twice, so that what others have deferred, such as a tap's assignment, is noted first.
    defer(() =>
      defer(() => {
        solver().isReady = true;
        build(plans.map((plan) => solver().formatOf(plan)));
      }),
    );
  }
}

/** A plan's format in the design that holds an instance; `undefined` until it has been inferred. */
export function formatIn(plan: Plan, instance: Instance | undefined): Format | undefined {
  if (plan.kind === "known") return plan.format;
  return instance && solver(instance).isReady ? solver(instance).formatOf(plan) : undefined;
}
