import type { Command } from "commander";

/** The options of every command that takes a design. */
export interface DesignOptions {
  readonly topName?: string;
  readonly args?: string;
  readonly annotations?: readonly string[];
  readonly pass?: readonly string[];
  readonly optimize: boolean;
  readonly verbose?: boolean;
}

export const collect = (value: string, earlier: readonly string[] = []) => [...earlier, value];

/** Adds a subcommand that takes a design and {@link DesignOptions}. */
export function designCommand(program: Command, name: string): Command {
  return program
    .command(name)
    .argument("<design>", "a .ts or .js module, a .fir or .fir.gz file, or IR as .json")
    .option("--top-name <name>", "the export to elaborate, or the module to take as the top")
    .option("--args <json>", "the generator's arguments: a JSON list, or one other JSON value")
    .option("--annotations <file>", "a FIRRTL annotation file (repeatable)", collect)
    .option("--pass <module>", "run your own pass, from a path or a package (repeatable)", collect)
    .option("--no-optimize", "keep every named signal")
    .option("-v, --verbose", "time each pass on standard error");
}
