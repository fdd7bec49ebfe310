import type { Declared } from "../builder/model.js";
import { currentScope, inScope } from "../builder/scope.js";
import { shared } from "../builder/shared.js";
import { argumentText } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import { declaredHere } from "../source/site.js";
import { valueIn } from "../values/value.js";

export function checkedName(name: unknown, what: string): string {
  return typeof name === "string" && name !== ""
    ? name
    : fail("bad-argument", what, "a string that is not empty", name);
}

/** The declaration that a whole signal, a memory or an instance stands for. */
export function declarationOf(target: unknown): Declared | undefined {
  const value = valueIn(target);
  if (value) return value.parent ? undefined : value.root;
  const handle = shared.handles.get(target as object);
  return handle && ("statement" in handle ? handle : handle.instance);
}

/** In `const r = dontTouch(Reg(…))` the variable keeps the register, though the source does not show it. */
export function adoptVariable(declared: Declared): void {
  if (declared.site.variable?.own.length || declared.module !== currentScope().module) return;
  const { variable } = declaredHere();
  if (variable?.own.length) declared.site = { ...declared.site, variable };
}

/** Names a signal, a memory or an instance, in place of its variable, as Chisel's `suggestName`. Returns it. */
export function named<T extends object>(target: T, name: string): T {
  checkedName(name, "a name");
  const value = valueIn(target);
  const declared = declarationOf(target);
  if (declared && declared.module.elaboration !== shared.elaboration)
    report("stale-signal", argumentText(target), declared.site.location);
  else if (declared) declared.given = [...declared.prefix, name].join("_");
  // An operator on constants gives a literal, and generic code cannot know when.
  else if (value?.literal === undefined) report("no-declaration", "named", argumentText(target));
  return target;
}

/** Runs a function, putting a prefix and `_` before the name of everything it declares. Returns its result. */
export function withPrefix<R>(prefix: string, body: () => R): R {
  const scope = currentScope("withPrefix");
  return inScope({ ...scope, prefix: [...scope.prefix, checkedName(prefix, "a prefix")] }, body);
}
