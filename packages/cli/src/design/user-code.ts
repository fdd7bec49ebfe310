// Importing and calling a user's designs, passes and back ends.

import { existsSync, readFileSync } from "node:fs";
import { register } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { MessageChannel, type MessagePort, receiveMessageOnPort } from "node:worker_threads";
import { moduleResolve } from "import-meta-resolve";
import { commandError } from "../errors.js";
import { blameUser, withSyntaxPlace } from "./blame.js";
import type { Inputs } from "./inputs.js";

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
function resolveFrom(file: string, specifier: string): string | undefined {
  try {
    return fileURLToPath(moduleResolve(specifier, pathToFileURL(file), conditions));
  } catch {
    return undefined;
  }
}

/** Loads the built `@hdl` packages that a file names, which is several times quicker before the hooks are in place. */
async function preloadPackages(path: string): Promise<void> {
  const named = readFileSync(path, "utf8").match(/(?<=\bfrom ["'])@hdl\/\w+(?=["'])/g) ?? [];
  const files = named.flatMap((name) => resolveFrom(path, name) ?? []).filter((file) => file.endsWith(".js"));
  await Promise.all(files.map((file) => import(pathToFileURL(file).href)));
}

/** Left with nothing to wait for, Node would end in silence, with a status of its own. */
function unlessStalled(loading: Promise<Exports>): Promise<Exports> {
  return new Promise((resolve, reject) => {
    const stall = () => reject("a top-level `await` never finished");
    process.once("beforeExit", stall);
    loading.then(resolve, reject).finally(() => process.off("beforeExit", stall));
  });
}

/** Imports a TypeScript or JavaScript file. */
export async function importFile(path: string, inputs: Inputs): Promise<Exports> {
  if (!importedFiles) {
    // Whatever fails here fails again in the import below, which gives it a place.
    await Promise.allSettled([preloadPackages(path), import("tsx/esm/api")]);
    importedFiles = await installHooks();
  }
  inputs.latestProgram = path;
  const [outcome] = await Promise.allSettled([unlessStalled(import(pathToFileURL(path).href))]);
  const imported = [path];
  for (let sent = receiveMessageOnPort(importedFiles); sent; sent = receiveMessageOnPort(importedFiles)) {
    imported.push(sent.message);
  }
  for (const file of imported) inputs.add(file);
  if (outcome.status === "fulfilled") return outcome.value;
  throw blameUser(withSyntaxPlace(outcome.reason, imported), path);
}

/** Gives the default export of a file, or of a package that the working folder or the design can see. */
export async function importPlugin(specifier: string, design: string, inputs: Inputs): Promise<unknown> {
  const isFile = /\.[cm]?[jt]sx?$/.test(specifier) && existsSync(specifier);
  const path = isFile ? specifier : (resolveFrom("index.js", specifier) ?? resolveFrom(design, specifier));
  if (!path) throw commandError("bad-plugin", `cannot find \`${specifier}\` as a file or as an installed package`);
  return (await importFile(path, inputs)).default;
}
