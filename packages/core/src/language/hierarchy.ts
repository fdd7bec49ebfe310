// Working across the hierarchy, and after the fact: what libraries need for taps and for inference.

import type { ModuleBuilder } from "../builder/model.js";
import { currentScope, emit, innerScope, inScope } from "../builder/scope.js";
import { shared } from "../builder/shared.js";
import { knownName } from "../diagnostics/describe.js";
import { fail } from "../diagnostics/report.js";
import type { Signal } from "../signals/signal.js";
import { here } from "../source/site.js";
import { underlying } from "../values/access.js";
import { scopeOf } from "./modules.js";

/** One instance of a module, or the top. */
export interface Instance {
  /** The name that its module asks for. */
  readonly moduleName: string;
  /** The instance around it; `undefined` for the top. */
  readonly parent: Instance | undefined;
  /** Its ports so far, with their names, as Chisel's `DataMirror.modulePorts`. */
  ports(): [name: string, port: Signal][];
  /** Runs a function as if it were the end of the module's body, so it can add ports and logic to this one instance. */
  extend<R>(body: () => R): R;
}

const instances = new WeakMap<ModuleBuilder, Instance>();

function instanceFor(module: ModuleBuilder): Instance {
  if (!instances.has(module)) {
    instances.set(module, {
      get moduleName() {
        return module.name;
      },
      get parent() {
        return module.parent && instanceFor(module.parent);
      },
      ports: () =>
        module.ports.map(({ root, signal }) => [root!.reference.name || (knownName(root!) ?? root!.fallback), signal]),
      extend(body) {
        if (module.elaboration !== shared.elaboration)
          fail("stale-signal", `the module ${module.name}`, module.location);
        if (module.external) fail("black-box-body", module.name);
        return inScope(scopeOf(module), body);
      },
    });
  }
  return instances.get(module)!;
}

/** The instance being built. */
export function currentInstance(): Instance {
  return instanceFor(currentScope("currentInstance").module);
}

/** The instance that returned an object, or that declares a signal or a memory. */
export function instanceOf(subject: object): Instance {
  const handle = underlying(subject)?.root ?? shared.handles.get(subject);
  if (!handle)
    fail("bad-argument", "the subject of instanceOf", "what a module returned, or a declared signal", subject);
  return instanceFor("statement" in handle ? handle.module : handle);
}

/**
 * Runs a function once the whole design is built, but puts its hardware here, under the same `when`s, clock and reset.
 * Such functions run in the order of their calls.
 */
export function defer(body: () => void): void {
  const scope = innerScope(currentScope("defer"));
  const { location } = here();
  // A `when` with no arms keeps the place until the module is finished.
  emit({ kind: "when", arms: [], otherwise: scope.block.statements });
  scope.block.isDeferred = true;
  scope.module.hasDeferred = true;
  scope.module.elaboration.deferred.push(() => inScope({ ...scope, location }, body));
}
