import { cpSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { commandError, reasonOf } from "../errors.js";
import { vendorPackages } from "./vendor.js";

const template = fileURLToPath(new URL("../../starter", import.meta.url));

function manifestOf(folder: string, packages: Record<string, string>): object {
  const name = basename(resolve(folder))
    .toLowerCase()
    .match(/[a-z0-9]+/g)
    ?.join("-");
  return {
    name: name ?? "design",
    private: true,
    type: "module",
    scripts: {
      test: "vitest run",
      lint: "tsc && eslint src",
      verilog: "hdl emit src/blinker.ts --args [12000000] -o build/Blinker.v",
    },
    dependencies: packages,
    devDependencies: {
      "@types/node": "^20.19.0",
      eslint: "^9.39.0",
      tsx: "^4.23.16",
      typescript: "~6.0.3",
      "typescript-eslint": "^8.76.0",
      vitest: "^4.1.12",
    },
  };
}

/** Unlike npm, pnpm would look in a registry for the packages' own `@hdl` dependencies. */
function pnpmSettings(packages: Record<string, string>): string {
  const overrides = Object.entries(packages).map(([name, specifier]) => `  "${name}": "${specifier}"\n`);
  return `overrides:\n${overrides.join("")}onlyBuiltDependencies:\n  - esbuild\n`;
}

/** A fresh repository counts as empty. */
function contentsOf(folder: string): string[] {
  return readdirSync(folder).filter((entry) => entry !== ".git");
}

function isFree(folder: string): boolean {
  return !existsSync(folder) || (statSync(folder).isDirectory() && contentsOf(folder).length === 0);
}

/** Makes the starter project in a new or empty folder. A failure leaves the folder as it was. */
export function createProject(folder: string): void {
  try {
    if (isFree(folder)) {
      fillOrUndo(folder);
      return;
    }
  } catch (error) {
    throw commandError("cannot-write", `cannot write ${folder}: ${reasonOf(error)}`);
  }
  throw commandError("wrong-call", `${folder} exists and is not an empty folder`, { fix: "name a new folder" });
}

function fillOrUndo(folder: string): void {
  const made = mkdirSync(folder, { recursive: true });
  try {
    fill(folder);
  } catch (error) {
    const written = made ? [made] : contentsOf(folder).map((entry) => join(folder, entry));
    for (const path of written) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

function fill(folder: string): void {
  cpSync(template, folder, { recursive: true });
  const packages = vendorPackages(folder);
  writeFileSync(join(folder, "package.json"), `${JSON.stringify(manifestOf(folder, packages), null, 2)}\n`);
  writeFileSync(join(folder, "pnpm-workspace.yaml"), pnpmSettings(packages));
  // npm leaves a file of this name out of a package, so the template cannot hold it.
  writeFileSync(join(folder, ".gitignore"), "node_modules/\nbuild/\n");
}
