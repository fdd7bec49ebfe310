// Finds what a test names, by signal or by path, in the simulator.

import {
  DontCare,
  elementsOf,
  HdlError,
  isSignal,
  litValue,
  locate,
  type Mem,
  type Placement,
  type Shape,
  type Signal,
  type Type,
  typeOf,
  view,
  widthOf,
} from "@hdl/core";
import type { SimMemory, Simulator } from "@hdl/sim";
import { fail, show } from "../errors.js";
import { type Cell, Leaf, type Reading, type Scale } from "./leaf.js";
import type { Tree } from "./tree.js";

const stepText = (step: string | number) => (typeof step === "number" ? `[${step}]` : `.${step}`);

const pathText = ({ instances, name, path }: Placement) => [...instances, name].join(".") + path.map(stepText).join("");

function constantCell(path: string, value: bigint, width: number, isSigned = false): Cell {
  const info = { path, kind: "constant", type: { kind: isSigned ? "sint" : "uint" }, width } as const;
  return { info, peek: () => value, peekNumber: () => Number(value), poke() {} };
}

function wordCell(memory: SimMemory, address: number): Cell {
  const { path, depth } = memory.info;
  if (!(Number.isInteger(address) && address >= 0 && address < depth)) {
    fail("bad-test-argument", [`an address of \`${path}\``, `an integer from 0 to ${depth - 1}`, show(address)]);
  }
  const info = { ...memory.info, path: `${path}[${address}]`, kind: "word" } as const;
  const peek = () => memory.peek(address);
  return {
    info,
    peek,
    peekNumber: () => Number(peek()),
    poke: (value) => memory.poke(address, value),
  };
}

function readingOf(shape: Shape): Reading {
  if (shape.kind === "Enum") return { as: "member", members: shape.members };
  return { as: shape.kind === "UInt" || shape.kind === "SInt" ? "number" : "boolean" };
}

const partOf = (signal: Signal, key: string | number): Signal => Reflect.get(signal, key);

/** The raw leaf of an opaque signal, read through the signal's own conversions where it has them. */
function scaled(raw: Tree, signal: Signal & Partial<Scale>): Tree {
  const hasScale = typeof signal.toRaw === "function" && typeof signal.fromRaw === "function";
  return hasScale && raw instanceof Leaf ? new Leaf(raw.cell, { as: "number", scale: signal as Scale }) : raw;
}

/** What `Testbench.word` gives. */
export class WordTarget {
  constructor(readonly tree: Tree) {}
}

export class Design {
  readonly #trees = new Map<unknown, Tree>();
  #memories: ReadonlySet<string> | undefined;

  /** @param isOurs - Whether a signal or a memory comes from the elaboration that is being simulated. */
  constructor(
    private readonly simulator: Simulator,
    private readonly isOurs: (part: object) => boolean,
  ) {}

  tree(target: unknown): Tree {
    return this.#trees.get(target) ?? this.#find(target);
  }

  /** A target that must be one bit. */
  bit(target: unknown, what: string): Leaf {
    const tree = this.tree(target);
    if (tree instanceof Leaf && tree.cell.info.width === 1) return tree;
    return fail("bad-test-argument", [what, "a signal of one bit", `\`${tree.path}\``]);
  }

  word(memory: Mem<Signal>, address: number): WordTarget {
    const place = isSignal(memory) || !memory?.type ? undefined : this.#place(memory);
    if (!place) fail("bad-test-argument", ["the first argument of `word`", "a memory of the design", show(memory)]);
    const cellAt = (path: string) => wordCell(this.simulator.memory(path), address);
    return new WordTarget(this.#shaped(memory.type.shape, pathText(place), cellAt, () => view(memory.type, DontCare)));
  }

  #find(target: unknown): Tree {
    if (target instanceof WordTarget) return target.tree;
    if (typeof target !== "string" && !isSignal(target)) fail("not-in-design", [show(target)]);
    const tree = typeof target === "string" ? this.#byPath(target) : this.#bySignal(target, "the signal");
    this.#trees.set(target, tree);
    return tree;
  }

  #byPath(path: string): Leaf {
    const [, name, address] = /^(.*)\[(\d+)\]$/s.exec(path) ?? [];
    const isWord = name !== undefined && this.#isMemory(name);
    const cell: Cell = isWord ? wordCell(this.simulator.memory(name), Number(address)) : this.simulator.signal(path);
    const members = cell.info.type.enumeration?.members.map(({ name, value }) => [name, value] as const);
    return new Leaf(cell, { as: "number", members: members && new Map(members) });
  }

  #isMemory(path: string): boolean {
    this.#memories ??= new Set(this.simulator.memories().map((memory) => memory.path));
    return this.#memories.has(path);
  }

  #place(part: object): Placement | undefined {
    const place = locate(part);
    if (place && !this.isOurs(part))
      fail("not-in-design", [`\`${pathText(place)}\`, which comes from another elaboration,`]);
    return place;
  }

  #bySignal(signal: Signal, name: string): Tree {
    const { shape } = typeOf(signal);
    const place = this.#place(signal);
    if (place)
      return this.#shaped(
        shape,
        pathText(place),
        (path) => this.simulator.signal(path),
        () => signal,
      );
    if (shape.kind === "Opaque") return scaled(this.#bySignal(partOf(signal, "raw"), name), signal);
    if ("width" in shape) {
      const value = litValue(signal) ?? fail("not-in-design", [name]);
      return new Leaf(constantCell(name, value, widthOf(signal), shape.kind === "SInt"), readingOf(shape));
    }
    // A view has no place of its own, but its parts have.
    const parts = Array.from(
      elementsOf(signal),
      ([key, part]) => [String(key), this.#bySignal(part, name + stepText(key))] as const,
    );
    return shape.kind === "Vec"
      ? { path: name, elements: parts.map(([, part]) => part) }
      : { path: name, fields: new Map(parts) };
  }

  /** `example` gives a signal of the shape. It is made only for an opaque one, which may say how it is read. */
  #shaped(shape: Shape, path: string, cellAt: (path: string) => Cell, example: () => Signal): Tree {
    const part = ({ shape }: Type, key: string | number) =>
      this.#shaped(shape, path + stepText(key), cellAt, () => partOf(example(), key));
    switch (shape.kind) {
      case "Opaque":
        return scaled(this.#shaped(shape.raw.shape, path, cellAt, example), example());
      case "Vec":
        return { path, elements: Array.from({ length: shape.length }, (_, i) => part(shape.element, i)) };
      case "Bundle":
        return { path, fields: new Map(Array.from(shape.fields, ([name, type]) => [name, part(type, name)])) };
      default:
        return new Leaf(this.#ground(shape, path, cellAt), readingOf(shape));
    }
  }

  /** Lowering removes what has no bits, and an Analog carries no value. */
  #ground({ kind, width }: Shape & { width: number | null }, path: string, cellAt: (path: string) => Cell): Cell {
    if (width === 0 || kind === "Analog") return constantCell(path, 0n, 0);
    try {
      return cellAt(path);
    } catch (error) {
      const wasInferredAway =
        width === null &&
        !/(^|\.)_/.test(path) &&
        error instanceof HdlError &&
        error.diagnostics[0]!.code.startsWith("unknown");
      if (wasInferredAway) return constantCell(path, 0n, 0);
      throw error;
    }
  }
}
