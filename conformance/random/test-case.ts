import type { Circuit, DefinedModule, Port } from "@hdl/ir";

/** Values of the top module's inputs, by name. An input that is left out keeps its value. */
export type Inputs = Readonly<Record<string, bigint>>;

/** One thing that a testbench does to a running circuit. */
export type Action =
  | { readonly kind: "poke" | "force"; readonly path: string; readonly value: bigint }
  | { readonly kind: "peek" | "release" | "watch"; readonly path: string }
  | { readonly kind: "pokeWord"; readonly path: string; readonly address: number; readonly value: bigint }
  | { readonly kind: "peekWord"; readonly path: string; readonly address: number }
  | { readonly kind: "step"; readonly cycles: number; readonly clocks: readonly string[] }
  | { readonly kind: "save" | "restore" };

/** A circuit whose top module has ground ports, and what to do with it. */
export interface TestCase {
  readonly seed: number;
  /** Every expression has its exact type. */
  readonly circuit: Circuit;
  /** In each cycle the inputs are set, the outputs are read, and the clocks of {@link clocksOfCycle} tick. */
  readonly cycles: readonly Inputs[];
  /** A second run, which also looks inside, sets state, forces signals and goes back in time. */
  readonly session: readonly Action[];
  /** Whether it has what Verilog leaves to the order of events, such as a divided clock, or cannot hold at all. */
  readonly simulatorOnly: boolean;
}

/** What was seen in a run, by when and where. */
export type Trace = Map<string, bigint | string>;

export const topName = "Top";
export const clockNames = ["clock", "clock2"] as const;

/** The two clocks tick together and apart, in a pattern that repeats. */
export const clockPattern: readonly (readonly string[])[] = [["clock"], clockNames, ["clock"], ["clock2"], clockNames];

export function clocksOfCycle(cycle: number): readonly string[] {
  return clockPattern[cycle % clockPattern.length]!;
}

export function topModule(circuit: Circuit): DefinedModule {
  return circuit.modules.find((module) => module.name === circuit.top) as DefinedModule;
}

/** The top module's ports of a direction that carry data: neither clocks nor of width 0. */
export function dataPorts(circuit: Circuit, direction: Port["direction"]): Port[] {
  return topModule(circuit).ports.filter(
    ({ type, ...port }) => port.direction === direction && type.kind !== "clock" && "width" in type && type.width !== 0,
  );
}

/** A test case's `cycles` as actions. */
export function plainActions({ circuit, cycles }: TestCase): Action[] {
  const inputs = dataPorts(circuit, "input");
  const peeks = dataPorts(circuit, "output").map(({ name }): Action => ({ kind: "peek", path: name }));
  return cycles.flatMap((values, cycle): Action[] => [
    ...inputs.flatMap(({ name }): Action[] =>
      name in values ? [{ kind: "poke", path: name, value: values[name]! }] : [],
    ),
    ...peeks,
    { kind: "step", cycles: 1, clocks: clocksOfCycle(cycle) },
  ]);
}

/** The key in a trace of the value that a signal had after some steps. */
export function observation(path: string, steps: number): string {
  return `${path} after ${steps} steps`;
}

/** The key in a trace of all that the circuit printed. */
export const printed = "printed text";
