import type { Command } from "commander";
import type { ReplOptions } from "../repl/repl.js";
import type { Session } from "../session.js";
import { simulationCommand } from "../simulation/options.js";

const examples = `
Type help at the prompt for the commands. Where standard input is no terminal, it is run as a script.

Examples:
  hdl repl gcd.ts --args '[16]'
  hdl repl chip.fir --script boot.txt
  echo 'reset; step 5; peek count' | hdl repl blinker.ts`;

export function addRepl(program: Command, session: Session): void {
  simulationCommand(program, "repl")
    .description("step through a design, and look inside it")
    .option("--script <file>", "run the commands in a file first")
    .addHelpText("after", examples)
    .action(async (design: string, options: ReplOptions) =>
      (await import("../repl/repl.js")).repl(design, options, session),
    );
}
