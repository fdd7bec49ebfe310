import type { Net } from "../syntax/expressions.js";
import type { Item } from "../syntax/modules.js";
import type { Step } from "../syntax/steps.js";
import type { Scope } from "./scope.js";

/** The sections of a module that state, instances and effects add to. Computed wires go between the first two. */
export class Layout {
  /** Registers, memories, and the nets that instances and memories drive. */
  readonly declarations: Item[] = [];
  /** Instances and clocked blocks, as paragraphs. */
  readonly logic: Item[][] = [];
  /** Power-on values, which synthesis keeps. */
  readonly powerOn: Item[] = [];
  /** The steps that clear all other state in simulation. */
  readonly clearing: Step[] = [];
  /** Paragraphs that synthesis does not see. */
  readonly simulation: Item[][] = [];
  #counter: Net | undefined;

  /** The counter of the loops in `clearing`. */
  counter(scope: Scope): Net {
    this.#counter ??= scope.newNet("word", 32);
    return this.#counter;
  }

  clearingItems(): Item[] {
    const counter: Item[] = this.#counter ? [{ kind: "declare", storage: "integer", net: this.#counter }] : [];
    return this.clearing.length > 0 ? [...counter, { kind: "initial", body: this.clearing }] : [];
  }
}
