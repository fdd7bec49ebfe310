import { accessSync, constants } from "node:fs";
import { pathToFileURL } from "node:url";
import { type Circuit, type Diagnostic, HdlError, parseJson } from "@hdl/ir";
import { commandError, reasonOf, startOf } from "../errors.js";
import type { Session } from "../session.js";
import type { DesignOptions } from "./options.js";
import { blameUser, type Exports, importFile, resolveFrom } from "./user-code.js";

interface Core {
  elaborate(top: () => unknown, options: { onWarning(warning: Diagnostic): void }): Circuit;
}

function parseArguments(json: string | undefined): readonly unknown[] {
  if (json === undefined) return [];
  try {
    const { value } = parseJson(json, startOf("--args"));
    return Array.isArray(value) ? value : [value];
  } catch (error) {
    const reason = error instanceof HdlError ? error.diagnostics[0]!.message : reasonOf(error);
    throw commandError("wrong-call", `--args is not JSON: ${reason}`, { fix: `write it like --args '[32, "fast"]'` });
  }
}

function isCircuit(value: unknown): value is Circuit {
  return typeof value === "object" && value !== null && "kind" in value && value.kind === "circuit";
}

function chooseTop(exports: Exports, path: string, topName: string | undefined): unknown {
  const usable = Object.keys(exports).filter((name) => typeof exports[name] === "function" || isCircuit(exports[name]));
  const name = topName ?? (usable.includes("default") ? "default" : usable.length === 1 ? usable[0] : undefined);
  if (name !== undefined && usable.includes(name)) return exports[name];
  if (usable.length === 0) {
    throw commandError("no-top", `${path} exports no module`, { fix: "export the result of defineModule" });
  }
  const problem = topName === undefined ? "has several exports" : `exports no module named '${topName}'`;
  throw commandError("no-top", `${path} ${problem}`, { fix: `give --top-name one of: ${usable.join(", ")}` });
}

/** Runs a TypeScript or JavaScript design. */
export async function elaborateFile(path: string, options: DesignOptions, session: Session): Promise<Circuit> {
  const args = parseArguments(options.args);
  session.inputs.add(path);
  try {
    accessSync(path, constants.R_OK);
  } catch (error) {
    throw commandError("cannot-read", `cannot read ${path}: ${reasonOf(error)}`);
  }
  // The design's own copy of the language must be the one that elaborates it.
  const corePath = resolveFrom(path, "@hdl/core");
  const core: Core = await import(corePath ? pathToFileURL(corePath).href : "@hdl/core");
  const top = chooseTop(await session.step("import", () => importFile(path, session.inputs)), path, options.topName);
  if (isCircuit(top)) return top;
  const generate = () => (top as (...args: readonly unknown[]) => unknown)(...args);
  try {
    return await session.step("elaborate", () => core.elaborate(generate, { onWarning: session.report }));
  } catch (error) {
    throw blameUser(error, path);
  }
}
