import { expect, test } from "vitest";
import { withinHeap } from "../src/design/heap-check.js";

const heapBytes = 2 ** 20;

test("a circuit that would fill the heap is refused, with the way to raise it", () => {
  expect(() => withinHeap("a<=not(b)\n".repeat(4096), "dense.fir", heapBytes)).toThrow(
    `dense.fir:1:1: error[file-limit]: this circuit needs about 3 MiB of memory, and Node allows 1
  fix: raise that with NODE_OPTIONS=--max-old-space-size=6`,
  );
});

test("white space costs only its own length", () => {
  const text = `a <= b${"  \r\n".repeat(100_000)}`;
  expect(withinHeap(text, "sparse.fir", heapBytes)).toBe(text);
});
