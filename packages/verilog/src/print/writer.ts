import type { Location } from "@hdl/ir";
import { sourceLine } from "../source-line.js";
import type { Net } from "../syntax/expressions.js";
import type { Conditional } from "../syntax/steps.js";
import { ValuePrinter, wrap } from "./values.js";

const linesInChunk = 256;

/** The lines of one module. */
export class Writer {
  readonly values: ValuePrinter;
  readonly #names: readonly string[];
  readonly #sourceLines: boolean;
  /** Finished text, and the lines since. A line is many small strings, which joining lets go of while they are young. */
  readonly #chunks: string[] = [];
  #lines: string[] = [];
  #indent = "";
  #comment = "";
  #last: { location: Location; comment: string } | undefined;

  constructor(names: readonly string[], sourceLines: boolean) {
    this.values = new ValuePrinter(names);
    this.#names = names;
    this.#sourceLines = sourceLines;
  }

  name(net: Net): string {
    return this.#names[net.id]!;
  }

  /** Ends the next line with a comment. The `@` keeps a file's name from reading as a tool's directive. */
  from(location: Location | undefined): void {
    if (!location || !this.#sourceLines) return;
    // The parts of one aggregate come in a run, with one location.
    if (location !== this.#last?.location) this.#last = { location, comment: `  // @ ${sourceLine(location)}` };
    this.#comment = this.#last.comment;
  }

  /** Writes text that holds values, over several lines if it is long. */
  line(text: string): void {
    this.#add(wrap(this.#indent, text) + this.#comment);
    this.#comment = "";
  }

  /** Writes text as it is. */
  verbatim(text: string): void {
    this.#add(text && this.#indent + text);
  }

  indented(write: () => void): void {
    const outer = this.#indent;
    this.#indent += "  ";
    write();
    this.#indent = outer;
  }

  conditional<T>({ branches, otherwise }: Conditional<T>, write: (member: T) => void): void {
    const section = (directive: string, body: readonly T[]) => {
      this.#add(`${this.#indent.slice(2)}\`${directive}`);
      for (const member of body) write(member);
    };
    if (branches.length === 1 && branches[0]!.body.length === 0) section(`ifndef ${branches[0]!.macro}`, otherwise);
    else {
      for (const [i, { macro, body }] of branches.entries()) section(`${i === 0 ? "ifdef" : "elsif"} ${macro}`, body);
      if (otherwise.length > 0) section("else", otherwise);
    }
    section("endif", []);
  }

  text(): string {
    return [...this.#chunks, ...this.#lines, ""].join("\n");
  }

  #add(line: string): void {
    if (this.#lines.push(line) < linesInChunk) return;
    this.#chunks.push(this.#lines.join("\n"));
    this.#lines = [];
  }
}
