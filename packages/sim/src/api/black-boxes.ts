import type { Value } from "./signals.js";

/** What a model is told about the instance that it stands for. */
export interface BlackBoxContext {
  /** The instance's path. */
  readonly path: string;
  /** Its Verilog parameters: integers as bigints, reals as numbers, and the rest as text. */
  readonly parameters: Readonly<Record<string, bigint | number | string>>;
  /** The width of each port, by its Verilog name. */
  readonly widths: Readonly<Record<string, number>>;
}

/** The behaviour of one instance of a black box. Ports go by their Verilog names. */
export interface BlackBoxInstance {
  /**
   * Gives the outputs. It is called at the start, after an input changes and after `onEdge`, and must change no state.
   * An output left out keeps its value, and one too wide wraps, as in Verilog.
   */
  outputs?(inputs: Readonly<Record<string, bigint>>): Readonly<Record<string, Value>>;
  /** Called at each rising edge of an input of type Clock, which `clock` names, with the inputs from before the edge. */
  onEdge?(inputs: Readonly<Record<string, bigint>>, clock: string): void;
  /** Gives a copy of the model's own state, for `Simulator.save`. */
  save?(): unknown;
  /** Goes back to what `save` gave. */
  restore?(state: unknown): void;
}

/** Stands in for a black box. It is called once for each instance. */
export type BlackBoxModel = (context: BlackBoxContext) => BlackBoxInstance;
