import { knownWidth, type MemoryBase, type Type, uintType, wrapToType } from "@hdl/ir";
import { leavesOf, type Netlist, type Source, treeOf, type Words } from "./netlist.js";

interface PortSignals {
  readonly clock: Source;
  readonly address: Source;
  readonly enable: Source;
}

/** A memory's words, to which ports are added. Data is listed by ground part, in order of declaration. */
export class MemoryModel {
  private readonly parts: Words[];

  constructor(
    private readonly netlist: Netlist,
    private readonly memory: MemoryBase,
    path: string,
  ) {
    const addPart = (type: Type, partPath: string) => {
      const words = { type, depth: memory.depth, values: new Map() };
      netlist.memories.set(partPath, words);
      return words;
    };
    const tree = treeOf(memory.type, addPart, path);
    this.parts = leavesOf(tree);
    const fromLowestBit = (part: typeof tree): Words[] => {
      if (!(part instanceof Map)) return [part];
      const inner = [...part.values()];
      return (part.has(0) ? inner : inner.reverse()).flatMap(fromLowestBit);
    };
    let offset = 0n;
    for (const { type, values } of fromLowestBit(tree)) {
      for (const { address, words } of memory.contents ?? []) {
        for (const [i, word] of words.entries()) values.set(address + i, wrapToType(word >> offset, type));
      }
      offset += BigInt(knownWidth(type));
    }
  }

  reader({ clock, address, enable }: PortSignals, latency: number): Source[] {
    const at = (where: Source) =>
      this.parts.map(
        ({ values }): Source =>
          () =>
            values.get(Number(where())) ?? 0n,
      );
    if (latency === 0) return at(address);
    const register = (type: Type, input: Source) =>
      this.later(type, clock, this.netlist.delay(type, clock, input, enable), latency - 1);
    return this.memory.readUnderWrite === "old"
      ? at(address).map((word, i) => register(this.parts[i]!.type, word))
      : at(register(addressType, address));
  }

  /** Of two writers at one edge, the one added later wins. */
  writer({ clock, address, enable }: PortSignals, data: Source[], mask: Source[], latency: number): void {
    const where = this.later(addressType, clock, address, latency - 1);
    this.parts.forEach(({ type, values }, i) => {
      const writes = this.later(uintType(1), clock, () => enable() & mask[i]!(), latency - 1);
      const word = this.later(type, clock, data[i]!, latency - 1);
      const sample = () => {
        const [index, value] = [Number(where()), writes() ? word() : undefined];
        return () => {
          if (value !== undefined && index < this.memory.depth) values.set(index, value);
        };
      };
      this.netlist.processes.push({ clock, sample });
    });
  }

  private later(type: Type, clock: Source, input: Source, edges: number): Source {
    return edges === 0 ? input : this.later(type, clock, this.netlist.delay(type, clock, input), edges - 1);
  }
}

const addressType = uintType(32);
