// The state of a circuit, in terms of its netlist, so that it carries from one compilation to another.

import type { FlatCircuit } from "../netlist/flatten.js";
import { Net, type Netlist } from "../netlist/netlist.js";
import { mix, randomBits, seededKey } from "../support/random.js";
import { limbWidth } from "../words/graph.js";
import type { Program } from "./program.js";
import type { WordArray } from "./word-arrays.js";

export interface State {
  readonly values: ReadonlyMap<number, bigint>;
  readonly memories: ReadonlyMap<number, readonly WordArray[]>;
  readonly counts: ReadonlyMap<number, readonly [number, number]>;
}

/** The bits of an invalid node, or the first ones of a register with no power-on value. */
export function undefinedBits(flat: FlatCircuit, seed: number | undefined, node: number): bigint {
  if (seed === undefined) return 0n;
  return randomBits(seededKey(seed, flat.nameOf(node)), flat.netlist.width(node));
}

/** Whether the circuit gives a register or memory its first value. */
export function hasFirstValue(netlist: Netlist, node: number): boolean {
  const { literals, memories } = netlist.attachments;
  const parameter = netlist.parameter(node);
  if (netlist.op(node) === Net.Memory) return memories[parameter]!.contents !== undefined;
  return parameter >= 0 && literals[parameter] !== 0n;
}

function startMemory(program: Program, flat: FlatCircuit, seed: number | undefined, node: number): void {
  const { netlist } = flat;
  const { depth, contents = [] } = netlist.attachments.memories[netlist.parameter(node)]!;
  const memory = program.memory(node);
  if (seed !== undefined) {
    const key = seededKey(seed, flat.nameOf(node));
    memory.limbs.forEach((limb, position) => {
      const width = limbWidth(netlist.width(node), position);
      const masks = [width, width - 32].map((bits) => (bits >= 32 ? -1 : (1 << Math.max(bits, 0)) - 1));
      limb.fill(depth, (address, half) => mix(mix(key, address), position * 2 + half) & masks[half]!);
    });
  }
  for (const { address, words } of contents) for (const [i, word] of words.entries()) memory.write(address + i, word);
}

/** Gives a new program's registers and memories their first values. */
export function startState(program: Program, flat: FlatCircuit, seed: number | undefined): void {
  const { netlist } = flat;
  for (const node of program.storage()) {
    if (netlist.op(node) === Net.Input) continue;
    if (netlist.op(node) === Net.Memory) startMemory(program, flat, seed, node);
    else {
      const powerOn = netlist.parameter(node) < 0 ? undefined : netlist.attachments.literals[netlist.parameter(node)];
      const bits = powerOn ?? undefinedBits(flat, seed, node);
      if (bits !== 0n) program.value(node)!.write(bits);
    }
  }
}

export function readState(program: Program, netlist: Netlist, covers: readonly number[]): State {
  const values = new Map<number, bigint>();
  const memories = new Map<number, WordArray[]>();
  for (const node of program.storage()) {
    if (netlist.op(node) !== Net.Memory) values.set(node, program.value(node)!.bits());
    else
      memories.set(
        node,
        program.memory(node).limbs.map((limb) => limb.clone()),
      );
  }
  const counts = new Map(
    covers.map((node) => [node, [program.count(node).low(), program.count(node).high()] as const]),
  );
  return { values, memories, counts };
}

/** A force that is newer than the state is not in it, and so ends. */
export function writeState(program: Program, netlist: Netlist, { values, memories, counts }: State): void {
  for (const node of program.storage()) {
    if (netlist.op(node) === Net.Memory) program.memory(node).assign(memories.get(node)!);
    else program.value(node)!.write(values.get(node) ?? 0n);
  }
  for (const [node, [low, high]] of counts) program.count(node).write(low, high);
}
