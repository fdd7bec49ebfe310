// A module's structure is everything in it but its own name, its source locations and the types of its expressions,
// which follow from the declarations.

import type { Module } from "@hdl/ir";
import { mix } from "./mix.js";

type Data = Readonly<Record<string, unknown>>;

/** The kinds of expression whose type is derived. */
const derivedTypes: ReadonlySet<unknown> = new Set(["reference", "field", "index", "dynamicIndex", "mux", "primitive"]);

/** Compares and hashes modules, given the name that each module below them will have. */
export class Structures {
  readonly #survivorOf: (module: string) => string;

  constructor(survivorOf: (module: string) => string) {
    this.#survivorOf = survivorOf;
  }

  hash(module: Module): number {
    return this.#hash({ ...module, name: "" });
  }

  same(a: Module, b: Module): boolean {
    return this.#same({ ...a, name: "" }, { ...b, name: "" });
  }

  /** A property as far as it is structure. */
  #part(holder: Data, key: string): unknown {
    switch (key) {
      case "location":
        return undefined;
      case "type":
        return derivedTypes.has(holder.kind) ? undefined : holder.type;
      case "module":
        return this.#survivorOf(holder.module as string);
      case "data":
        // An annotation's data is the user's, and none of its keys is special.
        return JSON.stringify(holder.data);
      default:
        return holder[key];
    }
  }

  #hash(value: unknown): number {
    let hash = 1;
    if (Array.isArray(value)) for (const item of value) hash = mix(hash, this.#hash(item));
    else if (typeof value === "object" && value !== null) {
      // A sum, as the order of the keys is no part of the structure.
      for (const key in value) {
        const part = this.#part(value as Data, key);
        if (part !== undefined) hash = (hash + mix(this.#hash(part), key.length) * 31) | 0;
      }
    } else {
      const text = typeof value === "bigint" ? value.toString(32) : String(value);
      for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 33) + text.charCodeAt(i)) | 0;
    }
    return hash;
  }

  #same(a: unknown, b: unknown): boolean {
    if (typeof a !== "object" || typeof b !== "object" || a === null || b === null || a === b) return a === b;
    if (Array.isArray(a) && Array.isArray(b))
      return a.length === b.length && a.every((item, i) => this.#same(item, b[i]));
    for (const key in a) if (!this.#same(this.#part(a as Data, key), this.#part(b as Data, key))) return false;
    for (const key in b) if (!(key in a) && this.#part(b as Data, key) !== undefined) return false;
    return true;
  }
}
