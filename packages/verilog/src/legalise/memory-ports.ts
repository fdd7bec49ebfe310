// Reads the fields of a memory's ports as Verilog values.

import { annotationNames, hasAnnotation, type Memory } from "@hdl/ir";
import { both, choice, comparison, constant, element, type Net, not, type Value } from "../syntax/expressions.js";
import type { Scope } from "./scope.js";
import type { Signal } from "./signals.js";
import type { Timing, Trigger } from "./timing.js";
import { inputOf } from "./values.js";

export interface Reader {
  readonly name: string;
  readonly address: Value;
  readonly data: Net;
  /** Absent where a read takes no clock edge. */
  readonly clocked: { readonly clock: Trigger; readonly enable: Value } | undefined;
}

export interface Writer {
  readonly name: string;
  readonly address: Value;
  readonly data: Value;
  readonly clock: Trigger;
  readonly enable: Value;
}

/** A memory as Verilog sees it: a read-writer is a reader and a writer of one name. Later writers win. */
export interface Ram {
  readonly memory: Memory;
  readonly array: Net;
  readonly readers: readonly Reader[];
  readonly writers: readonly Writer[];
}

function inRange(memory: Memory, address: Value): Value {
  const { depth } = memory;
  if (address.kind === "constant") return constant(address.value < depth ? 1n : 0n, 1);
  if (depth === 2 ** address.width || hasAnnotation(memory, annotationNames.addressesInRange)) return constant(1n, 1);
  return comparison("<", address, constant(BigInt(depth), address.width));
}

/** The word at an address, or 0 where there is none. */
export function wordAt({ memory, array }: Ram, address: Value): Value {
  return choice(inRange(memory, address), element(array, address, array.width), constant(0n, array.width));
}

export function ramOf(scope: Scope, timing: Timing, memory: Memory, array: Net): Ram {
  const readers: Reader[] = [];
  const writers: Writer[] = [];
  const addPort = (port: Signal, reads: boolean, writes: boolean) => {
    const { name } = port;
    const field = (field: string) => port.fields!.get(field)!;
    const input = (name: string) => inputOf(scope, field(name));
    // Inputs that appear more than once get a name.
    const address = scope.simple(input("addr"), field("addr").name);
    const readData = () => scope.netOf(field(writes ? "rdata" : "data"));
    if (!writes && memory.readLatency === 0) {
      readers.push({ name, address, data: readData(), clocked: undefined });
      return;
    }
    const clock = timing.trigger(field("clk").value!);
    const shared = reads && writes;
    const enable = shared ? scope.simple(input("en"), field("en").name) : input("en");
    const writing = shared ? scope.simple(input("wmode"), field("wmode").name) : undefined;
    if (reads) {
      const clocked =
        memory.readLatency > 0 ? { clock, enable: writing ? both(enable, not(writing)) : enable } : undefined;
      readers.push({ name, address, data: readData(), clocked });
    }
    if (!writes) return;
    const wanted = both(writing ? both(enable, writing) : enable, input(shared ? "wmask" : "mask"));
    const data = input(shared ? "wdata" : "data");
    writers.push({ name, address, data, clock, enable: both(wanted, inRange(memory, address)) });
  };
  const ports = scope.signals.named(memory.name).fields!;
  for (const name of memory.readers) addPort(ports.get(name)!, true, false);
  for (const name of memory.writers) addPort(ports.get(name)!, false, true);
  for (const name of memory.readWriters) addPort(ports.get(name)!, true, true);
  return { memory, array, readers, writers };
}
