// Memories, in the shapes from which synthesis infers RAM.

import { addressWidth, knownWidth, type Memory } from "@hdl/ir";
import { both, comparison, constant, element, isConstant, type Net, part } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import { branch, ifSynthesis, type Step, set } from "../syntax/steps.js";
import type { Layout } from "./layout.js";
import { type Ram, type Reader, ramOf, wordAt } from "./memory-ports.js";
import type { Scope } from "./scope.js";
import type { Timing, Trigger } from "./timing.js";
import { attributesOf } from "./user-text.js";

/** Yosys takes time that grows with the square of a block's size. */
const mostWordsInBlock = 64;

export function addMemory(scope: Scope, timing: Timing, layout: Layout, memory: Memory): void {
  const { name, depth, location } = memory;
  const array = scope.newNet(name, knownWidth(memory.type), true);
  const attributes = attributesOf(memory, scope.reporter);
  layout.declarations.push({ kind: "declare", storage: "reg", net: array, depth, location, attributes });
  const items: Item[] = [];
  scope.within({ name, location, synthesised: true }, items, () => {
    const ram = ramOf(scope, timing, memory, array);
    addWriters(scope, timing, ram);
    for (const reader of ram.readers) addReader(scope, timing, layout, ram, reader);
  });
  layout.logic.push(items);
  addContents(scope, layout, memory, array);
}

/** The writers of one clock share a block, so that the later one wins. */
function addWriters(scope: Scope, timing: Timing, { memory, array, writers }: Ram): void {
  const blocks = new Map<Trigger, Step[]>();
  for (const { clock, enable, address, data } of writers) {
    if (!blocks.has(clock)) blocks.set(clock, []);
    blocks.get(clock)!.push(...branch(enable, [set(element(array, address, array.width), "<=", data)]));
  }
  if (blocks.size > 1) scope.hasSharedState = true;
  for (const [clock, steps] of blocks) addClocked(scope, timing, clock, steps, memory);
}

function addClocked(scope: Scope, timing: Timing, clock: Trigger, steps: readonly Step[], { location }: Memory): void {
  if (steps.length > 0) scope.add({ ...timing.clocked(clock, steps), location });
}

function addReader(scope: Scope, timing: Timing, layout: Layout, ram: Ram, reader: Reader): void {
  const { memory, writers } = ram;
  const { name, address, data, clocked } = reader;
  // A held address starts at 0, so where it is never anything else there is nothing to hold.
  if (!clocked || (memory.readUnderWrite !== "old" && isConstant(address, 0n))) {
    scope.add({ kind: "assign", target: data, value: wordAt(ram, address), location: memory.location });
    return;
  }
  const { clock, enable } = clocked;
  const register = (suffix: string, width: number, cleared: boolean) => {
    const net = scope.newNet(`${name}_${suffix}`, width);
    scope.add({ kind: "declare", storage: "reg", net });
    if (cleared) layout.clearing.push(set(part(net), "=", constant(0n, width)));
    return part(net);
  };
  const holdAddress = () => {
    const held = register("held_addr", address.width, true);
    addClocked(scope, timing, clock, branch(enable, [set(held, "<=", address)]), memory);
    scope.add({ kind: "assign", target: data, value: wordAt(ram, held) });
  };
  const holdData = (seesWrites: boolean) => {
    const held = register("held_data", data.width, !seesWrites);
    const steps = [set(held, "<=", wordAt(ram, address))];
    for (const writer of seesWrites ? writers : []) {
      if (writer.clock !== clock || writer.name === name) continue;
      const collides = both(writer.enable, comparison("==", writer.address, address));
      steps.push(...branch(collides, [set(held, "<=", writer.data)]));
    }
    addClocked(scope, timing, clock, branch(enable, steps), memory);
    scope.add({ kind: "assign", target: data, value: part(held.net) });
  };
  if (memory.readUnderWrite === "old") holdData(false);
  else if (canFollowWord(ram, clock)) holdAddress();
  else {
    const owner = { name, synthesised: true };
    const [synthesis, simulation]: [Item[], Item[]] = [[], []];
    scope.within(owner, synthesis, () => holdData(true));
    scope.within(owner, simulation, holdAddress);
    scope.add(ifSynthesis(synthesis, simulation));
  }
}

/**
 * Whether a block RAM's output can go on following the last word read. With writes on another clock, or with both of
 * its ports writing, it can only hold the last data; FIRRTL leaves the difference undefined.
 */
function canFollowWord({ memory, writers }: Ram, clock: Trigger): boolean {
  const trueDualPort = memory.readWriters.length > 0 && writers.length > 1;
  return !trueDualPort && writers.every((writer) => writer.clock === clock);
}

/** Given words are power-on values. The gaps between them are cleared in simulation alone, so the two never race. */
function addContents(scope: Scope, layout: Layout, { depth, contents = [] }: Memory, array: Net): void {
  const words = new Map<number, bigint>();
  for (const { address, words: given } of contents)
    for (const [i, word] of given.entries()) words.set(address + i, word);
  const width = addressWidth(depth);
  const clear = (from: number, to: number) => {
    if (from >= to) return;
    const counter = layout.counter(scope);
    const body = set(element(array, part(counter, 0, width), array.width), "=", constant(0n, array.width));
    layout.clearing.push({ kind: "for", counter, from, to, body });
  };
  let block: Step[] = [];
  let next = 0;
  for (const address of Float64Array.from(words.keys()).sort()) {
    clear(next, address);
    next = address + 1;
    if (block.length === mostWordsInBlock) block = [];
    if (block.length === 0) layout.powerOn.push({ kind: "initial", body: block });
    const target = element(array, constant(BigInt(address), width), array.width);
    block.push(set(target, "=", constant(words.get(address)!, array.width)));
  }
  clear(next, depth);
}
