// Verilator's warnings about things that are so by design. A module waives only those that it has cause to.

import type { Statement } from "@hdl/ir";
import { isCppWord } from "../name/keywords.js";
import { isEffect } from "./effects.js";
import type { Scope } from "./scope.js";

function resetsAsynchronously(statement: Statement): boolean {
  return statement.kind === "register" && statement.reset?.signal.type.kind === "asyncReset";
}

/** Prints and assertions read their reset at a clock edge, here or in a module below. */
function maySampleReset(statement: Statement): boolean {
  return statement.kind === "instance" || isEffect(statement);
}

export function waiversOf(scope: Scope, exposed: boolean, instanceNames: ReadonlySet<string>): string[] {
  const { ports, body } = scope.signals.module;
  const hasAsyncReset = ports.some(({ type }) => type.kind === "asyncReset") || body.some(resetsAsynchronously);
  const causes = {
    MULTIDRIVEN: scope.hasSharedState,
    SYMRSVDWORD: exposed && ports.some(({ name }) => isCppWord(name)),
    SYNCASYNCNET: hasAsyncReset && body.some(maySampleReset),
    VARHIDDEN: instanceNames.size > 0 && scope.nets.some(({ wanted }) => instanceNames.has(wanted)),
  };
  return Object.entries(causes).flatMap(([warning, applies]) => (applies ? [warning] : []));
}
