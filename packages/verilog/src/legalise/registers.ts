// Registers: their declarations, first values and `always` blocks. Neighbours that change under the same condition
// share a block.

import { mux, type Register, reference } from "@hdl/ir";
import { constant, type Net, part, same, type Value } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import { branch, branchAlike, type Step, sequence, set } from "../syntax/steps.js";
import { decide } from "./decisions.js";
import type { Layout } from "./layout.js";
import type { Scope } from "./scope.js";
import { isActive, type Timing, type Trigger } from "./timing.js";
import { attributesOf } from "./user-text.js";
import { wholeOf } from "./values.js";

/** Yosys takes time that grows with the square of a block's size. */
const mostRegistersInBlock = 32;

interface Block {
  readonly first: Register;
  readonly clock: Trigger;
  readonly reset: Trigger | undefined;
  readonly temporaries: Item[];
  /** What an asynchronous reset does, and what the clock does. */
  readonly onReset: Step[];
  onClock: readonly Step[];
  registers: number;
}

export function addRegisters(scope: Scope, timing: Timing, layout: Layout): void {
  const blocks: Block[] = [];
  const earlyResets = new Map<Trigger, Step[]>();
  for (const register of scope.signals.module.body) {
    if (register.kind !== "register") continue;
    const { block, start, resetValue } = blockOf(scope, timing, layout, register);
    if (resetValue && !same(resetValue, start)) {
      if (!earlyResets.has(block.reset!)) earlyResets.set(block.reset!, []);
      earlyResets.get(block.reset!)!.push(block.onReset[0]!);
    }
    if (blocks.length === 0 || !absorb(blocks.at(-1)!, block)) blocks.push(block);
  }
  for (const block of blocks) layout.logic.push(itemsOf(timing, block));
  for (const [reset, steps] of earlyResets) {
    scope.hasSharedState = true;
    layout.simulation.push([
      { kind: "comment", text: "A reset that is active from the start has no edge." },
      {
        kind: "always",
        trigger: [{ net: timing.started(), rising: true }, reset],
        body: branch(isActive(reset), steps),
      },
    ]);
  }
}

function blockOf(scope: Scope, timing: Timing, layout: Layout, register: Register) {
  const { name, type, location, powerOn } = register;
  const signal = scope.signals.named(name);
  const net = scope.netOf(signal);
  layout.declarations.push({
    kind: "declare",
    storage: "reg",
    net,
    location,
    attributes: attributesOf(register, scope.reporter),
  });
  const start = scope.labelled(constant(powerOn ?? 0n, net.width), type);
  if (powerOn === undefined) layout.clearing.push(set(part(net), "=", start));
  else layout.powerOn.push({ kind: "initial", body: [set(part(net), "=", start)] });

  const temporaries: Item[] = [];
  return scope.within({ name, location, synthesised: true }, temporaries, () => {
    const clock = timing.trigger(register.clock);
    let next = signal.value ?? reference(name, type);
    let reset: Trigger | undefined;
    let resetValue: Value | undefined;
    if (register.reset?.signal.type.kind === "asyncReset") {
      reset = distinct(scope, timing.trigger(register.reset.signal), clock.net);
      resetValue = scope.labelled(wholeOf(scope, register.reset.value), type);
    } else if (register.reset) next = mux(register.reset.signal, register.reset.value, next);
    const onReset = resetValue ? [set(part(net), "<=", resetValue)] : [];
    let onClock = decide(scope, next, { net, type, low: 0, register: signal });
    // Without a driver, a register would draw warnings and be X in synthesis.
    if (onClock.length === 0 && !reset) onClock = [set(part(net), "<=", part(net))];
    const block: Block = { first: register, clock, reset, temporaries, onReset, onClock, registers: 1 };
    return { block, start, resetValue };
  });
}

/** Synthesis tells a block's clock from its reset by their names. */
function distinct(scope: Scope, reset: Trigger, clock: Net): Trigger {
  return reset.net === clock ? { ...reset, net: scope.temporary(1, part(clock)) } : reset;
}

/** Moves a register's block into the one before, if the two read better as one. */
function absorb(block: Block, next: Block): boolean {
  if (block.clock !== next.clock || block.reset !== next.reset || block.registers >= mostRegistersInBlock) return false;
  const last = block.onClock.at(-1);
  const first = next.onClock[0];
  const related =
    block.reset || (last && first && ((last.kind === "set" && first.kind === "set") || branchAlike(last, first)));
  if (!related) return false;
  block.onClock = sequence(block.onClock, next.onClock);
  for (const item of next.temporaries) block.temporaries.push(item);
  block.onReset.push(...next.onReset);
  block.registers++;
  return true;
}

function itemsOf(timing: Timing, { first, clock, reset, temporaries, onReset, onClock }: Block): Item[] {
  const block = timing.clocked(clock, onClock, reset && { edge: reset, steps: onReset });
  return [...temporaries, { ...block, location: first.location }];
}
