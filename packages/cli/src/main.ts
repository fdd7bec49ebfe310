import { Console } from "node:console";
import { run } from "./program.js";

// Standard output carries the result alone, so whatever a design logs goes to standard error.
globalThis.console = new Console(process.stderr);

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no fault. A run that has already failed gets a turn to say so.
  if (error.code === "EPIPE") return void setImmediate(() => process.exit());
  process.stderr.write(`error[cannot-write]: cannot write to standard output: ${error.code}\n`);
  process.exit(1);
});
process.stderr.on("error", () => {});

process.exitCode = await run(process.argv.slice(2));
