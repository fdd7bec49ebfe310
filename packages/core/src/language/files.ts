import { decodeText, type Location } from "@hdl/ir";
import { host } from "#host";
import { fail } from "../diagnostics/report.js";

/** A file that a design reads. */
export interface DesignFile {
  /** Its path, as diagnostics show it. */
  readonly file: string;
  readonly text: string;
}

const causes: Record<string, string> = {
  ENOENT: "there is no such file",
  EACCES: "permission is denied",
  MODULE_NOT_FOUND: "no installed package has that file",
  ERR_PACKAGE_PATH_NOT_EXPORTED: "its package does not export it",
};

function attempt<T>(file: string, action: () => T): T {
  if (!host) fail("unreadable-file", file, "a browser has no files");
  try {
    return action();
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    return fail("unreadable-file", file, causes[code] ?? message);
  }
}

/** Reads a file, by a URL or a path from the working directory. */
export function readDesignFile(path: string | URL): DesignFile {
  const file = attempt(String(path), () => host!.relative(host!.absolute(path)));
  return { file, text: decodeText(attempt(file, () => host!.read(file))) };
}

/** Reads a file of a package, or one beside the source, by what that source would import it as. */
export function readResource(specifier: string, from: Location | undefined): DesignFile {
  return readDesignFile(attempt(specifier, () => host!.resolve(specifier, from?.file ?? "index.js")));
}
