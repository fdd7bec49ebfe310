import { type Expression, knownWidth, mapOperands, primitive, reference, uintType } from "@hdl/ir";
import { castTo, isAtom } from "../support/values.js";
import { bitOf, type Grain } from "./bit-of.js";
import { combinationalReads, type Netlist, type PortGroup, portBehind, type Signal } from "./netlist.js";
import type { InstancePath } from "./signal-names.js";

/** A module, or an instance at any depth below it, with the values found in it so far. */
interface Scope extends InstancePath {
  readonly parent: Scope | undefined;
  readonly netlist: Netlist;
  readonly children: Map<PortGroup, Scope>;
  readonly words: Map<Signal | Expression, Word>;
}

/** A signal, or a `mux`, primitive or literal, in one scope. */
interface Word {
  readonly scope: Scope;
  readonly signal: Signal | undefined;
  readonly expression: Expression | undefined;
  readonly width: number;
  /** Whether it is known to be in no loop of the tangle. */
  readonly outside: boolean;
  readonly slices: Map<number, Slice>;
  /** Its operation taken as one step, from whole operands. */
  atOnce?: Slice;
}

/** Some neighbouring bits of a word. */
export interface Slice {
  readonly word: Word;
  readonly high: number;
  readonly low: number;
}

function newScope(netlist: Netlist, parent?: Scope, instance?: PortGroup): Scope {
  return { netlist, parent, instance, children: new Map(), words: new Map() };
}

function sliceOf(word: Word, high = word.width - 1, low = 0): Slice {
  const key = high * word.width + low;
  const slice = word.slices.get(key) ?? { word, high, low };
  word.slices.set(key, slice);
  return slice;
}

/** How the bits of a tangle of signals follow one another, through instances too. It is built as it is explored. */
export class BitGraph {
  readonly #root: Scope;
  readonly #tangle: ReadonlySet<Signal>;
  readonly #grainOf: (operation: Expression) => Grain;

  constructor(netlist: Netlist, tangle: readonly Signal[], grainOf: (operation: Expression) => Grain) {
    this.#root = newScope(netlist);
    this.#tangle = new Set(tangle);
    this.#grainOf = grainOf;
  }

  /** All the bits of one of the module's signals. */
  readonly wholeOf = (signal: Signal): Slice => sliceOf(this.#word(this.#root, signal));

  /** The slices that a slice follows. */
  readonly edgesOf = (slice: Slice): Slice[] => {
    const edges: Slice[] = [];
    this.compute(slice, (used) => {
      edges.push(used);
      return reference("", uintType(used.high - used.low + 1));
    });
    return edges;
  };

  /**
   * A slice's unsigned value, from those that `use` gives for the slices that it follows. Gives nothing for a slice
   * that is to be cut from its word: one outside the tangle, or of state or a memory.
   */
  compute(slice: Slice, use: (slice: Slice) => Expression): Expression | undefined {
    const { word, high, low } = slice;
    const { scope, signal, expression } = word;
    if (word.outside) return undefined;
    if (slice === word.atOnce) {
      const whole = (operand: Expression) => castTo(use(sliceOf(this.#word(scope, operand))), operand.type);
      return primitive("asUInt", [mapOperands(expression!, whole)]);
    }
    if (high > low) {
      // Halves that are cut at a power of two are shared by every range that holds them.
      const middle = high & -(1 << (31 - Math.clz32(high ^ low)));
      return primitive("cat", [use(sliceOf(word, high, middle)), use(sliceOf(word, middle - 1, low))]);
    }
    if (signal) {
      const source = this.#sourceOf(signal, scope);
      if (source) return use(sliceOf(source, low, low));
      for (const read of combinationalReads(signal)) use(sliceOf(this.#word(scope, read)));
      return undefined;
    }
    const bit = bitOf(expression!, low, this.#grainOf(expression!), (operand, from, to) =>
      use(sliceOf(this.#word(scope, operand), from, to)),
    );
    if (bit) return bit;
    word.atOnce ??= { word, high: word.width - 1, low: 0 };
    return primitive("bits", [use(word.atOnce)], [low, low]);
  }

  /** The word that a signal copies, bit for bit. */
  #sourceOf(signal: Signal, scope: Scope): Word | undefined {
    if (signal.role === "input") return this.#word(scope.parent!, scope.instance!.signals[signal.id]!);
    if (signal.role !== "instanceOutput") {
      return signal.role === "register" ? undefined : signal.value && this.#word(scope, signal.value);
    }
    const instance = signal.group!;
    const child = scope.children.get(instance) ?? newScope(instance.child!, scope, instance);
    scope.children.set(instance, child);
    return this.#word(child, portBehind(signal));
  }

  #word(scope: Scope, value: Signal | Expression): Word {
    const key = "role" in value || value.kind === "literal" || !isAtom(value) ? value : scope.netlist.signalOf(value);
    let word = scope.words.get(key);
    if (word) return word;
    const [signal, expression] = "role" in key ? [key, undefined] : [undefined, key];
    const reads = signal ? [signal] : scope.netlist.readsOf(expression);
    const outside = scope === this.#root ? !reads.some((read) => this.#tangle.has(read)) : reads.length === 0;
    word = { scope, signal, expression, width: knownWidth(key.type), outside, slices: new Map() };
    scope.words.set(key, word);
    return word;
  }
}
