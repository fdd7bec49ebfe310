import { decodeText, parseMemoryFile } from "@hdl/ir";
import { describe, expect, test } from "vitest";
import { errorOf } from "./fixtures/errors.js";

describe("decodeText", () => {
  const text = "; café ü\r\ncircuit";
  const utf16 = (source) => Buffer.from(source, "utf16le");
  test.each(
    Object.entries({
      "UTF-8": Buffer.from(text),
      "UTF-8 with a mark": Buffer.from(`\uFEFF${text}`),
      "UTF-16LE": utf16(text),
      "UTF-16LE with a mark": utf16(`\uFEFF${text}`),
      "UTF-16BE": utf16(text).swap16(),
      "UTF-16BE with a mark": utf16(`\uFEFF${text}`).swap16(),
      "Latin-1": Buffer.from(text, "latin1"),
      "marked UTF-8 with a stray Latin-1 byte": Buffer.concat([
        Buffer.from("\uFEFF; café"),
        Buffer.from(text.slice(6), "latin1"),
      ]),
    }),
  )("reads %s", (_, bytes) => expect(decodeText(bytes)).toBe(text));

  test("reads nothing", () => expect(decodeText(new Uint8Array())).toBe(""));
});

describe("parseMemoryFile", () => {
  const read = (text, rest = {}) =>
    parseMemoryFile(text, { radix: "hex", file: "m.hex", width: 8, depth: 32, ...rest });

  test("takes comments, underscores, unknown digits and any line ending", () => {
    expect(read("\uFEFF0A f_f// one\r\n/* two\n*/001\r1x\tZ")).toEqual([
      { address: 0, words: [10n, 255n, 1n, 16n, 0n] },
    ]);
  });

  test("sorts and joins addresses, and lets the last word win", () => {
    expect(read("@10 1 2 @2 3 @11 4 5 @3 6")).toEqual([
      { address: 2, words: [3n, 6n] },
      { address: 16, words: [1n, 4n, 5n] },
    ]);
  });

  test("reads binary words at hex addresses, and wide words", () => {
    expect(read("@a 101", { radix: "binary" })).toEqual([{ address: 10, words: [5n] }]);
    expect(read(`1${"0".repeat(24)}`, { width: 97 })[0].words).toEqual([2n ** 96n]);
  });

  test.each([
    ["1\n 1g", "2:2: error[memory-file]: `1g` is not a hex word"],
    ["100", "1:1: error[memory-file]: `100` does not fit a word of 8 bits"],
    ["0x1f", "1:1: error[memory-file]: `0x1f` has a prefix\n  fix: remove the 0x"],
    ["@1f 1 2", "1:7: error[memory-file]: this word is at address 32, but the memory has 32 words"],
    ["@ 1", "1:1: error[memory-file]: `@` is not a hex address"],
    ["1 /* 2", "1:3: error[memory-file]: this comment is not closed before the file ends"],
  ])("refuses %j", (text, message) => expect(errorOf(() => read(text))).toBe(`m.hex:${message}`));
});
