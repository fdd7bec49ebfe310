import type { Declared } from "../builder/model.js";
import { currentScope, inScope } from "../builder/scope.js";
import { shared } from "../builder/shared.js";
import { argumentText } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import { declaredHere } from "../source/site.js";
import { underlying } from "../values/access.js";
import { constantBits } from "../values/view.js";

export function checkedName(name: unknown, what: string): string {
  return typeof name === "string" && name !== ""
    ? name
    : fail("bad-argument", what, "a string that is not empty", name);
}

/** The declaration that a whole signal, a memory or an instance stands for. */
export function declarationOf(target: unknown): Declared | undefined {
  const value = underlying(target);
  if (value) return value.parent ? undefined : value.root;
  const handle = shared.handles.get(target as object);
  return handle && ("statement" in handle ? handle : handle.instance);
}

/** In `const r = dontTouch(Reg(…))` the variable keeps the register, though the source does not show it. */
export function adoptVariable(declared: Declared): void {
  if (declared.site.variable?.own.length || declared.module !== shared.elaboration?.scope?.module) return;
  const { variable } = declaredHere();
  if (variable?.own.length) declared.site = { ...declared.site, variable };
}

/** Names a signal, a memory or an instance, in place of its variable, as Chisel's `suggestName`. Returns it. */
export function named<T extends object>(target: T, name: string): T {
  checkedName(name, "a name");
  const value = underlying(target);
  // An operator on constants gives a constant, and generic code cannot know when.
  if (value && !value.root && constantBits(value) !== undefined) return target;
  const own = declarationOf(target);
  // A module that returns just its port gives its parent nothing else to name the instance by.
  const isInstance = own?.kind === "port" && own.key === "" && own.module !== currentScope("named").module;
  const declared = isInstance ? own.module.instance : own;
  if (!declared) report("no-declaration", "named", argumentText(target));
  else if (declared.module === currentScope("named").module) declared.given = [...declared.prefix, name].join("_");
  else report("no-declaration", "named", `${argumentText(target)}, of the module ${declared.module.name},`);
  return target;
}

/** Runs a function, putting a prefix and `_` before the name of everything it declares. Returns its result. */
export function withPrefix<R>(prefix: string, body: () => R): R {
  const scope = currentScope("withPrefix");
  return inScope({ ...scope, prefix: [...scope.prefix, checkedName(prefix, "a prefix")] }, body);
}
