// File names that stay inside their folder, and that differ even where case is ignored.

import { Namespace, type Spelling } from "./namespace.js";

const longestStem = 200;
const windowsDevice = /^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i;

export const fileListName = "filelist.f";

function splitExtension(name: string): [stem: string, extension: string] {
  const extension = /\.\w{1,10}$/.exec(name)?.[0] ?? "";
  return [name.slice(0, name.length - extension.length), extension];
}

const fileNames: Spelling = {
  repair(wanted) {
    const [stem, extension] = splitExtension(wanted.replace(/[^\w.-]/gu, "_").replace(/\.$/, "_"));
    // A leading `-` would be an option in the file list, and a leading `.` hidden or a parent.
    const name = stem.slice(0, longestStem) + extension;
    return /^\w/.test(stem) && !windowsDevice.test(name) ? name : `_${name}`;
  },
  isReserved: (name) => name.toLowerCase() === fileListName,
  key: (name) => name.toLowerCase(),
  withSuffix: (name, suffix) => splitExtension(name).join(suffix),
};

/** A safe and distinct file name for each that is wanted. */
export function nameFiles(wanted: readonly string[]): string[] {
  return new Namespace(fileNames).freshAll(wanted);
}
