// A signal of any type, as a tree whose leaves are ground values, and the plain JavaScript values of the same shape.

import { fail, show } from "../errors.js";
import { type Bits, Leaf } from "./leaf.js";

export type Tree =
  | Leaf
  | { readonly path: string; readonly elements: readonly Tree[] }
  | { readonly path: string; readonly fields: ReadonlyMap<string, Tree> };

export function leavesOf(tree: Tree): Leaf[] {
  if (tree instanceof Leaf) return [tree];
  return ("elements" in tree ? tree.elements : [...tree.fields.values()]).flatMap(leavesOf);
}

/** The paths of those of some leaves that a waveform can show. */
export function wavePaths(leaves: readonly (Leaf | undefined)[]): string[] {
  return leaves.flatMap((leaf) => (leaf?.isSignal ? [leaf.path] : []));
}

/** Makes a plain value in the shape of a tree. */
export function mapTree(tree: Tree, convert: (leaf: Leaf) => unknown): unknown {
  if (tree instanceof Leaf) return convert(tree);
  if ("elements" in tree) return tree.elements.map((element) => mapTree(element, convert));
  return Object.fromEntries(Array.from(tree.fields, ([name, field]) => [name, mapTree(field, convert)]));
}

/** The bits that a plain value gives to each leaf that it names. Throws where any part does not fit. */
export function encodeTree(tree: Tree, value: unknown, parts: [Leaf, Bits][] = []): [Leaf, Bits][] {
  if (tree instanceof Leaf) {
    parts.push([tree, tree.encode(value)]);
  } else if ("elements" in tree) {
    const { path, elements } = tree;
    if (!Array.isArray(value) || value.length !== elements.length) {
      fail("value-mismatch", [path, `an array of ${elements.length}`, show(value)]);
    }
    for (let i = 0; i < elements.length; i++) encodeTree(elements[i]!, value[i], parts);
  } else {
    const names = typeof value === "object" && value !== null && !Array.isArray(value) ? Object.keys(value) : [];
    const refuse = (given: string) =>
      fail("value-mismatch", [
        tree.path,
        `an object with some of the fields ${[...tree.fields.keys()].join(", ")}`,
        given,
      ]);
    if (names.length === 0 && tree.fields.size > 0) refuse(show(value) === "an object" ? "none of them" : show(value));
    for (const name of names) {
      encodeTree(tree.fields.get(name) ?? refuse(`the field ${name}`), (value as Record<string, unknown>)[name], parts);
    }
  }
  return parts;
}
