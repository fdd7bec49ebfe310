// Importing and calling a user's designs, passes and back ends.

import { existsSync } from "node:fs";
import { register } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { HdlError, type Location } from "@hdl/ir";
import { moduleResolve } from "import-meta-resolve";
import { commandError, startOf } from "../errors.js";
import { belowHere, type Inputs } from "./inputs.js";

export type Exports = Readonly<Record<string, unknown>>;

let importedFiles: MessagePort | undefined;

/** Every later import passes through the hooks' thread, so import the compiler before any user's code. */
async function installHooks(): Promise<MessagePort> {
  (await import("tsx/esm/api")).register();
  const { port1, port2 } = new MessageChannel();
  register("./hooks.js", import.meta.url, { data: port2, transferList: [port2] });
  return port1;
}

const conditions = new Set([
  "node",
  "import",
  ...process.execArgv.flatMap((flag) => /^--conditions=(.+)/.exec(flag)?.[1] ?? []),
]);

/** The file that an import from another file would load, if any. */
export function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return fileURLToPath(moduleResolve(specifier, pathToFileURL(file), conditions));
  } catch {
    return undefined;
  }
}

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
  const place = placeIn(line ?? error.stack ?? "");
  // The TypeScript loader counts columns from 0.
  const location = place ? { ...place, column: place.column + Number(line !== undefined) } : startOf(file);
  return commandError("program-error", syntaxError ?? `${error.name}: ${error.message}`, { location });
}

/** Imports a TypeScript or JavaScript file. */
export async function importFile(path: string, inputs: Inputs): Promise<Exports> {
  importedFiles ??= await installHooks();
  inputs.add(path);
  try {
    return await import(pathToFileURL(path).href);
  } catch (error) {
    throw blameUser(error, path);
  } finally {
    for (let sent = receiveMessageOnPort(importedFiles); sent; sent = receiveMessageOnPort(importedFiles)) {
      inputs.add(fileURLToPath(sent.message));
    }
  }
}

/** Gives the default export of a file, or of a package that the working folder or the design can see. */
export async function importPlugin(specifier: string, design: string, inputs: Inputs): Promise<unknown> {
  const isFile = /\.[cm]?[jt]sx?$/.test(specifier) && existsSync(specifier);
  const path = isFile ? specifier : (resolveFrom("index.js", specifier) ?? resolveFrom(design, specifier));
  if (!path) throw commandError("bad-plugin", `cannot find '${specifier}' as a file or as an installed package`);
  return (await importFile(path, inputs)).default;
}
