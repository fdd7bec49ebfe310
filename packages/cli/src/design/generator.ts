import { accessSync, constants } from "node:fs";
import { elaborate, isModuleDefinition, markLibrary } from "@hdl/core";
import { type Circuit, HdlError, parseJson } from "@hdl/ir";
import { commandError, reasonOf, startOf } from "../errors.js";
import type { Session } from "../session.js";
import { tuneForCompiling } from "../tune-v8.js";
import { blameUser } from "./blame.js";
import type { DesignOptions } from "./options.js";
import { type Exports, importFile } from "./user-code.js";

// An error must point at the design, never at a line of the command that calls it.
markLibrary(new URL("..", import.meta.url).href);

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
  const modules = usable.filter((name) => isModuleDefinition(exports[name]) || isCircuit(exports[name]));
  const likely = usable.includes("default") ? ["default"] : modules.length > 0 ? modules : usable;
  const name = topName ?? (likely.length === 1 ? likely[0] : undefined);
  if (name !== undefined && usable.includes(name)) return exports[name];
  if (usable.length === 0) {
    throw commandError("which-top", `${path} exports no module`, { fix: "export the result of defineModule" });
  }
  const problem = topName === undefined ? "exports several modules" : `exports no module named \`${topName}\``;
  throw commandError("which-top", `${path} ${problem}`, {
    fix: `give --top-name one of: ${(modules.length > 0 ? modules : usable).join(", ")}`,
  });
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
  const top = chooseTop(await session.step("import", () => importFile(path, session.inputs)), path, options.topName);
  tuneForCompiling();
  if (isCircuit(top)) return top;
  const generate = () => (top as (...args: readonly unknown[]) => unknown)(...args);
  try {
    return await session.step("elaborate", () => elaborate(generate, { onWarning: session.report }));
  } catch (error) {
    throw blameUser(error, path);
  }
}
