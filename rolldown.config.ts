// Bundles the package in the working folder: Node loads one file several times sooner than a hundred.
// A library of components is not bundled, since the names of its signals are read from its running code.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { RolldownOptions } from "rolldown";

/** Every source file that a manifest's `exports` or `imports` name, under any condition. */
function sourcesIn(targets: unknown): string[] {
  if (typeof targets === "string") return targets.startsWith("./src/") ? [targets] : [];
  return Object.values(targets ?? {}).flatMap(sourcesIn);
}

/** Each entry point keeps its path, from `src` to `dist`. Other packages, and `#` imports, stay imports. */
export function bundleOf(folder: string) {
  const { exports, imports } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  return {
    cwd: folder,
    input: Object.fromEntries(sourcesIn([exports, imports]).map((file) => [file.slice("./src/".length, -3), file])),
    external: (specifier, _, isResolved) => !isResolved && !specifier.startsWith("."),
    platform: "neutral",
    // Node 20 has no later syntax than this.
    transform: { target: "es2023" },
    output: {
      dir: join(folder, "dist"),
      chunkFileNames: "shared-[hash].js",
      cleanDir: true,
      comments: { jsdoc: false },
      // Names show in stack traces and in errors.
      keepNames: true,
      sourcemap: true,
      sourcemapExcludeSources: true,
    },
  } satisfies RolldownOptions;
}

export default () => bundleOf(process.cwd());
