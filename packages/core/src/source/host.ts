/** What the language needs from a file system. */
export interface Host {
  /** The folder of this package's code. Absent in a user's bundle, where their code cannot be told from ours. */
  readonly ownFolder: string | undefined;
  /** The absolute path, with forward slashes, of a `file:` URL or a path. */
  absolute(file: string | URL): string;
  /** A path as diagnostics show it: relative to the working directory. */
  relative(path: string): string;
  /** A file's bytes. Throws where it cannot be read. */
  read(path: string): Uint8Array;
  /** The path of a file in a package, as seen from another file. Throws where there is none. */
  resolve(specifier: string, from: string): string;
}

/** A browser has no files. */
export const host: Host | undefined = undefined;
