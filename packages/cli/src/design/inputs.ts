import { accessSync, closeSync, constants, fstatSync, openSync, readSync, statSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { gunzipSync } from "node:zlib";
import { decodeText, limits } from "@hdl/ir";
import { commandError, reasonOf, startOf } from "../errors.js";

/** Set for a run that `--watch` started, which reports the files that it read. */
export const watchedVariable = "HDL_WATCHED";

const chunkBytes = 2 ** 16;

function tooLarge(path: string, what: string) {
  const message = `${what} is over the limit of ${limits.fileBytes / 2 ** 20} MiB`;
  return commandError("file-limit", message, { location: startOf(path) });
}

/** Gives `undefined` past the limit. A pipe or a device has no size to check first, so the bytes are counted too. */
function readBounded(path: string): Buffer | undefined {
  const descriptor = openSync(path, "r");
  try {
    const chunks: Buffer[] = [];
    let total = 0;
    for (let wanted = fstatSync(descriptor).size; total <= limits.fileBytes && wanted <= limits.fileBytes; wanted = 0) {
      const chunk = Buffer.allocUnsafe(wanted || chunkBytes);
      const length = readSync(descriptor, chunk);
      if (length === 0) return chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
      chunks.push(length === chunk.length ? chunk : Buffer.from(chunk.subarray(0, length)));
      total += length;
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** Reads a text file in any common encoding, gzipped or not. */
function readText(path: string): string {
  let bytes: Buffer | undefined;
  try {
    bytes = readBounded(path);
  } catch (error) {
    throw commandError("cannot-read", `cannot read ${path}: ${reasonOf(error)}`);
  }
  if (!bytes) throw tooLarge(path, "this file");
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return decodeText(bytes);
  try {
    return decodeText(gunzipSync(bytes, { maxOutputLength: limits.fileBytes, chunkSize: 2 ** 20 }));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ERR_BUFFER_TOO_LARGE") throw tooLarge(path, "unzipped, this file");
    throw commandError("bad-gzip", `this gzip file is damaged: ${reasonOf(error)}`, { location: startOf(path) });
  }
}

/** A path relative to the working folder, or `undefined` where it lies outside. */
export function belowHere(path: string): string | undefined {
  const fromHere = relative(".", path);
  return isAbsolute(fromHere) || fromHere.split(sep)[0] === ".." ? undefined : fromHere.replaceAll(sep, "/");
}

/** When a file last changed; 0 for one that is missing. */
export function changeTime(path: string): number {
  try {
    return statSync(path).ctimeMs;
  } catch {
    return 0;
  }
}

/** What every name of one regular file has in common, through links too. */
function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() && stats.ino !== 0n ? `${stats.dev}:${stats.ino}` : undefined;
  } catch {
    return undefined;
  }
}

/** The files that a run depends on. */
export class Inputs {
  /** The design, pass or back end that was imported last. */
  latestProgram: string | undefined;
  /** Each file, with its change time when it was read. */
  private readonly used = new Map<string, number>();
  private readonly paths = new Map<string, string>();
  private readonly sources = new Map<string, string | undefined>();

  add(path: string): void {
    if (!this.has(path)) this.used.set(resolve(path), changeTime(path));
  }

  /** Those of some outputs that would replace a file that the run depends on, under whatever name. */
  overwrittenBy<Output extends { readonly path: string }>(outputs: readonly Output[]): Output[] {
    const identities = new Set([...this.used.keys()].flatMap((path) => identityOf(path) ?? []));
    return outputs.filter(({ path }) => this.has(path) || identities.has(identityOf(path) ?? ""));
  }

  private has(path: string): boolean {
    return this.used.has(resolve(path));
  }

  /** Adds a file that something else will read, once it is known to be readable. */
  require(path: string): void {
    this.add(path);
    try {
      accessSync(path, constants.R_OK);
      if (statSync(path).isDirectory()) throw new Error("it is a folder");
    } catch (error) {
      throw commandError("cannot-read", `cannot read ${path}: ${reasonOf(error)}`);
    }
  }

  read(path: string): string {
    this.add(path);
    return readText(path);
  }

  /** Reads a file that another names, from that file's folder or else from the working folder. */
  readNamedBy(namer: string, named: string): string | undefined {
    for (const path of isAbsolute(named) ? [named] : [join(dirname(namer), named), named]) {
      this.add(path);
      const text = readIfRegular(path);
      if (text === undefined) continue;
      if (!this.paths.has(named)) this.paths.set(named, path);
      return text;
    }
    return undefined;
  }

  /** The name for a file's locations. They reach the output, so it is never an absolute path. */
  nameOf(path: string): string {
    let name = (belowHere(path) ?? basename(path)).replace(/\.gz$/i, "");
    while ((this.paths.get(name) ?? path) !== path) name = `_${name}`;
    this.paths.set(name, path);
    return name;
  }

  /** The path as the user typed it, for a name that {@link nameOf} gave. */
  pathOf(name: string): string {
    return this.paths.get(name) ?? name;
  }

  /** The text for a code frame. It is read again on demand, so that a clean run does not hold a chip's text. */
  readonly source = (path: string): string | undefined => {
    if (!this.sources.has(path)) this.sources.set(path, readIfRegular(path));
    return this.sources.get(path);
  };

  tellWatcher(): void {
    if (process.env[watchedVariable]) process.send?.([...this.used], () => process.disconnect());
  }
}

/** Reads a file that an input names. A pipe or a device could block for ever, so it counts as missing. */
function readIfRegular(path: string): string | undefined {
  try {
    return statSync(path).isFile() ? readText(path) : undefined;
  } catch {
    return undefined;
  }
}
