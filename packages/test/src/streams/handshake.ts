// The threads that drive and watch ready/valid ports. Each pokes first and reads only once the cycle has settled, so
// any number of them can share a design whose `ready` and `valid` depend on one another.

import type { Location } from "@hdl/core";
import type { Steps } from "../api/threads.js";
import { fail } from "../errors.js";
import type { Access } from "../signals/access.js";
import type { Leaf } from "../signals/leaf.js";
import { type Tree, wavePaths } from "../signals/tree.js";
import { settled } from "../time/scheduler.js";

export interface Handshake {
  readonly valid: Leaf;
  readonly ready: Leaf | undefined;
  readonly bits: Tree;
}

/** One end of a port, as a thread drives it. */
export interface End extends Handshake {
  readonly access: Access;
  /** Decides whether to idle in this cycle. */
  readonly stalls: () => boolean;
  readonly timeout: number;
  /** The test's line that started the thread. */
  readonly location: Location | undefined;
}

function failTimeout({ valid, ready, timeout, location }: End, what: string): never {
  return fail("test-timeout", [what, timeout], { location, paths: wavePaths([valid, ready]) });
}

/** Lowers a signal once some steps end or are cancelled. After a failure it stays as it was, for the waveform. */
function* thenLow(access: Access, leaf: Leaf | undefined, steps: Steps): Steps {
  let hasFailed = false;
  try {
    yield* steps;
  } catch (error) {
    hasFailed = true;
    throw error;
  } finally {
    if (leaf && !hasFailed) access.poke(leaf, false);
  }
}

function* offer(end: End, values: Iterable<unknown>): Steps {
  const { access, valid, ready, bits, stalls, timeout } = end;
  let sent = 0;
  for (const value of values) {
    while (stalls()) {
      access.poke(valid, false);
      yield;
    }
    access.poke(bits, value);
    access.poke(valid, true);
    for (let waited = 0; ready; waited++) {
      if (waited === timeout) failTimeout(end, `\`${bits.path}\` did not take value ${sent}`);
      yield settled;
      if (access.read(ready)) break;
      yield;
    }
    yield;
    sent++;
  }
}

function* accept<Item>(end: End, items: Iterable<Item>, take: (item: Item, position: number) => void): Steps {
  const { access, valid, ready, bits, stalls, timeout } = end;
  let taken = 0;
  for (const item of items) {
    for (let waited = 0, isDone = false; !isDone; ) {
      const isReady = !ready || !stalls();
      if (isReady && waited++ === timeout) failTimeout(end, `\`${bits.path}\` did not give value ${taken}`);
      if (ready) access.poke(ready, isReady);
      if (isReady) {
        yield settled;
        isDone = access.read(valid) === 1;
        if (isDone) take(item, taken++);
      }
      yield;
    }
  }
}

export function send(end: End, values: Iterable<unknown>): Steps {
  return thenLow(end.access, end.valid, offer(end, values));
}

/** Takes a transfer for each item, and calls `take` in its cycle. */
export function receive<Item>(end: End, items: Iterable<Item>, take: (item: Item, position: number) => void): Steps {
  return thenLow(end.access, end.ready, accept(end, items, take));
}

export function* monitor(access: Access, { valid, ready }: Handshake, onTransfer: () => void): Steps {
  for (;;) {
    yield settled;
    if (access.read(valid) && (!ready || access.read(ready))) onTransfer();
    yield;
  }
}
