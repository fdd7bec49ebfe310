// Prints, stops and assertions, which only simulation sees. Those of one clock share a block and act in the order
// written. A stop only raises a flag, so that the rest of the design prints at that edge before the simulation ends.

import type { MessagePart, Print, Statement, Stop, Verification } from "@hdl/ir";
import { sourceLine } from "../source-line.js";
import { arithmetic, both, constant, type Net, not, part, type Value } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import { branch, ifIcarus, type Step, sequence, set } from "../syntax/steps.js";
import type { Layout } from "./layout.js";
import { writeSteps } from "./messages.js";
import type { Scope } from "./scope.js";
import type { Timing, Trigger } from "./timing.js";
import { operandOf, wholeOf } from "./values.js";

type Effect = Print | Stop | Verification;

type Ending = "finished" | "failed";

interface Block {
  readonly items: Item[];
  readonly steps: Step[];
  readonly flags: Partial<Record<Ending, Net>>;
}

/** How many clocks, each divided from the one before, an ending waits for. */
const longestClockChain = 64;

const longestJoin = 64;

const task = (call: string): Step => ({ kind: "task", call });

/** Verilog-2005 has no exit status, so each simulator is asked in its own way. */
const exitWithFailure: Step = {
  kind: "conditional",
  branches: [
    { macro: "VERILATOR", body: [task("$stop")] },
    { macro: "__ICARUS__", body: [task("$finish_and_return(1)")] },
  ],
  otherwise: [task("$fatal")],
};

export function isEffect(statement: Statement): statement is Effect {
  return "enable" in statement && statement.kind !== "cover";
}

/** Icarus ends a run at once, so where derived clocks print, an ending waits for them. */
export function addEffects(scope: Scope, timing: Timing, layout: Layout, waitsForDerivedClocks: boolean): void {
  const blocks = new Map<Trigger, Block>();
  // Temporaries come before all blocks, since a clock's wire may serve several.
  const items: Item[] = [];
  for (const effect of scope.signals.module.body.filter(isEffect)) {
    scope.within({ name: effect.kind, location: effect.location, synthesised: false }, items, () => {
      const clock = timing.trigger(effect.clock);
      if (!blocks.has(clock)) blocks.set(clock, { items: [], steps: [], flags: {} });
      const block = blocks.get(clock)!;
      const raise = (ending: Ending) => set(part(flagOf(scope, block, ending)), "<=", constant(1n, 1));
      append(block.steps, stepsOf(scope, effect, raise));
    });
  }
  layout.simulation.push(items);
  let tick: Net | undefined;
  const ending = (exit: Step): Step[] => {
    if (!waitsForDerivedClocks) return [exit];
    if (!tick) {
      tick = scope.newNet("tick", 1);
      items.push({ kind: "declare", storage: "reg", net: tick });
    }
    return [ifIcarus([{ kind: "linger", net: tick, rounds: longestClockChain }]), exit];
  };
  const failures: Value[] = [];
  for (const [clock, { items, steps, flags }] of blocks) {
    if (steps.length === 0) continue;
    items.push(scope.within({ name: "", synthesised: false }, items, () => timing.clocked(clock, steps)));
    if (flags.failed) failures.push(part(flags.failed));
    if (flags.finished) {
      items.push({ kind: "always", trigger: [{ net: flags.finished, rising: true }], body: ending(task("$finish")) });
    }
    layout.simulation.push(items);
  }
  if (failures.length === 0) return;
  const failed = failures.reduce((a, b) => arithmetic("|", a, b));
  layout.simulation.push([{ kind: "always", trigger: "*", body: branch(failed, ending(exitWithFailure)) }]);
}

/** Adds steps, under the last `if` where they share its test. Joining copies that `if`, so a long one is left alone. */
function append(steps: Step[], added: readonly Step[]): void {
  const last = steps.at(-1);
  const isShort = last?.kind === "if" && last.whenTrue.length + last.whenFalse.length < longestJoin;
  for (const step of sequence(isShort ? steps.splice(-1) : [], added)) steps.push(step);
}

function flagOf(scope: Scope, { items, flags }: Block, ending: Ending): Net {
  let net = flags[ending];
  if (!net) {
    net = flags[ending] = scope.newNet(ending, 1);
    items.push(
      { kind: "declare", storage: "reg", net },
      { kind: "initial", body: [set(part(net), "=", constant(0n, 1))] },
    );
  }
  return net;
}

function stepsOf(scope: Scope, effect: Effect, raise: (ending: Ending) => Step): readonly Step[] {
  const checks = effect.kind === "assert" || effect.kind === "assume";
  const test = checks
    ? both(operandOf(scope, effect.enable), not(operandOf(scope, effect.predicate)))
    : wholeOf(scope, effect.enable);
  if (test.kind === "constant" && test.value === 0n) return [];
  if (effect.kind === "print") return branch(test, writeSteps(scope, "output", effect.message));
  if (effect.kind === "stop" && effect.code === 0) return branch(test, [raise("finished")]);
  return branch(test, [...writeSteps(scope, "error", failureMessage(effect)), raise("failed")]);
}

function failureMessage(effect: Stop | Verification): MessagePart[] {
  const text = (text: string): MessagePart => ({ kind: "text", text });
  const place = effect.location ? `${sourceLine(effect.location)}: ` : "";
  const label = effect.label ? ` ${effect.label}` : "";
  if (effect.kind === "stop") return [text(`${place}stop${label} with code ${effect.code}\n`)];
  const { kind, message } = effect;
  const heading = `${place}${kind === "assert" ? "assertion" : "assumption"}${label} failed${message.length > 0 ? ": " : ""}`;
  const last = message.at(-1);
  return [text(heading), ...message, text(last?.kind === "text" && last.text.endsWith("\n") ? "" : "\n")];
}
