// Writes the code that tells groups of a change.

import type { Notice } from "../schedule/schedule.js";
import { tuning } from "../schedule/tuning.js";
import { type IntegerInstructions, i32 } from "./instructions.js";
import type { Layout } from "./layout.js";
import type { ValueWriter } from "./values.js";

/** A word of flags that a function keeps in locals while it runs. */
export interface OwnFlags {
  readonly word: number;
  readonly dirty: number;
  readonly enabled: number;
}

export class FlagWriter {
  own: OwnFlags | undefined;
  /** For the address of each word of flags, the local in which the current group gathers its changes. */
  private readonly gathered = new Map<number, { local: number; opcode: number }>();

  constructor(
    private readonly layout: Layout,
    private readonly values: ValueWriter,
  ) {}

  /** Sends notices, whatever has happened. */
  send(notices: readonly Notice[]): void {
    const { a } = this.values;
    this.forEachChange(notices, (bits, opcode, local, address) => {
      if (local >= 0) a.get(local).int(bits).op(opcode).set(local);
      else a.int(0).read(address).int(bits).op(opcode).store(i32, 4, address);
    });
  }

  /**
   * Stores the value in the local `next` at an address, and sends notices if it differs from that in `previous`.
   * A branch may be mispredicted, so it is used only to skip many notices.
   */
  update(node: number, previous: number, next: number, notices: readonly Notice[], isBit: boolean): void {
    const { layout, values } = this;
    const { a } = values;
    const type: IntegerInstructions = values.typeOf(node);
    const store = () => a.int(0).get(next).store(type, layout.bytes[node]!, layout.address[node]!);
    const changes = notices.reduce((count, { wake, flip }) => count + (wake ? 1 : 0) + (flip ? 1 : 0), 0);
    if (changes > tuning.branchWords) {
      a.get(previous).get(next).op(type.ne).if();
      store();
      this.send(notices);
      a.end();
      return;
    }
    store();
    if (changes === 0) return;
    const changed = values.temporary(i32);
    a.int(0).get(previous).get(next);
    a.op(isBit ? i32.xor : type.ne)
      .op(i32.sub)
      .set(changed);
    this.forEachChange(notices, (bits, opcode, own, address) => {
      const known = own >= 0 ? own : this.gathered.get(address)?.local;
      const local = known ?? values.temporary(i32);
      a.get(changed).int(bits).op(i32.and);
      if (known === undefined) this.gathered.set(address, { local, opcode });
      else a.get(local).op(opcode);
      a.set(local);
    });
  }

  /** Writes out what `update` has gathered. */
  flush(): void {
    const { a } = this.values;
    for (const [address, { local, opcode }] of this.gathered) {
      a.int(0).read(address).get(local).op(opcode).store(i32, 4, address);
    }
    this.gathered.clear();
  }

  private forEachChange(
    notices: readonly Notice[],
    change: (bits: number, opcode: number, local: number, address: number) => void,
  ): void {
    const { layout, own } = this;
    for (const { word, wake, flip } of notices) {
      if (wake) change(wake, i32.or, word === own?.word ? own.dirty : -1, layout.dirty(word));
      if (flip) change(flip, i32.xor, word === own?.word ? own.enabled : -1, layout.enabled(word));
    }
  }
}
