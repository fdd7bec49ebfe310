import { createRequire } from "node:module";
import { Command, CommanderError } from "commander";
import { addCheck } from "./commands/check.js";
import { addEmit } from "./commands/emit.js";
import { addInit } from "./commands/init.js";
import { addRepl } from "./commands/repl.js";
import { addSim } from "./commands/sim.js";
import { Session } from "./session.js";

/** Each adds one subcommand. Its action imports what it needs only when it runs, so that the others start quickly. */
const commands = [addEmit, addSim, addRepl, addCheck, addInit];

const epilogue = `
Examples:
  hdl emit gcd.ts --args '[32]' -o Gcd.v
  hdl check chip.fir.gz
  hdl init my-design
  hdl help emit

Exit status: 0 for success, 1 for a faulty design, 2 for a wrong call.`;

/** Does what the `hdl` command does with these arguments, and gives its exit status. */
export function run(args: readonly string[]): Promise<number> {
  return runSession(new Session(args));
}

export async function runSession(session: Session): Promise<number> {
  const program = new Command("hdl")
    .description("Compile and simulate hardware written in TypeScript or FIRRTL.")
    .version(createRequire(import.meta.url)("../package.json").version)
    .addHelpText("after", epilogue)
    .showHelpAfterError("(add --help for usage)")
    .exitOverride();
  for (const add of commands) add(program, session);
  try {
    await program.parseAsync(session.args, { from: "user" });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    session.fail(error);
  }
  return session.finish();
}
