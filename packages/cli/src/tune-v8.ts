// Settings of V8. They affect the whole process, which is why the libraries leave them to the command.

import { setFlagsFromString } from "node:v8";

/** A run of this many cycles repays the time that it takes to optimise all the code first. */
const longRun = 50_000;

/** From this version of V8, hints on branches need no flag. */
const hintsByDefault = 14;

/**
 * A compiler is many functions that each run for a moment, so V8 does best to optimise them soon rather than well.
 * Call this after the imports: Node's own modules load more slowly once a flag has changed.
 */
export function tuneForCompiling(): void {
  setFlagsFromString("--max-inlined-bytecode-size-cumulative=100");
}

/** Sets how V8 compiles WebAssembly. */
export function tuneForSimulating(cycles: number): void {
  if (Number.parseInt(process.versions.v8, 10) < hintsByDefault)
    setFlagsFromString("--experimental-wasm-branch-hinting");
  if (cycles < longRun) return;
  // Otherwise each function starts slow, and waits its turn on one background thread.
  setFlagsFromString("--no-liftoff");
  setFlagsFromString("--no-wasm-lazy-compilation");
}
