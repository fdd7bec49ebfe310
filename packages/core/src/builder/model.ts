// What an elaboration builds. Statements are IR from the start, but names are chosen last and written into them.

import type * as ir from "@hdl/ir";
import type { Site } from "../source/site.js";
import type { Value } from "../values/value.js";

export type Mutable<T> = { -readonly [K in keyof T]: T[K] };

/** One run of `elaborate`. */
export interface Elaboration {
  readonly protocol: number;
  /** Each before its children. */
  readonly modules: ModuleBuilder[];
  /** By their text, so that a loop reports a mistake once. */
  readonly diagnostics: Map<string, ir.Diagnostic>;
  /** What runs once the top module is complete. */
  readonly deferred: (() => void)[];
  /** What must see the deferred hardware too. */
  readonly lastChecks: (() => void)[];
  /** Absent outside every module. */
  scope?: Scope;
  /** Orders declarations and blocks. */
  serial: number;
}

/** Where statements go now, and what they take from their surroundings. */
export interface Scope {
  readonly module: ModuleBuilder;
  readonly block: Block;
  readonly clock?: Value;
  readonly reset?: Value;
  readonly prefix: readonly string[];
  /** The user's line that led here, where it is no longer on the stack. */
  readonly location?: ir.Location;
}

/** A module's body, or an arm of a `when`. */
export interface Block {
  readonly statements: ir.Statement[];
  readonly parent?: Block;
  readonly serial: number;
  readonly depth: number;
  /** Whether `defer` made it, so that it adds no condition. */
  isDeferred?: boolean;
}

/** A port or a declaration. */
export interface Declared {
  readonly kind: ir.Declaration["kind"] | "port";
  readonly module: ModuleBuilder;
  /** The block in which, and inside which, it can be used. */
  block: Block;
  readonly serial: number;
  readonly reference: Mutable<ir.Reference>;
  readonly statement: Mutable<ir.Declaration | ir.Port>;
  /** For a port, how the parent refers to it. */
  outside?: Mutable<ir.FieldAccess>;
  /** For a memory's port, the memory. */
  memory?: Declared;
  site: Site;
  /** What `withPrefix` put before its name. */
  readonly prefix: readonly string[];
  /** The name from `named`. */
  given?: string;
  /** The name from its variable, once the module is finished. */
  variable: string | undefined;
  /** The key under which its module returns it. */
  key?: string;
  /** What to call it where nothing else does. */
  readonly fallback: string;
  /** What it is made from, which tells apart those with one fallback. */
  readonly madeFrom?: ir.Expression;
  /** What made it, where an error would say so. */
  madeBy?: "VecInit" | "comparison";
}

/** One instance of a module, with a definition of its own. */
export interface ModuleBuilder {
  readonly elaboration: Elaboration;
  readonly parent?: ModuleBuilder;
  readonly depth: number;
  /** The name that it asks for. */
  name: string;
  /** Its declaration in the parent. */
  instance?: Declared;
  /** The user's line that made the instance. */
  readonly location: ir.Location | undefined;
  /** The user's line that defined the module. */
  readonly definedAt: ir.Location | undefined;
  readonly body: Block;
  readonly ports: Value[];
  readonly declarations: Declared[];
  readonly annotations: ir.Annotation[];
  /** Its own clock and reset, where it has them. */
  domain: Pick<Scope, "clock" | "reset">;
  /** Present for a black box. */
  external?: Pick<ir.ExternalModule, "parameters" | "sources">;
  /** Whether some connection drives only a few bits of its target. */
  hasSubwords: boolean;
  /** Whether `defer` has kept a place among its statements. */
  hasDeferred: boolean;
}
