import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import { relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { limits } from "@hdl/ir";
import type { Host } from "./host.js";

const forward = (path: string) => path.replaceAll(sep, "/");

// This file keeps its name in our own bundle, and loses it in any other.
const ownFolder = /^(file:.*\/)source\/host\.node\.[jt]s(\?.*)?$/.exec(import.meta.url)?.[1];

export const host: Host | undefined = {
  ownFolder,
  absolute: (file) =>
    forward(typeof file === "string" && !file.startsWith("file:") ? resolve(file) : fileURLToPath(file)),
  relative: (path) => forward(relative(process.cwd(), path)),
  read(path) {
    const stats = statSync(path);
    if (!stats.isFile()) throw new Error("it is not a file");
    if (stats.size > limits.fileBytes)
      throw new Error(`it has ${stats.size} bytes, and the limit is ${limits.fileBytes}`);
    return readFileSync(path);
  },
  resolve: (specifier, from) => forward(createRequire(resolve(from)).resolve(specifier)),
};
