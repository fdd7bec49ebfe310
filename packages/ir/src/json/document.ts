// JSON with locations. The engine builds the values; this file only finds places, which the engine does not give.

import type { JsonValue } from "../annotations.js";
import type { Location } from "../diagnostics.js";
import { excerpt, fail } from "../errors.js";
import { createLocator } from "../files/locator.js";
import { limits } from "../limits.js";
import type { Path } from "../types.js";

/** A JSON value that knows where each of its parts was written. */
export interface JsonDocument {
  /** The value. */
  readonly value: JsonValue;
  /** Where the part at a path starts; for a path that leads nowhere, the last part along it. */
  locate(path: Path): Location;
  /** The text of that same part, for a number with more digits than JavaScript keeps. */
  source(path: Path): string;
}

const scalar = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][-+]?\d+)?|true|false|null/y;
const escapeSequence = /\\(?:["\\/bfnrt]|u[0-9a-fA-F]{4})/y;

class Cursor {
  position = 0;

  constructor(
    private readonly text: string,
    private readonly locate: (offset: number) => Location,
    private readonly nesting: number,
  ) {}

  /** Skips white space, and gives the next character. */
  peek(): string | undefined {
    const { text } = this;
    let character = text[this.position];
    while (
      character === " " ||
      character === "\n" ||
      character === "\r" ||
      character === "\t" ||
      character === "\uFEFF"
    ) {
      if (character === "\uFEFF" && this.position > 0) break;
      character = text[++this.position];
    }
    return character;
  }

  expected(wanted: string): never {
    const found = this.text[this.position];
    const instead = found === undefined ? "the text ends here" : `found ${excerpt(found)}`;
    return fail("json-syntax", `expected ${wanted}, but ${instead}`, this.locate(this.position));
  }

  /** Skips one value, and checks its syntax. */
  skipValue(): void {
    const closers: string[] = [];
    for (;;) {
      const opener = this.peek();
      if (opener === "[" || opener === "{") {
        if (closers.push(opener === "[" ? "]" : "}") > this.nesting) {
          fail(
            "json-limit",
            `this JSON nests deeper than the limit of ${this.nesting} levels`,
            this.locate(this.position),
          );
        }
        this.position++;
        if (this.peek() !== closers.at(-1)) {
          if (opener === "{") this.skipKey();
          continue;
        }
      } else if (opener === '"') this.skipString();
      else this.skipPattern(scalar, "a value");
      for (; closers.length > 0 && this.peek() === closers.at(-1); closers.pop()) this.position++;
      if (closers.length === 0) return;
      if (this.peek() !== ",") this.expected(`\`,\` or \`${closers.at(-1)}\``);
      this.position++;
      if (closers.at(-1) === "}") this.skipKey();
    }
  }

  /** Gives the key and the start of each direct part of a valid value, reading no further than asked. */
  *parts(offset: number): Generator<readonly [string | number, number], void> {
    const opener = this.text[offset];
    if (opener !== "[" && opener !== "{") return;
    this.position = offset + 1;
    for (let index = 0; this.peek() !== "]" && this.peek() !== "}"; index++) {
      const key = opener === "[" ? index : JSON.parse(this.text.slice(this.position, this.skipKey()));
      this.peek();
      const start = this.position;
      yield [key, start];
      this.position = start;
      this.skipValue();
      if (this.peek() === ",") this.position++;
    }
  }

  /** Skips a key and its colon, and gives the key's end. */
  private skipKey(): number {
    if (this.peek() !== '"') this.expected("a key in double quotes");
    this.skipString();
    const end = this.position;
    if (this.peek() !== ":") this.expected("`:`");
    this.position++;
    return end;
  }

  private skipString(): void {
    const { text } = this;
    for (let code = text.charCodeAt(++this.position); code !== 0x22; code = text.charCodeAt(this.position)) {
      if (code === 0x5c) this.skipPattern(escapeSequence, "a valid escape");
      else if (code >= 0x20) this.position++;
      else this.expected("the string's closing quote");
    }
    this.position++;
  }

  private skipPattern(pattern: RegExp, wanted: string): void {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) this.expected(wanted);
    this.position = pattern.lastIndex;
  }
}

/**
 * Reads JSON that begins at `start`, with at most `nesting` levels.
 *
 * @throws HdlError with the line and column of the first fault.
 */
export function parseJson(text: string, start: Location, nesting: number = limits.nesting): JsonDocument {
  const locateOffset = createLocator(text, start);
  const cursor = new Cursor(text, locateOffset, nesting);
  cursor.peek();
  const root = cursor.position;
  cursor.skipValue();
  if (cursor.peek() !== undefined) cursor.expected("the end of the text");
  const visited = new Map<number, { starts: Map<string | number, number>; rest: ReturnType<Cursor["parts"]> }>();
  const offsetOf = (path: Path) => {
    let offset = root;
    for (const step of path) {
      if (!visited.has(offset)) visited.set(offset, { starts: new Map(), rest: cursor.parts(offset) });
      const { starts, rest } = visited.get(offset)!;
      while (!starts.has(step)) {
        const part = rest.next();
        if (part.done) return offset;
        starts.set(...part.value);
      }
      offset = starts.get(step)!;
    }
    return offset;
  };
  const source = (path: Path) => {
    const offset = offsetOf(path);
    cursor.position = offset;
    cursor.skipValue();
    return text.slice(offset, cursor.position);
  };
  return { value: JSON.parse(text.slice(root)), locate: (path) => locateOffset(offsetOf(path)), source };
}
