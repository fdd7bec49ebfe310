// Splits lines and scripts into commands, and runs them.

import { type Diagnostic, HdlError, type Location } from "@hdl/ir";
import { commands, printTable, type ReplCommand } from "./commands.js";
import type { Explorer } from "./explorer.js";
import { mistake } from "./values.js";

const deepestScript = 32;

function checkArguments(name: string, { usage }: ReplCommand, count: number): void {
  const parameters = usage.match(/\S+/g) ?? [];
  const least = parameters.filter((parameter) => !parameter.startsWith("[")).length;
  if (count < least || (count > parameters.length && !usage.includes("...")))
    throw mistake(`write it as: ${name} ${usage}`.trimEnd());
}

/** Moves an error to its command in a script, and keeps any place in the design as a note. */
function inScript(error: Diagnostic, location: Location): Diagnostic {
  // One that has notes was placed by a script that this one runs.
  if (error.notes) return error;
  const notes = error.location ? [{ message: "in the design", location: error.location }] : [];
  // A file that `source` cannot read is a fault of the script, not of the call.
  return { ...error, code: error.code === "cannot-read" ? "repl-command" : error.code, location, notes };
}

export class Interpreter {
  readonly #commands: ReadonlyMap<string, ReplCommand>;
  #depth = 0;

  constructor(
    private readonly explorer: Explorer,
    private readonly readFile: (path: string) => string,
  ) {
    const source: ReplCommand = {
      usage: "FILE",
      summary: "run the commands in a file, up to the first error",
      completions: () => [],
      run: (_, [path]) => this.runFile(path!),
    };
    const help: ReplCommand = {
      usage: "",
      summary: "show this list; `;` parts commands, `#` starts a comment, and Tab completes",
      run: () =>
        printTable(
          explorer,
          Array.from(this.#commands, ([name, { usage, summary }]) => [`${name} ${usage}`, summary]),
        ),
    };
    this.#commands = new Map(Object.entries({ ...commands, source, help }));
  }

  get #mayGoOn(): boolean {
    return !this.explorer.hasQuit && !this.explorer.isInterrupted;
  }

  async runFile(path: string): Promise<void> {
    if (this.#depth === deepestScript) throw mistake(`scripts are nested more than ${deepestScript} deep`);
    this.#depth++;
    try {
      await this.runScript(this.readFile(path).split(/\r\n|\r|\n/), path);
    } finally {
      this.#depth--;
    }
  }

  async runScript(lines: Iterable<string> | AsyncIterable<string>, file: string): Promise<void> {
    let line = 0;
    for await (const text of lines) {
      await this.runLine(text, { file, line: ++line });
      if (!this.#mayGoOn) return;
    }
  }

  async runLine(text: string, place?: Omit<Location, "column">): Promise<void> {
    for (const { 0: command, index } of text.replace(/(^|\s)#.*/s, "").matchAll(/[^;\s][^;]*/g)) {
      try {
        if (this.#mayGoOn) await this.#run(command.match(/[<>=!]+|[^\s<>=!]+/g)!);
      } catch (error) {
        if (!place || !(error instanceof HdlError)) throw error;
        const location = { ...place, column: index + 1 };
        throw new HdlError(error.diagnostics.map((found) => inScript(found, location)));
      }
    }
  }

  /** The words that could end a line, and the part of one that it has. */
  complete(line: string): [string[], string] {
    const [name, ...args] = line.split(";").at(-1)!.trimStart().split(/\s+/);
    const { simulator } = this.explorer;
    const paths = () => [...simulator.signals(), ...simulator.memories()].map(({ path }) => path);
    const start = args.at(-1) ?? name!;
    const words =
      args.length === 0 ? [...this.#commands.keys()] : (this.#commands.get(name!)?.completions ?? paths)(this.explorer);
    // A path completes a level at a time, so that a chip does not list its every signal.
    const upToDot = (word: string) => word.slice(0, word.indexOf(".", start.length) + 1 || undefined);
    return [[...new Set(words.filter((word) => word.startsWith(start)).map(upToDot))], start];
  }

  async #run([name, ...args]: readonly string[]): Promise<void> {
    const command = this.#commands.get(name!);
    if (!command) throw mistake(`there is no command \`${name}\``, "type help for the list");
    checkArguments(name!, command, args.length);
    await command.run(this.explorer, args);
    this.explorer.printChanges();
  }
}
