import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { fail } from "./errors.js";
import type { OpenFile } from "./files.js";

/** Starts a file, and any folders that it needs. */
export function openFile(path: string): OpenFile {
  const attempt = <T>(work: () => T): T => {
    try {
      return work();
    } catch (error) {
      return fail("vcd-unwritable", [path, (error as Error).message.replace(/^\w+: |,.*/gs, "")]);
    }
  };
  const file = attempt(() => {
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, "w");
  });
  return { write: (text) => attempt(() => writeFileSync(file, text)), close: () => closeSync(file) };
}
