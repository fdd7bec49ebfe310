function utf16Order([first, second]: Uint8Array): string | undefined {
  if (first === undefined || second === undefined) return undefined;
  // Without a byte-order mark, the zero half of a first ASCII character gives the order away.
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return undefined;
}

/** Reads each run of bytes above ASCII as UTF-8 where it is valid, since a generator may paste both kinds into one file. */
function decodeMixed(bytes: Uint8Array): string {
  const utf8 = new TextDecoder();
  const latin1 = new TextDecoder("latin1");
  const pieces: string[] = [];
  let decoded = 0;
  for (let start = 0, end = 1; start < bytes.length; start = end++) {
    if (bytes[start]! < 0x80) continue;
    while (bytes[end]! >= 0x80) end++;
    const text = bytes[start]! >= 0xc2 && end - start > 1 ? utf8.decode(bytes.subarray(start, end)) : "\uFFFD";
    if (text.includes("\uFFFD")) continue;
    pieces.push(latin1.decode(bytes.subarray(decoded, start)), text);
    decoded = end;
  }
  return pieces.join("") + latin1.decode(bytes.subarray(decoded));
}

/** Decodes a file as UTF-16 where it starts so, else as UTF-8, with Latin-1 for bytes that are not. Drops a byte-order mark. */
export function decodeText(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return decodeMixed(bytes);
  }
}
