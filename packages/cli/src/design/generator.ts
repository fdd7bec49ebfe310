import { setImmediate } from "node:timers/promises";
import { elaborate, isModuleDefinition, markLibrary } from "@hdl/core";
import { type Circuit, HdlError, type JsonDocument, parseJson } from "@hdl/ir";
import { commandError, reasonOf, startOf } from "../errors.js";
import type { Session } from "../session.js";
import { tuneForCompiling } from "../tune-v8.js";
import { blameUser } from "./blame.js";
import type { DesignOptions } from "./options.js";
import { type Exports, importFile } from "./user-code.js";

// An error must point at the design, never at a line of the command that calls it.
markLibrary(new URL("..", import.meta.url).href);

/** Gives each integer that a number would round as a bigint. */
function exactly(value: unknown, path: readonly (string | number)[], document: JsonDocument): unknown {
  if (Array.isArray(value)) return value.map((item, i) => exactly(item, [...path, i], document));
  if (typeof value === "object" && value !== null) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, exactly(item, [...path, key], document)]),
    );
  }
  if (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER) return value;
  const written = document.source(path);
  return /^-?\d+$/.test(written) ? BigInt(written) : value;
}

function parseArguments(json: string | undefined): readonly unknown[] {
  if (json === undefined) return [];
  try {
    const document = parseJson(json, startOf("--args"));
    const value = exactly(document.value, [], document);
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
  session.inputs.require(path);
  const top = chooseTop(await session.step("import", () => importFile(path, session.inputs)), path, options.topName);
  tuneForCompiling();
  if (isCircuit(top)) {
    if (args.length > 0) throw commandError("wrong-call", `${path} exports a finished circuit, which takes no --args`);
    return top;
  }
  const generate = () => (top as (...args: readonly unknown[]) => unknown)(...args);
  try {
    const circuit = await session.step("elaborate", () => elaborate(generate, { onWarning: session.report }));
    // An async helper that nothing awaits has left hardware out. Let it fail before any output is written.
    await setImmediate();
    return circuit;
  } catch (error) {
    throw blameUser(error, path);
  }
}
