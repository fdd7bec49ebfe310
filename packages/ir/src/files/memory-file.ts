import { excerpt, fail } from "../errors.js";
import { limits } from "../limits.js";
import type { MemorySegment } from "../statements.js";
import { createLocator } from "./locator.js";

/** How to read a memory file, and the memory that it must fit. */
export interface MemoryFileOptions {
  /** `hex` as for Verilog's `$readmemh`, `binary` as for `$readmemb`. */
  readonly radix: "hex" | "binary";
  /** The file's name, for errors. */
  readonly file?: string;
  /** The bits in one word. */
  readonly width: number;
  /** The number of words. */
  readonly depth: number;
}

const radixes = {
  hex: { prefix: "0x", word: /^[0-9a-fxz][0-9a-fxz_]*$/i },
  binary: { prefix: "0b", word: /^[01xz][01xz_]*$/i },
};

function toSegments(addresses: readonly number[], words: readonly bigint[]): MemorySegment[] {
  const segments: { address: number; words: bigint[] }[] = [];
  // The sort is stable, so the last word given for an address overwrites the others.
  for (const i of Array.from(addresses.keys()).sort((a, b) => addresses[a]! - addresses[b]!)) {
    const last = segments.at(-1);
    const address = addresses[i]!;
    if (last && address <= last.address + last.words.length) last.words[address - last.address] = words[i]!;
    else segments.push({ address, words: [words[i]!] });
  }
  return segments;
}

/**
 * Reads a file in the syntax of Verilog's `$readmemh` or `$readmemb`: words, `@` addresses and comments. The digits `x`
 * and `z` count as 0. The segments come in rising order and never overlap.
 *
 * @throws HdlError for a word that is malformed, too wide, or past the memory's end.
 */
export function parseMemoryFile(text: string, options: MemoryFileOptions): MemorySegment[] {
  const { radix, file = "<memory>", width, depth } = options;
  const locate = createLocator(text, { file, line: 1, column: 1 });
  const addresses: number[] = [];
  const words: bigint[] = [];
  let address = 0;
  for (const { 0: token, index } of text.matchAll(/\/\/[^\r\n]*|\/\*.*?\*\/|\/\*|[^\s/]+|\//gs)) {
    const reject = (message: string, fix?: string) => fail("memory-file", message, locate(index), fix);
    if (token === "/*") reject("this comment is not closed before the file ends");
    if (token.length > 1 && token[0] === "/") continue;
    if (token[0] === "@") {
      if (!/^@[0-9a-f][0-9a-f_]*$/i.test(token)) reject(`${excerpt(token)} is not a hex address`);
      address = Number.parseInt(token.slice(1).replaceAll("_", ""), 16);
      continue;
    }
    // Verilog would read 0x1f as the digits 0, x, 1 and f, which nobody means.
    if (/^0x[0-9a-f]+$/i.test(token) && radix === "hex") reject(`${excerpt(token)} has a prefix`, "remove the 0x");
    if (!radixes[radix].word.test(token)) reject(`${excerpt(token)} is not a ${radix} word`);
    const digits = token.replaceAll("_", "").replace(/[xz]/gi, "0").replace(/^0+/, "");
    const word = digits.length > width ? undefined : BigInt(`${radixes[radix].prefix}0${digits}`);
    if (word === undefined || word >> BigInt(width) !== 0n)
      reject(`${excerpt(token)} does not fit a word of ${width} bits`);
    if (address >= depth) reject(`this word is at address ${address}, but the memory has ${depth} words`);
    if (words.length >= limits.memoryContents) reject(`the file is over the limit of ${limits.memoryContents} words`);
    addresses.push(address++);
    words.push(word!);
  }
  return toSegments(addresses, words);
}
