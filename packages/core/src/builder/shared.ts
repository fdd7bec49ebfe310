import type { Declared, Elaboration, ModuleBuilder } from "./model.js";

/** Changes whenever two versions of this package could no longer work on each other's objects. */
export const protocol = 1;

interface Shared {
  /** The one that is running. `elaborate` puts back the one before, however it ends. */
  elaboration?: Elaboration;
  /** What the objects that users hold stand for: the result of a module's body, and a memory. */
  readonly handles: WeakMap<object, ModuleBuilder | Declared>;
  readonly engineFolders: string[];
  readonly libraryFolders: string[];
}

const key = Symbol.for("@hdl/core.shared");
const holder = globalThis as { [key]?: Shared };
holder[key] ??= { handles: new WeakMap(), engineFolders: [], libraryFolders: [] };

/** The only mutable state. Every copy of this package in a process shares it, so that their modules can be mixed. */
export const shared: Shared = holder[key];
