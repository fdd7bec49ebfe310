// Puts functions together into the bytes of a WebAssembly module.

import type { Assembler } from "./assembler.js";
import { Bytes } from "./bytes.js";
import { Instruction, i32 } from "./instructions.js";

/** The functions that the host gives the compiled code. */
export interface Host {
  /** Handles the events in the queue. */
  report(): void;
  /** Brings the outputs of black boxes up to date. Gives 1 if any changed. */
  updateModels(): number;
  /** Throws, because the circuit goes on changing with no end. */
  unsettled(): void;
  /** The low (0) or high (1) half of a word of a memory that the host keeps. */
  readHalf(memory: number, address: number, half: number): number;
  /** Sets a word of such a memory. */
  writeWord(memory: number, address: number, low: number, high: number): void;
}

/** How many 32-bit parameters and results each host function has. */
const hostSignatures: Record<keyof Host, readonly [number, number]> = {
  report: [0, 0],
  updateModels: [0, 1],
  unsettled: [0, 0],
  readHalf: [3, 1],
  writeWord: [4, 0],
};

const hostNames = Object.keys(hostSignatures) as (keyof Host)[];
const mostParameters = 4;

/** The number by which the code calls a host function. */
export function hostFunction(name: keyof Host): number {
  return hostNames.indexOf(name);
}

enum Section {
  Custom = 0,
  Types = 1,
  Imports = 2,
  Functions = 3,
  Memories = 5,
  Exports = 7,
  Code = 10,
}

const pageBytes = 65536;

export class ModuleWriter {
  private readonly signatures = new Bytes();
  private readonly bodies = new Bytes();
  private readonly exports = new Bytes().name("memory").byte(0x02).byte(0);
  private readonly hints = new Bytes();
  private functionCount = 0;
  private exportCount = 1;

  /** Adds a function with no result, and gives the number by which it is called. */
  add({ code, locals, parameters, hints }: Assembler, exportedAs?: string): number {
    const header = new Bytes().unsigned(locals.length);
    for (const type of locals) header.byte(1).byte(type);
    this.bodies.unsigned(header.length + code.length + 1);
    this.bodies.append(header).append(code).byte(Instruction.End);
    this.signatures.byte(parameters * 2);
    const index = hostNames.length + this.functionCount++;
    this.hints.unsigned(index).unsigned(hints.length);
    for (const at of hints)
      this.hints
        .unsigned(header.length + at)
        .byte(1)
        .byte(0);
    if (exportedAs) {
      this.exports.name(exportedAs).byte(0x00).unsigned(index);
      this.exportCount++;
    }
    return index;
  }

  /** The module. It imports `Host` as `host`, and exports a memory of a fixed size as `memory`. */
  finish(memoryBytes: number): Uint8Array<ArrayBuffer> {
    const module = new Bytes();
    for (const byte of [0x00, 0x61, 0x73, 0x6d, 1, 0, 0, 0]) module.byte(byte);
    const section = (id: Section, count: number, items: Bytes) => {
      const prefix = new Bytes().unsigned(count);
      module.byte(id).unsigned(prefix.length + items.length);
      module.append(prefix).append(items);
    };

    // A signature's number is twice its parameters plus its results.
    const types = new Bytes();
    const typeCount = (mostParameters + 1) * 2;
    for (let type = 0; type < typeCount; type++) {
      types.byte(0x60);
      for (const count of [type >> 1, type & 1]) {
        types.byte(count);
        for (let i = 0; i < count; i++) types.byte(i32.type);
      }
    }
    section(Section.Types, typeCount, types);
    const imports = new Bytes();
    for (const name of hostNames) {
      const [parameters, results] = hostSignatures[name];
      imports.name("host").name(name).byte(0x00);
      imports.byte(parameters * 2 + results);
    }
    section(Section.Imports, hostNames.length, imports);
    section(Section.Functions, this.functionCount, this.signatures);
    const pages = Math.ceil(memoryBytes / pageBytes);
    section(Section.Memories, 1, new Bytes().byte(0x01).unsigned(pages).unsigned(pages));
    section(Section.Exports, this.exportCount, this.exports);
    // An engine that does not know this section skips it.
    const hints = new Bytes().name("metadata.code.branch_hint").unsigned(this.functionCount).append(this.hints);
    module.byte(Section.Custom).unsigned(hints.length).append(hints);
    section(Section.Code, this.functionCount, this.bodies);
    return module.view();
  }
}
