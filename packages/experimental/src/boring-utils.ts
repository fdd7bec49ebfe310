// Signals that cross the hierarchy. Each module on the way gets a port, so the result is ordinary hardware.

import {
  assign,
  currentInstance,
  defer,
  directionOf,
  Input,
  type Instance,
  IO,
  litValue,
  Output,
  type Signal,
  type Type,
  typeOf,
  view,
  Wire,
  WireDefault,
  withPrefix,
} from "@hdl/core";
import { ancestry, ownerOf, perDesign } from "./support/design.js";
import { checkSignal, fail } from "./support/errors.js";
import { leavesAlong, mapLeaves } from "./support/parts.js";

/** The instance from which to reach a declared signal. A port is reached from outside, unless the other end is inside. */
function placeOf(signal: Signal, owner: Instance, otherEnd: Instance): Instance {
  const fromOutside = directionOf(signal) !== undefined && !ancestry(otherEnd).includes(owner);
  return (fromOutside && owner.parent) || owner;
}

// A port is named after every variable on the way to it, so no function below keeps one in a variable.

function addPort(instance: Instance, type: Type, prefix?: string): Signal {
  const declare = () => {
    const bore = IO(type);
    return bore;
  };
  return instance.extend(prefix ? () => withPrefix(prefix, declare) : declare);
}

function driven(port: Signal, source: Signal, driver: Instance): Signal {
  driver.extend(() => assign(port, source));
  return port;
}

/** Carries a signal of one instance to another, and returns it as that one can read it. */
function route(signal: Signal, from: Instance, to: Instance, prefix?: string): Signal {
  const [ups, downs] = [ancestry(from), ancestry(to)];
  while (ups.length > 0 && ups.at(-1) === downs.at(-1)) {
    ups.pop();
    downs.pop();
  }
  const type = typeOf(signal);
  const leave = (source: Signal, instance: Instance) =>
    driven(addPort(instance, Output(type), prefix), source, instance);
  const enter = (source: Signal, instance: Instance) =>
    driven(addPort(instance, Input(type), prefix), source, instance.parent!);
  return downs.reduceRight(enter, ups.reduce(leave, signal));
}

/** A signal of anywhere, as the instance being built can read it. */
function fetched(source: Signal, prefix?: string): Signal {
  const owner = ownerOf(source);
  const here = currentInstance();
  if (owner) return route(source, placeOf(source, owner, here), here, prefix);
  if (litValue(source) !== undefined) return source;
  // The parts of a view may be in different instances.
  return view(typeOf(source), mapLeaves(source, (leaf) => fetched(leaf, prefix)) as Signal);
}

/** Drives a signal of anywhere from one of the instance being built, after all other assignments to it. */
function deliver(sink: Signal, source: Signal): void {
  const owner = ownerOf(sink) ?? fail("bad-operand", "a sink", "a wire, a register or a port", sink);
  // A port is driven from one side only, which its leaves decide: a Bundle of inputs is no input itself.
  const isInput = [...leavesAlong(typeOf(sink), sink, "")].every(([, leaf]) => directionOf(leaf as Signal) === "input");
  const place = (isInput && owner.parent) || owner;
  const driveLast = (carried: Signal) => defer(() => driven(sink, carried, place));
  driveLast(route(source, currentInstance(), place));
}

const sources = perDesign(() => new Map<string, Signal>());

function checkName(name: unknown): void {
  if (typeof name !== "string" || name === "")
    fail("bad-operand", "a source's name", "a string that is not empty", name);
}

/** Connects signals across the hierarchy, by adding a port to each instance on the way. */
export const BoringUtils = {
  /** Reads a signal of any instance: inside this one, around it, or beside it. The ports are named after the result. */
  bore<T extends Signal>(source: T): T {
    checkSignal(source, "the source of bore");
    return WireDefault(fetched(source) as T);
  },

  /** A wire that drives a signal of any instance, in place of whatever else is assigned to that. */
  drive<T extends Signal>(sink: T): T {
    checkSignal(sink, "the sink of drive");
    const driver = Wire(Output(typeOf(sink)));
    deliver(sink, driver);
    return driver as T;
  },

  /** Offers a signal under a name, which is unique in the design, to every `addSink` of that name. */
  addSource(source: Signal, name: string): void {
    checkSignal(source, "the source of addSource");
    checkName(name);
    if (sources().has(name)) fail("duplicate-source", name);
    sources().set(name, source);
  },

  /** Assigns the source of a name to a signal. The source may be added earlier or later, in any instance. */
  addSink(sink: Signal, name: string): void {
    checkSignal(sink, "the sink of addSink");
    checkName(name);
    defer(() => {
      const source = sources().get(name) ?? fail("missing-source", name, [...sources().keys()]);
      assign(sink, fetched(source, name));
    });
  },
};
