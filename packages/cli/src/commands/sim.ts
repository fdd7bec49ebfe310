import type { Command } from "commander";
import type { Session } from "../session.js";
import { simulationCommand, wholeNumber } from "../simulation/options.js";
import type { SimOptions } from "../simulation/simulate.js";

const examples = `
The input named reset is held for the first cycle. Other inputs, and state with no reset, are 0 unless seeded.
Standard output gets only what the circuit prints.

Examples:
  hdl sim chip.fir.gz
  hdl sim blinker.ts --cycles 1000 --seed 7 --stats
  hdl sim uart.ts --cycles 5000 --vcd uart.vcd --engine verilator`;

export function addSim(program: Command, session: Session): void {
  simulationCommand(program, "sim")
    .description("reset a design, then clock it until it stops")
    .option("--cycles <n>", "end after this many cycles, that of the reset included", wholeNumber)
    .option("--stats", "end standard error with a JSON line: compileSeconds, runSeconds, cycles")
    .addHelpText("after", examples)
    .action(async (design: string, options: SimOptions) =>
      (await import("../simulation/simulate.js")).simulate(design, options, session),
    );
}
