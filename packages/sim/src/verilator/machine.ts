// A Verilator model, as the simulator sees it. It is evaluated after every write, so every read is current.

import { knownWidth } from "@hdl/ir";
import type { Machine, MemoryAccess, SignalAccess } from "../api/engine.js";
import type { CoverCount } from "../api/outcomes.js";
import type { MemoryInfo, SignalInfo, Watcher } from "../api/signals.js";
import { fail } from "../errors.js";
import { joinPath } from "../support/names.js";
import { mix, randomBits, seededKey } from "../support/random.js";
import type { NativeModel } from "./bridge.js";
import type { Events } from "./events.js";
import type { Scope } from "./scopes.js";
import type { Variable } from "./variable.js";

const mostModelRounds = 1000;

/** Fills an instance's undefined state by the rule that the WebAssembly engine follows. */
function fillUndefined(scope: Scope, seed: number): void {
  const { module, path } = scope.instance;
  for (const { name, width, key, inReset } of scope.hooks.undefined) {
    if (inReset && scope.variable(inReset, 1).read()) continue;
    scope.variable(name, width).write(randomBits(seededKey(seed, joinPath(path, key)), width));
  }
  for (const memory of module.kind === "module" ? module.body : []) {
    if (memory.kind !== "memory") continue;
    const [width, key] = [knownWidth(memory.type), seededKey(seed, joinPath(path, memory.name))];
    const words = scope.variable(memory.name, width);
    const given = new Set(memory.contents?.flatMap(({ address, words }) => words.map((_, i) => address + i)));
    for (let address = 0; address < memory.depth; address++) {
      if (!given.has(address)) words.word(address).write(randomBits(mix(key, address), width));
    }
  }
}

export class VerilatorMachine implements Machine {
  cycle = 0;
  readonly #scopes: ReadonlyMap<string, Scope>;
  #clocking: { clocks: readonly SignalInfo[]; variables: Variable[]; offsets: Uint8Array } | undefined;
  #isBatching = false;
  #isStale = false;
  #isClosed = false;
  #hasHalted = false;
  #isInCallback = false;

  constructor(
    private readonly native: NativeModel,
    scopes: readonly Scope[],
    private readonly events: Events,
    seed: number | undefined,
  ) {
    this.#scopes = new Map(scopes.map((scope) => [scope.instance.path, scope]));
    // The first evaluation clears all state, so the seed comes after it. A register that serves as a clock may then
    // rise and disturb others, so they are filled twice.
    for (let round = 0; seed !== undefined && round < 2; round++) {
      this.#call(() => native.evaluate());
      if (round > 0) native.takeOutput();
      else this.#drain();
      for (const scope of scopes) fillUndefined(scope, seed);
    }
    this.#evaluate();
  }

  signal(info: SignalInfo): SignalAccess {
    const { loweredName: name, width, kind } = info;
    const scope = this.#scopeOf(info);
    const [own, seen] = [scope.variable(name, width), scope.seen(name, width)];
    const override = scope.hooks.overrides.get(name);
    const active = override && scope.variable(override.active, 1);
    const isInput = kind === "input" && info.scope.length === 0;
    // Such a signal is current with no evaluation, which would cut a batch of writes in two.
    const isPlainInput = () => isInput && !active?.read();
    return {
      read: () => (this.#isStale && isPlainInput() ? own.read() : this.#read(seen)),
      write: (bits) => this.#write(own, bits),
      force: (bits) => {
        this.#checkIdle();
        if (!override && bits === undefined) return;
        if (!override || !active)
          fail("verilator-failed", undefined, `forcing \`${info.path}\``, "it is a temporary or an Analog");
        const value = scope.variable(override.value, width);
        if (bits !== undefined) value.write(bits);
        else if (kind === "register" && active.read()) own.write(value.read());
        this.#write(active, Number(bits !== undefined));
      },
    };
  }

  memory(info: MemoryInfo): MemoryAccess {
    const words = this.#scopeOf(info).variable(info.loweredName, info.width);
    return {
      read: (address) => BigInt(this.#read(words.word(address))),
      write: (address, bits) => this.#write(words.word(address), bits),
    };
  }

  step(cycles: number, clocks: readonly SignalInfo[], onEdge?: () => void): void {
    this.#checkIdle();
    const { variables, offsets } = this.#clockingOf(clocks);
    this.#hasHalted = false;
    // A clock that was poked high must fall before it can rise.
    if (variables.some((clock) => clock.read())) {
      for (const clock of variables) clock.write(0);
      this.#evaluate();
    }
    const first = this.cycle;
    for (let edges = 0; edges < 2 * cycles && !(this.#hasHalted && edges % 2 === 0); ) {
      const most = onEdge || this.#hasHalted || this.events.hasModels ? 1 : 2 * cycles - edges;
      edges += this.#call(() => this.native.toggle(most, 1 - (edges % 2), offsets));
      this.cycle = first + Math.floor((edges - 1) / 2);
      this.#drain();
      if (this.#updateModels()) this.#evaluate();
      this.cycle = first + Math.floor(edges / 2);
      onEdge?.();
    }
  }

  together(writes: () => void): void {
    const outer = this.#isBatching;
    this.#isBatching = true;
    try {
      writes();
    } finally {
      this.#isBatching = outer;
    }
    if (!outer && this.#isStale) this.#evaluate();
  }

  watch(signals: readonly SignalInfo[]): Watcher {
    this.#checkIdle();
    const variables = signals.map((info) => this.#scopeOf(info).seen(info.loweredName, info.width));
    const last: (number | bigint)[] = [];
    const changes = () => {
      const changed: number[] = [];
      for (const [position, variable] of variables.entries()) {
        const bits = this.#read(variable);
        if (bits !== last[position]) changed.push(position);
        last[position] = bits;
      }
      return changed;
    };
    return { changes, bits: (position) => last[position]! };
  }

  covers(): readonly CoverCount[] {
    return this.events.covers();
  }

  save(): () => void {
    this.#checkIdle();
    if (this.#isStale) this.#evaluate();
    const [{ cycle }, saved, restoreEvents] = [this, this.#call(() => this.native.save()), this.events.save()];
    return () => {
      this.#checkIdle();
      this.#call(() => this.native.restore(saved));
      restoreEvents();
      this.cycle = cycle;
    };
  }

  close(): void {
    if (this.#isClosed) return;
    this.#isClosed = true;
    this.#call(() => this.native.finish());
    this.#drain();
  }

  #scopeOf({ scope }: SignalInfo | MemoryInfo): Scope {
    return this.#scopes.get(scope.join("."))!;
  }

  #clockingOf(clocks: readonly SignalInfo[]) {
    if (this.#clocking?.clocks !== clocks) {
      const variables = clocks.map((clock) => this.#scopeOf(clock).variable(clock.loweredName, 1));
      this.#clocking = {
        clocks,
        variables,
        offsets: new Uint8Array(Uint32Array.from(variables, ({ offset }) => offset).buffer),
      };
    }
    return this.#clocking;
  }

  #read(variable: Variable): number | bigint {
    if (this.#isStale) this.#evaluate();
    return variable.read();
  }

  #write(variable: Variable, bits: number | bigint): void {
    this.#checkIdle();
    variable.write(bits);
    this.#isStale = true;
    if (!this.#isBatching) this.#evaluate();
  }

  #evaluate(): void {
    this.#isStale = false;
    for (let round = 0; round === 0 || this.#updateModels(); round++) {
      if (round === mostModelRounds) fail("unsettled", undefined, "the outputs of its black boxes keep changing");
      if (this.#call(() => this.native.evaluate()) > 0) this.#drain();
    }
  }

  #drain(): void {
    const output = this.native.takeOutput();
    if (output && this.#callBack(() => this.events.handle(output, this.cycle))) this.#hasHalted = true;
  }

  #updateModels(): boolean {
    return this.events.hasModels && this.#callBack(() => this.events.updateModels());
  }

  #callBack(callback: () => boolean): boolean {
    this.#isInCallback = true;
    try {
      return callback();
    } finally {
      this.#isInCallback = false;
    }
  }

  #checkIdle(): void {
    if (this.#isInCallback) fail("call-in-callback", undefined);
  }

  #call<T>(method: () => T): T {
    try {
      return method();
    } catch (error) {
      return fail("verilator-failed", undefined, "the simulation", (error as Error).message);
    }
  }
}
