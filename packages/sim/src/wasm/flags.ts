// Writes the code that stores a group's results and tells other groups of those that changed.

import type { Notice } from "../schedule/schedule.js";
import { type IntegerInstructions, i32, i64 } from "./instructions.js";
import type { Layout } from "./layout.js";
import type { ValueWriter } from "./values.js";

/** A branch may be mispredicted, so it is used only to skip more changes of flags than this. */
const mostUnbranchedChanges = 2;

/** A word of flags that a function keeps in locals while it runs. */
export interface OwnFlags {
  readonly word: number;
  readonly dirty: number;
  readonly enabled: number;
}

/** The results of one group that send the same notices, and so share one test. */
export class Audience {
  size = 0;
  stored = 0;
  /** The widest of them. */
  width = 0;
  /** The local with the bits that have changed in those stored so far. */
  difference = -1;

  constructor(readonly notices: readonly Notice[]) {}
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

  /** Stores a node's new value from a local. Its audience hears of any change once all of it has been stored. */
  update(node: number, next: number, audience: Audience, previous = -1): void {
    const { layout, values } = this;
    const { a } = values;
    const { notices } = audience;
    const type = values.typeOf(node);
    const [address, bytes] = [layout.address[node]!, layout.bytes[node]!];
    const both = () => (previous < 0 ? a.read(address, type, bytes) : a.get(previous)).get(next);
    const store = () => a.int(0).get(next).store(type, bytes, address);
    const changes = notices.reduce((count, { wake, flip }) => count + (wake ? 1 : 0) + (flip ? 1 : 0), 0);
    if (changes === 0) {
      store();
      return;
    }
    const branches = changes > mostUnbranchedChanges;
    if (audience.size === 1 && branches) {
      both().op(type.ne).if();
      store();
      this.send(notices);
      a.end();
      return;
    }
    const wide = audience.width > 32 && audience.size > 1 ? i64 : i32;
    both().op(audience.size === 1 && audience.width > 1 ? type.ne : type.xor);
    if (audience.size > 1) values.convert(type, wide);
    if (audience.stored++ === 0) audience.difference = values.temporary(wide);
    else a.get(audience.difference).op(wide.or);
    a.set(audience.difference);
    store();
    if (audience.stored < audience.size) return;
    if (branches) {
      this.pushChanged(audience, wide).if();
      this.send(notices);
      a.end();
    } else this.gather(audience, wide);
  }

  /** Writes out what `update` has gathered. */
  flush(): void {
    const { a } = this.values;
    for (const [address, { local, opcode }] of this.gathered) {
      a.int(0).read(address).get(local).op(opcode).store(i32, 4, address);
    }
    this.gathered.clear();
  }

  private pushChanged({ difference, size, width }: Audience, type: IntegerInstructions) {
    const { a } = this.values;
    a.get(difference);
    return size === 1 || width === 1 ? a : a.int(0, type).op(type.ne);
  }

  private gather(audience: Audience, type: IntegerInstructions): void {
    const { values } = this;
    this.forEachChange(audience.notices, (bits, opcode, own, address) => {
      const known = own >= 0 ? own : this.gathered.get(address)?.local;
      const local = known ?? values.temporary(i32);
      const a = this.pushChanged(audience, type).int(bits).op(i32.mul);
      if (known === undefined) this.gathered.set(address, { local, opcode });
      else a.get(local).op(opcode);
      a.set(local);
    });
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
