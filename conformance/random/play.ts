import { type Action, observation, printed, type Trace } from "./test-case.js";

/** A running circuit: the part of the simulator's interface that the reference interpreter has too. */
export interface Device<Snapshot> {
  signal(path: string): { peek(): bigint; poke(value: bigint): void; force(value: bigint): void; release(): void };
  memory(path: string): { peek(address: number): bigint; poke(address: number, value: bigint): void };
  step(cycles: number, clocks: readonly string[]): unknown;
  save(): Snapshot;
  restore(snapshot: Snapshot): void;
  watch?(paths: readonly string[]): unknown;
  close?(): void;
}

/** Starts a device, carries out actions on it, and gives what they saw. */
export function play<Snapshot>(
  start: (onPrint: (text: string) => void) => Device<Snapshot>,
  actions: readonly Action[],
): Trace {
  const trace: Trace = new Map();
  let text = "";
  let steps = 0;
  let snapshot: Snapshot | undefined;
  const device = start((more) => {
    text += more;
  });
  const record = (path: string, value: bigint) => {
    let key = observation(path, steps);
    while (trace.has(key)) key += ", again";
    trace.set(key, value);
  };
  for (const action of actions) {
    switch (action.kind) {
      case "poke":
      case "force":
        device.signal(action.path)[action.kind](action.value);
        break;
      case "release":
        device.signal(action.path).release();
        break;
      case "watch":
        device.watch?.([action.path]);
        break;
      case "peek":
        record(action.path, device.signal(action.path).peek());
        break;
      case "pokeWord":
        device.memory(action.path).poke(action.address, action.value);
        break;
      case "peekWord":
        record(`word ${action.address} of ${action.path}`, device.memory(action.path).peek(action.address));
        break;
      case "step":
        device.step(action.cycles, action.clocks);
        steps++;
        break;
      case "save":
        snapshot = device.save();
        break;
      case "restore":
        if (snapshot) device.restore(snapshot);
    }
  }
  device.close?.();
  return trace.set(printed, text);
}
