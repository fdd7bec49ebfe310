import { type Command, InvalidArgumentError } from "commander";
import { designCommand } from "../design/options.js";
import type { Session } from "../session.js";
import type { SimOptions } from "../simulation/simulate.js";

const examples = `
The input named reset is held for the first cycle. Other inputs, and state with no reset, are 0 unless seeded.
Standard output gets only what the circuit prints.

Examples:
  hdl sim chip.fir.gz
  hdl sim blinker.ts --cycles 1000 --seed 7 --stats`;

function wholeNumber(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("It must be a whole number.");
}

export function addSim(program: Command, session: Session): void {
  const command = designCommand(program, "sim")
    .description("reset a design, then clock it until it stops")
    .option("--cycles <n>", "end after this many cycles, that of the reset included", wholeNumber)
    .option("--seed <n>", "fill inputs and undefined state from this seed", wholeNumber)
    .option("--stats", "end standard error with a JSON line: compileSeconds, runSeconds, cycles")
    .addHelpText("after", examples)
    .action(async (design: string, options: SimOptions) =>
      (await import("../simulation/simulate.js")).simulate(design, options, session),
    );
  // The simulator optimises for itself, and keeps every name either way.
  command.options.find(({ long }) => long === "--no-optimize")?.hideHelp();
}
