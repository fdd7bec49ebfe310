import { type Diagnostic, HdlError, type Location, limits } from "@hdl/ir";
import { excerpt, fail } from "../errors.js";
import { unescapeInfo, unescapeName } from "../escapes.js";
import { Scanner } from "./scanner.js";

const mostErrors = 20;

/** A scanner with the steps that every part of the grammar takes. */
export class Reader extends Scanner {
  /** The file's major version; 0 where it gives none. */
  version = 0;
  /** The indentation of the statement being read. A line that is no deeper does not continue it. */
  statementIndent = -1;
  /** How many levels the expression or type last read has. */
  height = 0;
  readonly errors: Diagnostic[] = [];

  /** Whether the current token is past the statement being read. */
  get atStatementEnd(): boolean {
    return this.indent >= 0 && (this.indent <= this.statementIndent || this.token === "end");
  }

  /** Fails because the current token is not what the grammar needs. */
  expected(wanted: string): never {
    if (this.token === "end" || this.atStatementEnd) {
      const found = this.token === "end" ? "file" : "line";
      return fail("firrtl-syntax", `expected ${wanted}, but the ${found} ends here`, this.afterPrevious());
    }
    const found = excerpt(this.text.slice(this.start, this.end));
    if (this.token === "unclosed") return fail("firrtl-syntax", `${found} is not closed on its line`, this.here());
    return fail("firrtl-syntax", `expected ${wanted}, but found ${found}`, this.here());
  }

  at(token: string): boolean {
    return this.token === token;
  }

  accept(token: string): boolean {
    if (this.token !== token) return false;
    this.next();
    return true;
  }

  expect(token: string): void {
    if (this.token !== token) this.expected(`\`${token}\``);
    this.next();
  }

  /** Takes an operator of two characters. */
  acceptPair(pair: string): boolean {
    if (!this.text.startsWith(pair, this.start)) return false;
    this.jumpTo(this.start + 2);
    return true;
  }

  atKeyword(keyword: string): boolean {
    return this.token === "word" && this.word.text === keyword;
  }

  /** Takes a keyword that continues the statement. */
  acceptKeyword(keyword: string): boolean {
    if (!this.atKeyword(keyword) || this.atStatementEnd) return false;
    this.next();
    return true;
  }

  expectKeyword(keyword: string): void {
    if (!this.acceptKeyword(keyword)) this.expected(`\`${keyword}\``);
  }

  /** Takes one of some keywords. */
  choice<T extends string>(keywords: readonly T[]): T {
    const found = keywords.find((keyword) => this.acceptKeyword(keyword));
    return found ?? this.expected(keywords.map((keyword) => `\`${keyword}\``).join(" or "));
  }

  name(): string {
    if (this.atStatementEnd || this.token === "number" || this.word.text === "" || this.word.text === "$u")
      this.expected("a name");
    return this.fieldName();
  }

  /** Takes a name that may be a number, as a field's may. */
  fieldName(): string {
    const { token } = this;
    const { text } = this.word;
    if (token !== "word" && token !== "number" && token !== "quotedName") this.expected("a name");
    this.next();
    return token === "quotedName" ? unescapeName(text) : text;
  }

  /** Takes a string, and gives it with its escapes unresolved. */
  writtenString(): string {
    const { text } = this.word;
    if (!this.accept("string")) this.expected("a string");
    return text;
  }

  /** Takes a whole number that is not negative. `what` names it where it passes its limit. */
  count(what: string, limit: number): number {
    if (this.token !== "number") this.expected("a whole number");
    const { text } = this.word;
    let value = 0;
    for (let i = 0; i < text.length; i++) {
      const digit = text.charCodeAt(i) - 48;
      if (digit < 0 || digit > 9) this.expected("a whole number");
      value = value * 10 + digit;
    }
    if (value > limit) fail("firrtl-limit", `the ${what} ${excerpt(text)} is over the limit of ${limit}`, this.here());
    this.next();
    return value;
  }

  signedCount(what: string, limit: number): number {
    return this.accept("-") ? 0 - this.count(what, limit) : this.count(what, limit);
  }

  checkNesting(what: string, levels: number): void {
    if (levels <= limits.nesting) return;
    fail("firrtl-limit", `this ${what} nests deeper than the limit of ${limits.nesting} levels`, this.here());
  }

  /** Takes any `@[…]`, and gives the location of the statement that it ends. */
  locate(line: number, column: number): Location {
    const { file } = this;
    if (this.token !== "info") return { file, line, column };
    const info = unescapeInfo(this.word.text);
    this.next();
    return info === "" ? { file, line, column } : { file, line, column, info };
  }

  expectLineEnd(): void {
    if (this.indent < 0) this.expected("the end of the line");
  }

  /** Starts a statement or a declaration at the current token, which then no longer counts as starting a line. */
  begin(): void {
    this.statementIndent = this.indent;
    this.indent = -1;
  }

  /** Records a fault and skips to the next line that is indented no deeper than `indent`, so that later faults show too. */
  recover(error: unknown, indent: number): void {
    if (!(error instanceof HdlError) || this.errors.length >= mostErrors) throw error;
    for (const diagnostic of error.diagnostics) this.errors.push(diagnostic);
    if (this.errors.length >= mostErrors) throw error;
    while (this.token !== "end" && (this.indent < 0 || this.indent > indent || this.continuesFault())) this.next();
  }

  private continuesFault(): boolean {
    return this.token === ")" || this.token === "}" || this.atKeyword("else");
  }
}
