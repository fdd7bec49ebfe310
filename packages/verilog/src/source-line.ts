import type { Location } from "@hdl/ir";

const longestPlace = 80;

function baseName(path: string): string {
  return path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1);
}

/**
 * A place as `file:line`, in plain ASCII. It is the generator's where a FIRRTL file gives one. The file has no folder,
 * so that output is the same wherever the sources lie.
 */
export function sourceLine({ file, line, info }: Location): string {
  const given = info ? /^(.*?)[ :](\d+)/.exec(info) : null;
  const place = given ? `${baseName(given[1]!)}:${given[2]}` : `${baseName(file)}:${line}`;
  return place.slice(-longestPlace).replace(/[^\w.:+@ -]/g, "_");
}
