// Node ends a run that fills its heap with a crash that cannot be caught, so a file is weighed before it is parsed.
import { getHeapStatistics } from "node:v8";
import { commandError, startOf } from "../errors.js";

/** Rough bytes of heap for a line's statement, and for each operation, access or operand within one. */
const lineBytes = 512;
const partBytes = 128;

/** The densest circuit is lines of `a<=b`, so a text that would fit even at that rate need not be read through. */
const mostBytesPerCharacter = lineBytes / "a<=b\n".length;

/** What each ASCII character adds. */
const weights = Uint8Array.from({ length: 128 }, (_, code) =>
  "([{.,".includes(String.fromCharCode(code)) ? partBytes : 0,
);

function estimatedBytes(text: string): number {
  let bytes = text.length;
  let lineIsBlank = true;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 32) {
      bytes += (code < 128 ? weights[code]! : 0) + (lineIsBlank ? lineBytes : 0);
      lineIsBlank = false;
    } else if (code === 10 || code === 13) lineIsBlank = true;
  }
  return bytes;
}

/** Gives the text of a circuit back, unless it plainly cannot be compiled within the heap. */
export function withinHeap(text: string, path: string, heapBytes = getHeapStatistics().heap_size_limit): string {
  const needed = text.length * mostBytesPerCharacter > heapBytes ? estimatedBytes(text) : 0;
  if (needed <= heapBytes) return text;
  const mebibytes = (bytes: number) => Math.ceil(bytes / 2 ** 20);
  throw commandError(
    "file-limit",
    `this circuit needs about ${mebibytes(needed)} MiB of memory, and Node allows ${mebibytes(heapBytes)}`,
    { location: startOf(path), fix: `raise that with NODE_OPTIONS=--max-old-space-size=${mebibytes(2 * needed)}` },
  );
}
