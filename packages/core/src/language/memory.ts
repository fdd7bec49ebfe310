import * as ir from "@hdl/ir";
import type { Declared } from "../builder/model.js";
import { currentScope, declare, emit, innerScope, inScope } from "../builder/scope.js";
import { shared } from "../builder/shared.js";
import { checkOptions, isPlain, meant } from "../diagnostics/arguments.js";
import { knownName } from "../diagnostics/describe.js";
import { fail, report } from "../diagnostics/report.js";
import type { Bool, UInt } from "../signals/integer.js";
import type { Signal, Source } from "../signals/signal.js";
import { declaredHere, here, prefixed, type Site, unnamed } from "../source/site.js";
import { aligned, bitType, checkedCount, integerType, toType, vecType } from "../types/construct.js";
import type { HardwareType, SignalOf, Type, TypeLike } from "../types/type.js";
import { checkReach, declaredValue, nodeValue, partOf, read } from "../values/access.js";
import { toBool, toInteger } from "../values/coerce.js";
import { join } from "../values/connect.js";
import { pairParts } from "../values/pairs.js";
import type { Value } from "../values/value.js";
import { expressionAs } from "../values/view.js";
import { clockFor } from "./domains.js";
import { readDesignFile } from "./files.js";
import { bitsOfConstant } from "./hardware.js";
import { named } from "./naming.js";

/** A memory that is written at a clock edge and read at once. Each call adds a port, on the current clock. */
export interface Mem<T extends Signal> {
  /** The type of one word. */
  readonly type: Type<T>;
  /** The number of words. */
  readonly depth: number;
  /** A word to read, to assign, or both. With both, a SyncReadMem's is one read-write port. */
  at(address: UInt | number | bigint): T;
  /** The word at an address; 0 where that is out of range. */
  read(address: UInt | number | bigint): T;
  /** Writes a word, where the `when`s around the call hold. For a Vec, a mask says which elements. */
  write(address: UInt | number | bigint, data: Source<T>, mask?: ArrayLike<Bool | boolean>): void;
  /** Names it in Verilog, in place of its variable. */
  named(name: string): this;
}

/** A memory whose reads take one cycle, as block RAM's do. */
export interface SyncReadMem<T extends Signal> extends Mem<T> {
  /** The word at the address of the cycle before. It is defined only after a cycle in which the read was enabled. */
  read(address: UInt | number | bigint, enable?: Bool | boolean): T;
  /** One port that writes or reads in each cycle in which it is enabled. Returns the word that it read. */
  readWrite(
    address: UInt | number | bigint,
    data: Source<T>,
    enable: Bool | boolean,
    isWrite: Bool | boolean,
    mask?: ArrayLike<Bool | boolean>,
  ): T;
}

/** Settings of a memory. */
export interface MemoryOptions<T> {
  /** Its first words, which synthesis keeps: an array, or a file as Verilog's `$readmemh` or `$readmemb` reads. */
  readonly contents?: Iterable<Source<T>> | { readonly hexFile: string | URL } | { readonly binaryFile: string | URL };
  /** What a clocked read gives for a word written at the same edge. `undefined`, the default, leaves synthesis free. */
  readonly readUnderWrite?: "old" | "new" | "undefined";
}

function contentsOf(contents: object, type: HardwareType, depth: number): readonly ir.MemorySegment[] {
  const what = "a memory's contents";
  if (Symbol.iterator in Object(contents)) {
    const words = Array.from(contents as Iterable<unknown>, (word) => bitsOfConstant(type, word, what));
    if (words.length > depth) report("index-out-of-range", "word", words.length - 1, depth, "this memory");
    return [{ address: 0, words }];
  }
  if (isPlain(contents)) checkOptions("a memory's file", contents, ["hexFile"], ["binaryFile"]);
  const { hexFile, binaryFile } = Object(contents) as { hexFile?: string; binaryFile?: string };
  const { file, text } = readDesignFile(
    hexFile ?? binaryFile ?? fail("bad-argument", what, "an array, { hexFile } or { binaryFile }", contents),
  );
  const width = type.layout.width ?? fail("unknown-width", what, String(type));
  return ir.parseMemoryFile(text, { radix: hexFile ? "hex" : "binary", file, width, depth });
}

/** Runs a function under a condition, and lets what it declares be used afterwards, as a memory's port may be. */
function enabledBy(enable: unknown, { location }: Site, body: () => Value | undefined): Value | undefined {
  if (enable === true) return body();
  const scope = currentScope();
  const condition = read(toBool(enable, "the enable of a memory's port"));
  const inner = innerScope(scope);
  emit({ kind: "when", arms: [{ condition, body: inner.block.statements, location }], otherwise: [], location });
  const port = inScope(inner, body);
  if (port) port.root!.block = scope.block;
  return port;
}

class Memory {
  readonly #declared: Declared;
  readonly type: HardwareType;
  readonly depth: number;

  constructor(what: "Mem" | "SyncReadMem", depth: number, word: TypeLike, options: MemoryOptions<never>) {
    currentScope(what);
    checkOptions("a memory", options, ["contents", "readUnderWrite"]);
    const { contents, readUnderWrite = "undefined" } = options;
    this.depth = checkedCount(depth, "a memory's depth", ir.limits.memoryDepth, 1);
    this.type = aligned(toType(word));
    if (this.type.layout.hasAnalog) report("analog-misuse", what);
    if (!["old", "new", "undefined"].includes(readUnderWrite))
      fail("bad-argument", "readUnderWrite", '"old", "new" or "undefined"', readUnderWrite);
    const site = declaredHere();
    const memory: ir.InferredMemory = {
      kind: "inferredMemory",
      name: "",
      type: this.type.layout.ir,
      depth,
      syncRead: what === "SyncReadMem",
      readUnderWrite,
      ...(contents !== undefined && { contents: contentsOf(contents, this.type, depth) }),
      location: site.location,
    };
    this.#declared = declare(memory, ir.unknownType, site, "mem");
    shared.handles.set(this, this.#declared);
  }

  at(address: unknown): Signal {
    if (arguments.length > 1) meant("at", arguments, 1, "for an enable, use when or read(address, enable)");
    return this.#port("infer", address, declaredHere()).signal;
  }

  read(address: unknown, given?: unknown): Signal {
    const isClocked = (this.#declared.statement as ir.InferredMemory).syncRead;
    const most = isClocked ? 2 : 1;
    const fix = isClocked ? "for another clock, use withClock" : "only a SyncReadMem's read has an enable";
    const [, enable = true] = arguments.length > most ? meant("read", arguments, most, fix) : [address, given];
    const site = declaredHere();
    const port = enabledBy(enable, site, () => this.#port("read", address, prefixed(site)))!;
    return nodeValue(read(port), this.type, site).signal;
  }

  write(address: unknown, data: unknown, mask?: unknown): void {
    if (arguments.length > 3) meant("write", arguments, 3, "for an enable, use when; for another clock, withClock");
    const site = here();
    this.#store(this.#port("write", address, site), data, mask, site);
  }

  readWrite(address: unknown, data: unknown, enable: unknown, isWrite: unknown, mask?: unknown): Signal {
    if (arguments.length > 5) meant("readWrite", arguments, 5, "for another clock, use withClock");
    const site = declaredHere();
    const port = enabledBy(enable, site, () => {
      const word = this.#port("readWrite", address, prefixed(site));
      enabledBy(isWrite, site, () => void this.#store(word, data, mask, site));
      return word;
    })!;
    return nodeValue(read(port), this.type, site).signal;
  }

  named(name: string): this {
    return named(this, name);
  }

  #port(direction: ir.MemoryPort["direction"], source: unknown, site: Site): Value {
    const what = "a memory's port";
    currentScope(what);
    const memory = this.#declared;
    const subject = `the memory ${knownName(memory) ?? ""}`.trimEnd();
    checkReach(memory, subject);
    const { literal } = toInteger(source, "UInt", "an address");
    const isOutside = literal !== undefined && literal >= this.depth;
    if (isOutside) report("index-out-of-range", "word", literal, this.depth, subject);
    const type = integerType("UInt", ir.addressWidth(this.depth));
    // A clocked read is enabled where its address is declared, so the address gets a node here.
    const value = expressionAs(type, isOutside ? 0 : source, site, `the address of ${subject}`);
    const { reference } = declare(
      { kind: "node", name: "", value, location: site.location },
      value.type,
      unnamed(site),
      "_addr",
      value,
    );
    const port: ir.MemoryPort = {
      kind: "memoryPort",
      name: "",
      memory: "",
      direction,
      address: reference,
      clock: clockFor(what),
      location: site.location,
    };
    const declared = declare(port, this.type.layout.ir, site, direction === "infer" ? "port" : direction, value);
    declared.memory = memory;
    return declaredValue(declared, this.type);
  }

  #store(word: Value, data: unknown, mask: unknown, site: Site): void {
    if (mask === undefined) join(word, data, site);
    else this.#storeMasked(word, data, mask, site);
  }

  #storeMasked(word: Value, data: unknown, mask: unknown, site: Site): void {
    const { shape } = word.type;
    if (shape.kind !== "Vec") fail("bad-argument", "the word of a masked memory", "a Vec", word.type);
    const elements = new Map(pairParts(word.type, data, false, () => "a memory's word"));
    const enables = pairParts(vecType(shape.length, bitType("Bool")), mask, false, () => "a memory's mask");
    for (const [index, enable] of enables) {
      if (elements.has(index)) enabledBy(enable, site, () => void join(partOf(word, index), elements.get(index), site));
    }
  }
}

const optionsFix = "put the options in one object";

/** Declares a memory that is written at a clock edge and read at once. */
export function Mem<T extends TypeLike>(
  depth: number,
  word: T,
  options: NoInfer<MemoryOptions<SignalOf<T>>> = {},
): Mem<SignalOf<T>> {
  if (arguments.length > 3) meant("Mem", arguments, 3, optionsFix);
  return new Memory("Mem", depth, word, options as never) as never;
}

/** Declares a memory whose reads take one cycle. */
export function SyncReadMem<T extends TypeLike>(
  depth: number,
  word: T,
  options: NoInfer<MemoryOptions<SignalOf<T>>> = {},
): SyncReadMem<SignalOf<T>> {
  if (arguments.length > 3) meant("SyncReadMem", arguments, 3, optionsFix);
  return new Memory("SyncReadMem", depth, word, options as never) as never;
}
