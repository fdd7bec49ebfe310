import { createInterface } from "node:readline";
import { HdlError } from "@hdl/ir";
import type { Session } from "../session.js";
import { CircuitOutput } from "../simulation/circuit-output.js";
import { loadSimulator } from "../simulation/load-simulator.js";
import type { SimulationOptions } from "../simulation/options.js";
import { Stepper } from "../simulation/stepper.js";
import { Explorer } from "./explorer.js";
import { readHistory, writeHistory } from "./history.js";
import { Interpreter } from "./interpreter.js";

export interface ReplOptions extends SimulationOptions {
  readonly script?: string;
}

async function converse(
  explorer: Explorer,
  interpreter: Interpreter,
  output: CircuitOutput,
  session: Session,
  script?: string,
) {
  const terminal = createInterface({
    input: process.stdin,
    output: process.stdout,
    history: readHistory(),
    historySize: 1000,
    removeHistoryDuplicates: true,
    completer: (line: string) => interpreter.complete(line),
  });
  const lines = terminal[Symbol.asyncIterator]();
  let [isBusy, isOpen] = [false, true];
  terminal.on("history", writeHistory).on("close", () => (isOpen = false));
  // A line that is typed or pasted during a run is echoed before its prompt, so it is shown again after.
  let [linesTyped, linesRun] = [0, 0];
  terminal.on("line", () => linesTyped++);
  terminal.on("SIGINT", () => {
    explorer.isInterrupted = isBusy;
    if (isBusy) return;
    terminal.write("", { ctrl: true, name: "e" });
    terminal.write("", { ctrl: true, name: "u" });
  });

  const attempt = async (work: () => Promise<void> | void) => {
    isBusy = true;
    let failure: HdlError | undefined;
    try {
      await work();
    } catch (error) {
      if (!(error instanceof HdlError)) throw error;
      failure = error;
    }
    // The prompt would overwrite a line that the circuit has left unfinished.
    await output.flush();
    if (!output.leavesLineFree) explorer.print("");
    await output.flush();
    for (const diagnostic of failure?.diagnostics ?? []) session.report(diagnostic);
    isBusy = explorer.isInterrupted = false;
    terminal.setPrompt(`${explorer.simulator.circuit.top.replace(/\p{Cc}/gu, " ")} ${explorer.simulator.cycle}> `);
    if (isOpen && !explorer.hasQuit) terminal.prompt();
  };

  try {
    explorer.print("Type help for the commands, and Ctrl-D to leave.");
    await attempt(() => (script === undefined ? undefined : interpreter.runFile(script)));
    while (!explorer.hasQuit) {
      const isAhead = linesTyped > linesRun++;
      const { done, value } = await lines.next();
      if (done) return explorer.print("");
      if (isAhead) explorer.print(value);
      await attempt(() => interpreter.runLine(value));
    }
  } finally {
    terminal.close();
    // A mistake at the prompt is no failure of the session.
    session.status = 0;
  }
}

/** Standard input, line by line. A program at the other end gets each answer before it has to ask again. */
async function* pipedLines(output: CircuitOutput): AsyncIterable<string> {
  const reader = createInterface({ input: process.stdin, crlfDelay: Number.POSITIVE_INFINITY });
  try {
    for await (const line of reader) {
      yield line;
      await output.flush();
    }
  } finally {
    process.stdin.destroy();
  }
}

/** Does what `hdl repl` does. */
export async function repl(design: string, options: ReplOptions, session: Session): Promise<void> {
  if (options.script !== undefined) session.inputs.add(options.script);
  const output = new CircuitOutput(session);
  const simulator = await loadSimulator(design, options, session, { onPrintBytes: (bytes) => output.add(bytes) });
  const stepper = new Stepper(simulator, options.vcd);
  const explorer = new Explorer(simulator, stepper, output);
  const interpreter = new Interpreter(explorer, (path) => session.inputs.read(path));
  try {
    if (process.stdin.isTTY) return await converse(explorer, interpreter, output, session, options.script);
    if (options.script !== undefined) await interpreter.runFile(options.script);
    if (!explorer.hasQuit) await interpreter.runScript(pipedLines(output), "<stdin>");
  } finally {
    stepper.close();
    simulator.close();
    await output.flush();
  }
}
