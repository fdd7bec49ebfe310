// Writes the code that stores a group's results and tells other groups of those that changed.

import type { Notice } from "../schedule/schedule.js";
import type { Audience } from "./audiences.js";
import { type IntegerInstructions, i32 } from "./instructions.js";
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

function needsBranch(notices: readonly Notice[]): boolean {
  return notices.reduce((count, { wake, flip }) => count + (wake ? 1 : 0) + (flip ? 1 : 0), 0) > mostUnbranchedChanges;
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
    const type = values.typeOf(node);
    const [address, bytes] = [layout.address[node]!, layout.bytes[node]!];
    const store = () => a.int(0).get(next).store(type, bytes, address);
    if (audience.notices.length === 0) {
      store();
      return;
    }
    (previous < 0 ? a.read(address, type, bytes) : a.get(previous)).get(next);
    if (audience.size > 1) {
      a.op(type.xor);
      this.noteDifference(audience, type);
      store();
      if (audience.stored === audience.size) this.announce(audience);
    } else if (needsBranch(audience.notices)) {
      a.op(type.ne).if();
      store();
      this.send(audience.notices);
      a.end();
    } else {
      const changed = values.temporary(i32);
      a.op(audience.width === 1 ? i32.xor : type.ne).set(changed);
      store();
      this.gather(audience.notices, changed);
    }
  }

  /** Adds the bits on the stack to those that have changed for an audience. */
  noteDifference(audience: Audience, type: IntegerInstructions): void {
    const a = this.values.convert(type, audience.type);
    if (audience.stored++ === 0) audience.difference = this.values.temporary(audience.type);
    else a.get(audience.difference).op(audience.type.or);
    a.set(audience.difference);
  }

  /** Sends an audience's notices if any bit has changed. */
  announce({ notices, difference, type, width }: Audience): void {
    const { a } = this.values;
    a.get(difference);
    if (width > 1) a.int(0, type).op(type.ne);
    if (needsBranch(notices)) {
      a.if();
      this.send(notices);
      a.end();
      return;
    }
    const changed = this.values.temporary(i32);
    a.set(changed);
    this.gather(notices, changed);
  }

  /** Writes out what has been gathered. */
  flush(): void {
    const { a } = this.values;
    for (const [address, { local, opcode }] of this.gathered) {
      a.int(0).read(address).get(local).op(opcode).store(i32, 4, address);
    }
    this.gathered.clear();
  }

  /** Sends notices if the local `changed` is 1, with no branch and with one store for each word in all the group. */
  private gather(notices: readonly Notice[], changed: number): void {
    const { values } = this;
    const { a } = values;
    this.forEachChange(notices, (bits, opcode, own, address) => {
      const known = own >= 0 ? own : this.gathered.get(address)?.local;
      const local = known ?? values.temporary(i32);
      a.get(changed).int(bits).op(i32.mul);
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
