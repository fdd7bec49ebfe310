import { Console } from "node:console";
import { blameUser } from "./design/blame.js";
import { runSession } from "./program.js";
import { Session } from "./session.js";

// Standard output carries the result alone, so whatever a design logs goes to standard error.
globalThis.console = new Console(process.stderr);

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no fault. A run that has already failed gets a turn to say so.
  if (error.code === "EPIPE") return void setImmediate(() => process.exit());
  process.stderr.write(`error[cannot-write]: cannot write to standard output: ${error.code}\n`);
  process.exit(1);
});
process.stderr.on("error", () => {});

const session = new Session(process.argv.slice(2));

/** Ends the run for what a timer threw, or a promise that nothing awaits. */
function abort(error: unknown): void {
  const { latestProgram } = session.inputs;
  session.fail(latestProgram === undefined ? error : blameUser(error, latestProgram));
  process.exit(session.finish());
}
process.on("uncaughtException", abort).on("unhandledRejection", abort);

process.exitCode = await runSession(session);
