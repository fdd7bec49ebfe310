function utf16Order([first, second]: Uint8Array): string | undefined {
  if (first === undefined || second === undefined) return undefined;
  // Without a byte-order mark, the zero half of a first ASCII character gives the order away.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

/** Decodes a file as UTF-16 where it starts so, else as UTF-8 where it is valid, else as Latin-1. Drops a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return new TextDecoder("latin1").decode(bytes.subarray(marked ? 3 : 0));
  }
}
