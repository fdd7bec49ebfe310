// Module hooks for a user's code. Node runs this file on a thread of its own.

import { readFileSync } from "node:fs";
import type { InitializeHook, ResolveHook } from "node:module";
import { fileURLToPath } from "node:url";
import type { MessagePort } from "node:worker_threads";

let importedFiles: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => {
  importedFiles = port;
};

/** Gives a failed import a place, in the words that the TypeScript loader uses for its own errors. */
function locatedFailure(error: unknown, specifier: string, importer = ""): unknown {
  if ((error as NodeJS.ErrnoException).code !== "ERR_MODULE_NOT_FOUND" || !importer.startsWith("file:")) return error;
  const path = fileURLToPath(importer);
  for (const [index, line] of readFileSync(path, "utf8").split("\n").entries()) {
    const column = line.replaceAll("'", '"').indexOf(`"${specifier}"`);
    if (column >= 0) return new Error(`${path}:${index + 1}:${column}: ERROR: cannot find the module \`${specifier}\``);
  }
  return error;
}

/** Reports the files that a failed import could mean, so that `--watch` sees one of them appear. */
function reportMissing(specifier: string, importer = ""): void {
  if (!specifier.startsWith(".") || !importer.startsWith("file:")) return;
  const path = fileURLToPath(new URL(specifier, importer));
  const spellings = /\.[cm]?js$/.test(path) ? [path.replace(/js$/, "ts")] : [`${path}.ts`, `${path}.js`];
  for (const file of [path, ...spellings]) importedFiles.postMessage(file);
}

export const resolve: ResolveHook = async (specifier, context, next) => {
  const { parentURL } = context;
  let found: Awaited<ReturnType<typeof next>>;
  try {
    found = await next(specifier, context);
  } catch (error) {
    reportMissing(specifier, parentURL);
    // A lone file outside any project gets the packages that the command itself has.
    if (!specifier.startsWith("@hdl/")) throw locatedFailure(error, specifier, parentURL);
    found = await Promise.resolve(next(specifier, { ...context, parentURL: import.meta.url })).catch(() => {
      throw locatedFailure(error, specifier, parentURL);
    });
  }
  if (!found.url.startsWith("file:") || found.url.includes("/node_modules/")) return found;
  // tsx marks the address of a file that it expects to be CommonJS.
  const url = found.url.replace(/(%3F|\?)tsx-commonjs.*$/, "");
  const path = fileURLToPath(url);
  importedFiles.postMessage(path);
  if (found.format === "module" || !/\.[jt]sx?$/.test(path)) return found;
  // Without "type": "module" it would load as CommonJS, and get a second copy of every package that it imports.
  const isModule = /\.tsx?$/.test(path) || /^(import|export)\b/m.test(readFileSync(path, "utf8"));
  return isModule ? { ...found, url, format: "module" } : found;
};
