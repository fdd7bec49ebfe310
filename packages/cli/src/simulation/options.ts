import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, type DesignOptions, designCommand } from "../design/options.js";

/** The options of every command that simulates. */
export interface SimulationOptions extends DesignOptions {
  readonly seed?: number;
  readonly vcd?: string;
  readonly engine: "wasm" | "verilator";
  readonly blackBox?: readonly string[];
}

export function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

/** Adds a subcommand that takes a design and {@link SimulationOptions}. */
export function simulationCommand(program: Command, name: string): Command {
  const command = designCommand(program, name)
    .option("--seed <n>", "fill inputs and undefined state from this seed", wholeNumber)
    .option("--vcd <file>", "write every named signal to a waveform file")
    .addOption(new Option("--engine <name>", "what runs the design").choices(["wasm", "verilator"]).default("wasm"))
    .option("--black-box <file>", "Verilog that defines black boxes, for --engine verilator (repeatable)", collect);
  // The simulator optimises for itself, and keeps every name either way.
  command.options.find(({ long }) => long === "--no-optimize")?.hideHelp();
  return command;
}
