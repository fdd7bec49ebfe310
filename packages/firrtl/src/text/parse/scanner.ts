import type { Location } from "@hdl/ir";
import type { AnnotationText } from "../annotations/apply.js";
import { mixHash, type Word, WordTable } from "./words.js";

const tab = 9;
const lineFeed = 10;
const carriageReturn = 13;
const space = 32;
const doubleQuote = 34;
const singleQuote = 39;
const comma = 44;
const semicolon = 59;
const atSign = 64;
const openBracket = 91;
const backslash = 92;
const closeBracket = 93;
const backtick = 96;
const byteOrderMark = 0xfeff;
const tabStop = 8;

const wordCharacters = Uint8Array.from({ length: 128 }, (_, code) => Number(/[\w$]/.test(String.fromCharCode(code))));

/** Starts a comment that holds what FIRRTL cannot say. Other tools skip it. */
export const extensionMark = ";hdl ";

/** Steps through FIRRTL text. The current token lives in its fields, so that scanning allocates nothing. */
export class Scanner {
  /** `word`, `number`, `quotedName`, `string`, `rawString`, `info`, `unclosed`, `end`, or the character itself. */
  token = "end";
  /** The text of a word or a number, or what stands between the delimiters of any other long token. */
  word: Word;
  start = 0;
  end = 0;
  line = 1;
  /** The token's indentation if it is the first on its line, otherwise -1. The end of the text has 0. */
  indent = -1;
  readonly extensions: AnnotationText[] = [];
  private lineStart = 0;
  private previousLine = 1;
  private previousEndColumn = 1;
  private readonly words: WordTable;

  constructor(
    readonly text: string,
    readonly file: string,
  ) {
    this.words = new WordTable(text);
    this.word = this.words.find(0, 0, 0);
    if (text.charCodeAt(0) === byteOrderMark) this.end = this.lineStart = 1;
    this.next();
  }

  get column(): number {
    return this.start - this.lineStart + 1;
  }

  here(): Location {
    return { file: this.file, line: this.line, column: this.column };
  }

  afterPrevious(): Location {
    return { file: this.file, line: this.previousLine, column: this.previousEndColumn };
  }

  /** Moves to the next token. Commas count as white space, as they did in early FIRRTL. */
  next(): void {
    const { text } = this;
    let position = this.end;
    let indent = position === this.lineStart ? 0 : -1;
    this.previousLine = this.line;
    this.previousEndColumn = position - this.lineStart + 1;
    while (position < text.length) {
      const code = text.charCodeAt(position);
      if (code === space || code === comma) {
        if (indent >= 0) indent++;
      } else if (code === lineFeed || code === carriageReturn) {
        if (code === lineFeed || text.charCodeAt(position + 1) !== lineFeed) this.line++;
        this.lineStart = position + 1;
        indent = 0;
      } else if (code === tab) {
        if (indent >= 0) indent += tabStop - (indent % tabStop);
      } else if (code === semicolon) {
        position = this.skipComment(position) - 1;
      } else {
        this.indent = indent;
        this.start = position;
        this.scanToken(code);
        return;
      }
      position++;
    }
    this.token = "end";
    this.indent = 0;
    this.start = this.end = text.length;
  }

  /** Where the line that holds a position ends. */
  lineEnd(position: number): number {
    const { text } = this;
    let end = position;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === lineFeed || code === carriageReturn) break;
    }
    return end;
  }

  /** Moves to the first token at or after a position on the current line. */
  jumpTo(position: number): void {
    this.end = position;
    this.next();
  }

  /** Moves to the first token at or after a position on any later line. */
  jumpOverLines(position: number): void {
    for (let end = this.lineEnd(this.start); end < position; end = this.lineEnd(end + 1)) {
      if (this.text.startsWith("\r\n", end)) continue;
      this.line++;
      this.lineStart = end + 1;
    }
    this.jumpTo(position);
  }

  /** Takes what a sticky pattern matches at the current token, for the rare phrases that are not made of tokens. */
  match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.start;
    const found = pattern.exec(this.text);
    if (found) this.jumpTo(pattern.lastIndex);
    return found;
  }

  /** Whether a sticky pattern matches just after the current token. */
  isFollowedBy(pattern: RegExp): boolean {
    pattern.lastIndex = this.end;
    return pattern.test(this.text);
  }

  private skipComment(start: number): number {
    const end = this.lineEnd(start);
    if (this.text.startsWith(`${extensionMark}{`, start)) {
      const from = start + extensionMark.length;
      const location = { file: this.file, line: this.line, column: from - this.lineStart + 1 };
      this.extensions.push({ text: this.text.slice(from, end), location });
    }
    return end;
  }

  private scanToken(first: number): void {
    const { text, start } = this;
    if (first < 128 && wordCharacters[first] === 1) {
      let hash = mixHash(0, first);
      let end = start + 1;
      for (; end < text.length; end++) {
        const code = text.charCodeAt(end);
        if (code >= 128 || wordCharacters[code] === 0) break;
        hash = mixHash(hash, code);
      }
      this.token = first >= 48 && first <= 57 ? "number" : "word";
      this.word = this.words.find(start, end, hash);
      this.end = end;
    } else if (first === atSign && text.charCodeAt(start + 1) === openBracket) {
      this.scanDelimited("info", start + 2, closeBracket);
    } else if (first === doubleQuote) this.scanDelimited("string", start + 1, first);
    else if (first === singleQuote) this.scanDelimited("rawString", start + 1, first);
    else if (first === backtick) this.scanDelimited("quotedName", start + 1, first);
    else {
      this.token = text[start]!;
      this.end = start + 1;
    }
  }

  private scanDelimited(token: string, from: number, closer: number): void {
    const { text } = this;
    let hash = 0;
    let escaped = false;
    let end = from;
    for (; end < text.length; end++) {
      const code = text.charCodeAt(end);
      if (code === lineFeed || code === carriageReturn) break;
      if (code === closer && !escaped) {
        this.token = token;
        this.word = this.words.find(from, end, hash);
        this.end = end + 1;
        return;
      }
      escaped = code === backslash && !escaped;
      hash = mixHash(hash, code);
    }
    this.token = "unclosed";
    this.end = end;
  }
}
