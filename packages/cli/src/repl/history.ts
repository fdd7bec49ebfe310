// The lines typed in earlier sessions. A prompt works without them, so a file that cannot be used is no error.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join } from "node:path";

const historyFile = () => join(process.env.XDG_STATE_HOME || join(homedir(), ".local", "state"), "hdl", "repl-history");

/** The latest comes first, as readline has them. */
export function readHistory(): string[] {
  try {
    return readFileSync(historyFile(), "utf8").split("\n").filter(Boolean);
  } catch {
    return [];
  }
}

export function writeHistory(lines: readonly string[]): void {
  try {
    mkdirSync(dirname(historyFile()), { recursive: true });
    writeFileSync(historyFile(), lines.join("\n"));
  } catch {}
}
