// Where a signal is in a design, and state that lasts as long as one design does.

import { currentInstance, HdlError, type Instance, instanceOf, type Signal } from "@hdl/core";

/** An instance and those around it, the top last. */
export function ancestry(instance: Instance): Instance[] {
  const chain = [instance];
  for (let { parent } = instance; parent; { parent } = parent) chain.push(parent);
  return chain;
}

/** The instance that declares a signal. A literal and a view have none. */
export function ownerOf(signal: Signal): Instance | undefined {
  try {
    return instanceOf(signal);
  } catch (error) {
    if (error instanceof HdlError) return undefined;
    throw error;
  }
}

/** Makes a function that gives each design one state: that of the design being built, unless an instance is given. */
export function perDesign<State>(create: () => State): (instance?: Instance) => State {
  const states = new WeakMap<Instance, State>();
  return (instance = currentInstance()) => {
    const top = ancestry(instance).at(-1)!;
    if (!states.has(top)) states.set(top, create());
    return states.get(top)!;
  };
}
