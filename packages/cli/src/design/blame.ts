// Finds the line of a user's own code that an exception came from.

import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { HdlError, type Location } from "@hdl/ir";
import { commandError, startOf } from "../errors.js";
import { belowHere } from "./inputs.js";

/** How Node starts the trace of a syntax error: the file and line, the line's text, and a caret. */
const caretHeading = /^(.+:\d+)\r?\n.*\r?\n([ \t]*)\^/;

const ownFolders = ["ir", "core", "stdlib", "experimental", "firrtl", "verilog", "sim", "cli"].join("|");
const notTheUsers = new RegExp(`[\\\\/](node_modules|packages[\\\\/](${ownFolders})[\\\\/](src|dist))[\\\\/]`);

/** The first place in a stack trace, or in a compiler's message, that is in the user's own files. */
function placeIn(text: string): Location | undefined {
  for (const [, written, line, column] of text.matchAll(
    /(?:^|\(|at (?:async )?)((?:file:\/\/|\/|\w:\\).*?):(\d+):(\d+)/gm,
  )) {
    const path = written!.startsWith("file:") ? fileURLToPath(written!) : written!;
    if (!notTheUsers.test(path)) return { file: belowHere(path) ?? path, line: Number(line), column: Number(column) };
  }
  return undefined;
}

/** Turns whatever a user's code threw into a located error. */
export function blameUser(error: unknown, file: string): HdlError {
  if (error instanceof HdlError) return error;
  if (!(error instanceof Error)) return commandError("program-error", String(error), { location: startOf(file) });
  const [line, syntaxError] = /^.*:\d+:\d+: ERROR: (.*)$/m.exec(error.message) ?? [];
  const place = placeIn(line ?? error.stack?.replace(caretHeading, (_, at, gap) => `${at}:${gap.length + 1}`) ?? "");
  // The TypeScript loader counts columns from 0.
  const location = place ? { ...place, column: place.column + Number(line !== undefined) } : startOf(file);
  return commandError("program-error", syntaxError ?? `${error.name}: ${error.message}`, { location });
}

/** Node gives no place for a syntax error in imported JavaScript, but does when it is asked to check the file. */
export function withSyntaxPlace(error: unknown, files: readonly string[]): unknown {
  if (!(error instanceof SyntaxError) || !/^SyntaxError.*\n +at .*\(node:internal/.test(error.stack ?? ""))
    return error;
  for (const file of new Set(files.filter((name) => /\.m?js$/.test(name) && !notTheUsers.test(name)))) {
    const { stderr } = spawnSync(process.execPath, ["--check", file], { encoding: "utf8" });
    if (stderr?.includes(error.message)) return Object.assign(error, { stack: stderr });
  }
  return error;
}
