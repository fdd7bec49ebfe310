// Module hooks for a user's code. Node runs this file on a thread of its own.

import type { InitializeHook, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";

let importedFiles: MessagePort;

export const initialize: InitializeHook<MessagePort> = (port) => {
  importedFiles = port;
};

export const resolve: ResolveHook = async (specifier, context, next) => {
  let found: Awaited<ReturnType<typeof next>>;
  try {
    found = await next(specifier, context);
  } catch (error) {
    // A lone file outside any project gets the packages that the command itself has.
    if (!specifier.startsWith("@hdl/")) throw error;
    found = await Promise.resolve(next(specifier, { ...context, parentURL: import.meta.url })).catch(() => {
      throw error;
    });
  }
  if (!found.url.startsWith("file:") || found.url.includes("/node_modules/")) return found;
  importedFiles.postMessage(found.url);
  // As CommonJS, a design would get a second copy of every package that it imports.
  return /\.tsx?$/.test(new URL(found.url).pathname) ? { ...found, format: "module" } : found;
};
