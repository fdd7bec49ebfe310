import { type Diagnostic, formatDiagnostic, HdlError, type Location } from "@hdl/ir";
import colours from "picocolors";
import { Inputs } from "./design/inputs.js";
import { commandError, exitStatusOf, reasonOf } from "./errors.js";

/** A frame costs a search through its file, and past a screenful nobody reads them. */
const mostFrames = 50;
const secondsBeforeProgress = 1;

/** One run of the command: what it has read, what it says on standard error, and how it ends. */
export class Session {
  readonly inputs = new Inputs();
  /** The exit status so far. */
  status = 0;
  /** Whether each step is logged with its time. */
  verbose = false;
  /** Where to point for a fault of the design that has no place of its own. */
  designLocation: Location | undefined;
  private readonly onTerminal = process.stderr.isTTY === true && process.env.TERM !== "dumb";
  private readonly paint = colours.createColors(this.onTerminal && !process.env.NO_COLOR);
  private readonly start = performance.now();
  private reported = 0;
  private progressShown = false;

  constructor(readonly args: readonly string[]) {}

  /** Prints an error or a warning. An error also makes the run fail. */
  readonly report = (diagnostic: Diagnostic): void => {
    const { severity, code, location, notes } = diagnostic;
    const asTyped = (place?: Location) => place && { ...place, file: this.inputs.pathOf(place.file) };
    const shown = {
      ...diagnostic,
      location: asTyped(location),
      notes: notes?.map((note) => ({ ...note, location: asTyped(note.location) })),
    };
    const text = formatDiagnostic(shown, this.reported++ < mostFrames ? this.inputs.source : undefined);
    const label = `${severity}[${code}]`;
    const painted = this.paint.bold(severity === "error" ? this.paint.red(label) : this.paint.yellow(label));
    // A name from the input must not be able to drive the terminal.
    const safe = text.replace(/[^\P{Cc}\n\t]/gu, " ");
    this.log((this.reported > 1 ? "\n" : "") + safe.replace(label, () => painted));
    if (severity === "error") this.status ||= 1;
  };

  /** Prints a line on standard error. */
  log(line: string): void {
    this.clearProgress();
    process.stderr.write(`${line}\n`);
  }

  /** On a terminal, once the run has taken a while, shows a line that the next one replaces. */
  progress(text: string): void {
    const seconds = (performance.now() - this.start) / 1000;
    if (!this.onTerminal || seconds < secondsBeforeProgress) return;
    const line = `${seconds.toFixed(0)} s: ${text}`.slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`\r\x1b[K${this.paint.dim(line)}`);
    this.progressShown = true;
  }

  /** Call this before writing to standard output, which may be the same terminal. */
  clearProgress(): void {
    if (this.progressShown) process.stderr.write("\r\x1b[K");
    this.progressShown = false;
  }

  readonly stepDone = ({ name, seconds }: { readonly name: string; readonly seconds: number }): void => {
    if (this.verbose) this.log(`${seconds.toFixed(3).padStart(8)} s  ${name}`);
    else this.progress(`${name} done`);
  };

  /** Runs a step, and logs its time. */
  async step<T>(name: string, work: () => T | Promise<T>): Promise<T> {
    const start = performance.now();
    const result = await work();
    this.stepDone({ name, seconds: (performance.now() - start) / 1000 });
    return result;
  }

  /** Reports what ended the run. */
  fail(error: unknown): void {
    if (!(error instanceof HdlError)) {
      const fix = "this is a fault in hdl; please report it with the output of the same command under --verbose";
      this.fail(commandError("internal", reasonOf(error), { fix }));
      if (this.verbose && error instanceof Error) this.log(String(error.stack));
      return;
    }
    const status = exitStatusOf(error);
    const fallback = status === 1 ? this.designLocation : undefined;
    for (const found of error.diagnostics) this.report({ ...found, location: found.location ?? fallback });
    this.status = status;
  }

  finish(): number {
    this.clearProgress();
    this.inputs.tellWatcher();
    return this.status;
  }
}
