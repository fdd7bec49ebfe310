import { fail } from "./errors.js";

/** A file that is being written. */
export interface OpenFile {
  write(text: string): void;
  close(): void;
}

/** A browser has no files. */
export function openFile(path: string): OpenFile {
  return fail("vcd-unwritable", [path, "there is no file system here, so give `vcd` a function"]);
}
