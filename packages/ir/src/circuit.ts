import type { Annotation } from "./annotations.js";
import type { DeclarationBase, Located, Statement } from "./statements.js";
import type { Type } from "./types.js";

/** A signal that crosses a module's boundary. */
export interface Port extends DeclarationBase {
  /** The direction of its unflipped parts. */
  readonly direction: "input" | "output";
  /** What it carries. */
  readonly type: Type;
}

/** What both kinds of module have. */
export interface ModuleBase extends Located {
  /** Unique in the circuit. */
  readonly name: string;
  /** Its ports, in order. */
  readonly ports: readonly Port[];
  /** Metadata about the whole module. */
  readonly annotations?: readonly Annotation[];
}

/** A module with a body. */
export interface DefinedModule extends ModuleBase {
  /** The tag. */
  readonly kind: "module";
  /** Whether it keeps its name and ports even where nothing uses them. The top module always does. */
  readonly public?: boolean;
  /** Its statements. A name is declared before it is used. */
  readonly body: readonly Statement[];
}

/** A Verilog parameter of an external module. A `real` is decimal text; `raw` text is Verilog, written as it is. */
export type Parameter =
  | { readonly kind: "integer"; readonly name: string; readonly value: bigint }
  | { readonly kind: "real" | "string" | "raw"; readonly name: string; readonly value: string };

/** A named text: a black box's source, or a back end's output. */
export interface TextFile {
  /** A file name with no folder. */
  readonly name: string;
  /** Its contents. */
  readonly text: string;
}

/** A black box: a module defined outside the circuit. */
export interface ExternalModule extends ModuleBase {
  /** The tag. */
  readonly kind: "externalModule";
  /** Its name in Verilog, which several external modules may share. */
  readonly verilogName: string;
  /** The parameters that its instances get. */
  readonly parameters: readonly Parameter[];
  /** The Verilog that defines it, where known. */
  readonly sources: readonly TextFile[];
}

/** A module of either kind. */
export type Module = DefinedModule | ExternalModule;

/** A named group of optional statements, as in FIRRTL. */
export interface Layer extends Located {
  /** Unique among its siblings. */
  readonly name: string;
  /** How FIRRTL's ABI would emit it. */
  readonly convention: "bind" | "inline";
  /** The folder that FIRRTL names for its files. */
  readonly directory?: string;
  /** The layers inside it. */
  readonly layers: readonly Layer[];
}

/** A whole design. */
export interface Circuit extends Located {
  /** The tag. */
  readonly kind: "circuit";
  /** The name of the top module. */
  readonly top: string;
  /** Every module, in any order. */
  readonly modules: readonly Module[];
  /** The outermost layers. */
  readonly layers?: readonly Layer[];
  /** Metadata about the whole design. */
  readonly annotations?: readonly Annotation[];
}
