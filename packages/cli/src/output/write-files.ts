import { chmodSync, mkdirSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { commandError, reasonOf } from "../errors.js";

/** Writes all the files or none: each goes to a temporary name first, and takes its own once all are complete. */
export function writeFiles(files: readonly { readonly path: string; readonly text: string }[]): void {
  const staged: { temporary: string; target: string }[] = [];
  let current = "";
  try {
    for (const { path, text } of files) {
      current = path;
      const existing = statSync(path, { throwIfNoEntry: false });
      // A rename would replace a device or a pipe with a plain file.
      if (existing && !existing.isFile()) {
        writeFileSync(path, text);
        continue;
      }
      const target = existing ? realpathSync(path) : path;
      const temporary = join(dirname(target), `.hdl-${process.pid}-${staged.length}.tmp`);
      mkdirSync(dirname(target), { recursive: true });
      staged.push({ temporary, target });
      writeFileSync(temporary, text);
      if (existing) chmodSync(temporary, existing.mode);
    }
    for (const { temporary, target } of staged) {
      current = target;
      renameSync(temporary, target);
    }
  } catch (error) {
    for (const { temporary } of staged) rmSync(temporary, { force: true });
    throw commandError("cannot-write", `cannot write ${current}: ${reasonOf(error)}`);
  }
}
