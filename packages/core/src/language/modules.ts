import { type Location, limits, unknownType } from "@hdl/ir";
import type { ModuleBuilder, Scope } from "../builder/model.js";
import { currentElaboration, currentScope, declare, inScope } from "../builder/scope.js";
import { shared } from "../builder/shared.js";
import { checkOptions, meant } from "../diagnostics/arguments.js";
import { fail, report } from "../diagnostics/report.js";
import { roleOf } from "../source/frames.js";
import { callingFrame, declaredHere, here } from "../source/site.js";
import { bitType, withFlip } from "../types/construct.js";
import { isCompatible } from "../values/coerce.js";
import { join } from "../values/connect.js";
import { type Value, valueIn } from "../values/value.js";
import { portValue } from "./hardware.js";
import { checkedName, declarationOf } from "./naming.js";

/** Settings of a module. */
export interface ModuleOptions {
  /** The kind of reset that it requires. Otherwise it takes its parent's kind, and the top's is synchronous. */
  readonly reset?: "sync" | "async";
}

const definitionKey = Symbol.for("@hdl/core.definition");

/** Whether something was made by `defineModule`, `defineRawModule` or `defineBlackBox`, of any copy of this package. */
export function isModuleDefinition(candidate: unknown): candidate is (...args: unknown[]) => unknown {
  return typeof candidate === "function" && definitionKey in candidate;
}

/** A module's name as a variable's: `RRArbiter` gives `rrArbiter`. */
const camelCase = (name: string) => name.replace(/^[A-Z]+?(?=[A-Z]?[^A-Z]|$)/, (start) => start.toLowerCase());

function newModule(name: string, definedAt: Location | undefined): ModuleBuilder {
  const elaboration = currentElaboration(name);
  const parent = elaboration.scope?.module;
  const depth = parent ? parent.depth + 1 : 0;
  if (depth > limits.nesting) fail("too-large", "the depth of the module hierarchy", depth, limits.nesting);
  const site = parent ? declaredHere() : here();
  const { location } = site;
  const instance =
    parent && declare({ kind: "instance", name: "", module: "", location }, unknownType, site, camelCase(name));
  const module: ModuleBuilder = {
    elaboration,
    parent,
    depth,
    name,
    instance,
    location,
    definedAt: definedAt ?? location,
    body: { statements: [], serial: 0, depth: 0 },
    ports: [],
    declarations: [],
    annotations: [],
    domain: {},
    hasSubwords: false,
    hasDeferred: false,
  };
  elaboration.modules.push(module);
  return module;
}

/** The scope at the end of a module's body. */
export function scopeOf(module: ModuleBuilder): Scope {
  return { module, block: module.body, prefix: [], ...module.domain };
}

const deepestKey = 4;

/** Notes the key under which a module returns each of its declarations. */
function noteKeys(module: ModuleBuilder, returned: unknown, path: readonly string[]): void {
  if (typeof returned !== "object" || returned === null || path.length > deepestKey) return;
  const declared = path.length > 0 || valueIn(returned) ? declarationOf(returned) : undefined;
  if (declared?.module === module) declared.key ??= path.join("_");
  if (declared || valueIn(returned)?.root || ArrayBuffer.isView(returned)) return;
  // A getter is not run, since it may make hardware.
  for (const key of Object.keys(returned))
    noteKeys(module, Object.getOwnPropertyDescriptor(returned, key)!.value, [...path, key]);
}

/** Whether a module's result can stand for its instance, as anything but a signal or a memory can. */
function standsForInstance(returned: unknown): returned is object {
  if (typeof returned !== "object" || returned === null || valueIn(returned)) return false;
  return declarationOf(returned)?.kind !== "inferredMemory";
}

// Reading the stack for names stops at the function of this name.
function runModuleBody<A extends unknown[], R>(body: (...args: A) => R, args: A): R {
  return body(...args);
}

/** Makes the function that builds a module. `prepare` adds ports before its body runs, and connects them after. */
export function definition<A extends unknown[], R>(
  name: string,
  body: (...args: A) => R,
  prepare?: (module: ModuleBuilder) => () => void,
): (...args: A) => R {
  checkedName(name, "a module's name");
  if (typeof body !== "function") fail("bad-argument", "a module's body", "a function", body);
  const caller = callingFrame();
  const build = (...args: A): R => {
    const module = newModule(
      name,
      caller?.script && roleOf(caller.script) === "user" ? caller.source.location : undefined,
    );
    const connectDomain = prepare?.(module);
    const returned = inScope(scopeOf(module), () => runModuleBody(body, args));
    connectDomain?.();
    noteKeys(module, returned, []);
    if (standsForInstance(returned)) shared.handles.set(returned, module);
    return returned;
  };
  return Object.defineProperties(build, { name: { value: name }, [definitionKey]: { value: true } });
}

function addDomain(module: ModuleBuilder, { reset: required }: ModuleOptions): () => void {
  const resetKind = required === "async" ? "AsyncReset" : required === "sync" || !module.parent ? "Bool" : "Reset";
  const site = { location: module.definedAt, inLibrary: false };
  const port = (kind: "Clock" | "Bool" | "Reset" | "AsyncReset", name: string) =>
    portValue(withFlip(bitType(kind), true), site, name);
  const own = inScope(scopeOf(module), () => ({ clock: port("Clock", "clock"), reset: port(resetKind, "reset") }));
  module.domain = own;
  const feed = (target: Value, source: Value | undefined, code: "no-clock" | "no-reset") =>
    source ? join(target, source.signal, { location: module.location }) : report(code, `the module ${module.name}`);
  return () => {
    if (!module.parent) return;
    const { clock, reset } = currentScope();
    feed(own.clock, clock, "no-clock");
    if (reset && !isCompatible(own.reset.type, reset.type)) report("reset-kind", module.name, required === "async");
    else feed(own.reset, reset, "no-reset");
  };
}

/**
 * Defines a module with a clock and a reset. Calling the result makes an instance, or the top inside `elaborate`: it
 * runs `body` with the same arguments and gives back what `body` returns.
 */
export function defineModule<A extends unknown[], R>(
  name: string,
  body: (...args: A) => R,
  options: ModuleOptions = {},
): (...args: A) => R {
  if (arguments.length > 3) meant("defineModule", arguments, 3);
  checkOptions("a module", options, ["reset"]);
  if (![undefined, "sync", "async"].includes(options.reset))
    fail("bad-argument", "a module's reset", '"sync" or "async"', options.reset);
  return definition(name, body, (module) => addDomain(module, options));
}

/** Defines a module that has only the ports it declares: no clock and no reset of its own. */
export function defineRawModule<A extends unknown[], R>(name: string, body: (...args: A) => R): (...args: A) => R {
  if (arguments.length > 2) meant("defineRawModule", arguments, 2, "a raw module has no reset, and so no options");
  return definition(name, body);
}

/** Names the module being built, in place of the name that it was defined with. */
export function desiredName(name: string): void {
  currentScope("desiredName").module.name = checkedName(name, "a module's name");
}
