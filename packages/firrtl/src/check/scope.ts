import {
  type Declaration,
  type DefinedModule,
  forEachStatement,
  isDeclaration,
  type Port,
  type Reference,
  reference,
  type Type,
  unknownType,
} from "@hdl/ir";
import type { Findings } from "../errors/checking.js";
import { addFeaturesOf, type Feature } from "./features.js";

/** A module's body, an arm of a `when`, or a layer block. */
export interface Block {
  readonly kind: "module" | "`when`" | "layer block";
  /** How many blocks are around it. */
  readonly depth: number;
  /** How many layer blocks it is in, itself included. */
  readonly layerDepth: number;
  ended: boolean;
}

/** What a name stands for. */
export interface Binding {
  readonly declaration: Port | Declaration;
  readonly kind: Port["direction"] | Declaration["kind"];
  /** The one typed reference that all uses share. Its type is unknown for a faulty declaration, and a word's for an inferred memory. */
  readonly reference: Reference;
  readonly block: Block;
}

/** The names of one module, as they come into and go out of sight. */
export class Scope {
  block: Block = { kind: "module", depth: 0, layerDepth: 0, ended: false };
  /** What has been met in the module so far. */
  readonly features = new Set<Feature>();
  readonly #module: DefinedModule;
  readonly #findings: Findings;
  readonly #bindings = new Map<string, Binding>();
  readonly #reported = new Set<string>();
  #everyDeclaration: Map<string, Declaration> | undefined;

  constructor(module: DefinedModule, findings: Findings) {
    this.#module = module;
    this.#findings = findings;
  }

  declare(declaration: Port | Declaration, type: Type, block = this.block): void {
    const { name } = declaration;
    addFeaturesOf(type, this.features);
    const earlier = this.#bindings.get(name);
    if (earlier) this.#findings.error("name-duplicate", `\`${name}\``, earlier.declaration.location);
    const kind = "kind" in declaration ? declaration.kind : declaration.direction;
    this.#bindings.set(name, { declaration, kind, reference: reference(name, earlier ? unknownType : type), block });
  }

  /** What a name stands for here. A name that is not in sight is reported at its first use only. */
  find(name: string): Binding | undefined {
    const binding = this.#bindings.get(name);
    if (binding && !binding.block.ended) return binding;
    if (this.#reported.has(name)) return undefined;
    this.#reported.add(name);
    if (binding) this.#findings.error("name-out-of-scope", name, binding.block.kind, binding.declaration.location);
    else this.#findings.error("name-undeclared", name, this.#declaredAnywhere(name)?.location);
    return undefined;
  }

  /** Starts a block, and returns the one to give to `leave`. */
  enter(kind: Block["kind"]): Block {
    const outer = this.block;
    const layerDepth = outer.layerDepth + Number(kind === "layer block");
    this.block = { kind, depth: outer.depth + 1, layerDepth, ended: false };
    return outer;
  }

  leave(outer: Block): void {
    this.block.ended = true;
    this.block = outer;
  }

  #declaredAnywhere(name: string): Declaration | undefined {
    if (!this.#everyDeclaration) {
      const all = new Map<string, Declaration>();
      forEachStatement(
        this.#module.body,
        (statement) => isDeclaration(statement) && all.set(statement.name, statement),
      );
      this.#everyDeclaration = all;
    }
    return this.#everyDeclaration.get(name);
  }
}
