// Holds the packages to the table in docs/architecture.md, and keeps Node's modules out of what a browser loads.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import ts from "typescript";
import { describe, expect, test } from "vitest";

const root = fileURLToPath(new URL("..", import.meta.url));
const packages = readdirSync(join(root, "packages"));

const table = readFileSync(join(root, "docs/architecture.md"), "utf8").matchAll(/^\| `@hdl\/(\w+)` *\|.*\|(.*)\|$/gm);
const mayImport = new Map(
  [...table].map(([, name, cell]) => {
    const words = cell.match(/\w+/g);
    return [
      name,
      packages.filter((other) => words.includes("all") || words.includes(other)).map((other) => `@hdl/${other}`),
    ];
  }),
);

function manifestOf(name) {
  return JSON.parse(readFileSync(join(root, "packages", name, "package.json"), "utf8"));
}

function dependenciesOf(name) {
  const { dependencies, peerDependencies, optionalDependencies } = manifestOf(name);
  return Object.keys({ ...dependencies, ...peerDependencies, ...optionalDependencies });
}

/** What is wrong with the imports of one file, given by its path below the package's `src`. */
function faultsOf(name, file, text) {
  const sources = join(root, "packages", name, "src");
  const runsInNode = name === "cli" || file.endsWith(".node.ts");
  const faultOf = (specifier) => {
    if (specifier.startsWith("#")) return undefined;
    if (isBuiltin(specifier)) return runsInNode ? undefined : "is Node's";
    if (specifier.startsWith(".")) {
      if (!resolve(sources, dirname(file), specifier).startsWith(dirname(sources) + sep))
        return "is outside the package";
      return specifier.endsWith(".node.js") && !runsInNode ? "must be reached through a condition" : undefined;
    }
    const target = /^(@[^/]+\/)?[^/]+/.exec(specifier)[0];
    if (target.startsWith("@hdl/") && !mayImport.get(name).includes(target)) return "is not in the table";
    if (!dependenciesOf(name).includes(target)) return "is not a dependency";
    return target.startsWith("@hdl/") && /\/(src|dist)\//.test(specifier) ? "is not public" : undefined;
  };
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName }) => {
    const fault = faultOf(fileName);
    return fault ? [`${file}: ${fileName} ${fault}`] : [];
  });
}

test("the table lists every package", () => {
  expect([...mayImport.keys()].sort()).toEqual(packages);
});

describe.for(packages)("@hdl/%s", (name) => {
  test("depends only on what the table allows", () => {
    const ours = dependenciesOf(name).filter((dependency) => dependency.startsWith("@hdl/"));
    expect(mayImport.get(name)).toEqual(expect.arrayContaining(ours));
  });

  test("imports only what it may", () => {
    const sources = join(root, "packages", name, "src");
    const files = readdirSync(sources, { recursive: true }).filter((file) => file.endsWith(".ts"));
    expect(files).toContain("index.ts");
    expect(files.flatMap((file) => faultsOf(name, file, readFileSync(join(sources, file), "utf8")))).toEqual([]);
  });

  test("gives a browser no file that is for Node", () => {
    const { imports, exports } = manifestOf(name);
    const forBrowser = (entry) =>
      typeof entry === "string"
        ? [entry]
        : Object.entries(entry ?? {}).flatMap(([key, inner]) => (key === "node" ? [] : forBrowser(inner)));
    expect([imports, exports["."]].flatMap(forBrowser).filter((path) => path.includes(".node."))).toEqual([]);
  });
});

test.for([
  ["verilog", 'import type { Signal } from "@hdl/core";', "@hdl/core is not in the table"],
  ["core", 'export * from "node:fs";', "node:fs is Node's"],
  ["sim", 'const fs = await import("fs");', "fs is Node's"],
  ["core", 'import "./source.node.js";', "./source.node.js must be reached through a condition"],
  ["stdlib", 'import "../../core/src/index.js";', "../../core/src/index.js is outside the package"],
  ["stdlib", 'import "@hdl/core/src/index.js";', "@hdl/core/src/index.js is not public"],
  ["ir", 'import "vitest";', "vitest is not a dependency"],
])("in %s, `%s` is refused", ([name, text, fault]) => {
  expect(faultsOf(name, "file.ts", text)).toEqual([`file.ts: ${fault}`]);
});
