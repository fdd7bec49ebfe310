import { setFlagsFromString } from "node:v8";

/** A run of this many cycles repays the time that it takes to optimise all the code first. */
const longRun = 50_000;

/** From this version of V8, hints on branches need no flag. */
const hintsByDefault = 14;

/** Sets how V8 compiles WebAssembly. It affects the whole process, which is why the library leaves it to the command. */
export function tuneV8(cycles: number): void {
  if (Number.parseInt(process.versions.v8, 10) < hintsByDefault)
    setFlagsFromString("--experimental-wasm-branch-hinting");
  if (cycles < longRun) return;
  // Otherwise each function starts slow, and waits its turn on one background thread.
  setFlagsFromString("--no-liftoff");
  setFlagsFromString("--no-wasm-lazy-compilation");
}
