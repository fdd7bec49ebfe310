// What a Vec is at run time.

import * as ir from "@hdl/ir";
import { meant } from "../diagnostics/arguments.js";
import { valueText } from "../diagnostics/describe.js";
import { fail } from "../diagnostics/report.js";
import { computedHere, here, type Site, unnamed } from "../source/site.js";
import { aligned, bitType, integerType } from "../types/construct.js";
import { type HardwareType, hardware, isGround, type Type } from "../types/type.js";
import { leavesOf, nodeValue, partOf, partsOf, pickedPart, read, wireValue } from "../values/access.js";
import { amountOf } from "../values/bits.js";
import { leastWidth, toBool } from "../values/coerce.js";
import { join } from "../values/connect.js";
import { apply, choose, intermediate, reduced, result, unsigned } from "../values/operate.js";
import { registerFacade, type Value, valueKey } from "../values/value.js";
import { commonType, expressionAs } from "../values/view.js";
import type { Bool, UInt } from "./integer.js";
import { AggregateBase } from "./signal.js";

function shapeOf({ type }: Value) {
  return type.shape as { length: number; element: Type };
}

function picked(vec: Value, index: Value): Value {
  const element = hardware(shapeOf(vec).element);
  const site = computedHere();
  if (!vec.root) {
    // A view has no expression to index, so reads go through a copy, and writes go to each element in turn.
    const copy = wireValue(aligned(vec.type), unnamed(site), read(index));
    join(copy, vec.signal, site);
    const part = pickedPart(copy, element, index);
    part.redirect = { kind: "choice", index, options: () => partsOf(vec) };
    return part;
  }
  const part = pickedPart(vec, element, index);
  if (vec.redirect) part.redirect = { kind: "choice", index, options: () => partsOf(vec) };
  const { passive, hasAnalog } = element.layout;
  if (!site.variable?.own.length || !passive || hasAnalog || vec.root.kind === "memoryPort") return part;
  // A node gives the variable's name something to hold.
  const alias = nodeValue(read(part), element, site);
  alias.redirect = { kind: "alias", of: part };
  return alias;
}

function tree<T>(items: readonly T[], combine: (a: T, b: T) => T, pass: (item: T) => T = (item) => item): T {
  let layer = items;
  while (layer.length > 1) {
    const next: T[] = [];
    for (let i = 0; i < layer.length; i += 2)
      next.push(i + 1 < layer.length ? combine(layer[i]!, layer[i + 1]!) : pass(layer[i]!));
    layer = next;
  }
  return layer[0]!;
}

/** The ground parts of a source as a type, ready to be compared. */
function groundsAs(type: HardwareType, source: unknown, site: Site): ir.Expression[] {
  const comparable = (ground: ir.Expression) => (ground.type.kind === "sint" ? ground : unsigned(ground));
  if (isGround(type)) return [comparable(expressionAs(type, source, site, "the value of contains"))];
  const wire = wireValue(type, site);
  join(wire, source, site);
  return leavesOf(wire).map((leaf) => comparable(read(leaf)));
}

type Predicate = (element: never, index: number) => unknown;

function checkFunction(given: unknown, method: string): void {
  if (typeof given !== "function") fail("bad-argument", `the argument of ${method}`, "a function", given);
}

class VecSignal extends AggregateBase {
  get length(): number {
    return shapeOf(this[valueKey]).length;
  }

  at(source: unknown): never {
    if (arguments.length > 1) meant("at", arguments, 1, "give each dimension its own call: at(i).at(j)");
    const vec = this[valueKey];
    const isNegative = typeof source === "number" && source < 0;
    const index = isNegative ? source : amountOf(source, "a Vec's index");
    if (typeof index !== "number" && this.length > 0) return picked(vec, index).signal;
    const position = typeof index === "number" ? index : 0;
    if (isNegative || position >= this.length)
      fail("index-out-of-range", "element", position, this.length, valueText(vec));
    return partOf(vec, position).signal;
  }

  [Symbol.iterator](): Iterator<never> {
    return this.elements().values();
  }

  forEach(visit: Predicate): void {
    checkFunction(visit, "forEach");
    this.map(visit);
  }

  map<R>(change: (element: never, index: number, elements: readonly never[]) => R): R[] {
    checkFunction(change, "map");
    // The array is how a function such as RegNext knows that the index is not an argument of its own.
    return this.elements().map((element, index, elements) => change(element, index, elements));
  }

  reduce(combine: (a: never, b: never) => never): never {
    if (arguments.length > 1)
      meant("reduce", arguments, 1, "to start from a value, use [...vec].reduce(combine, value)");
    checkFunction(combine, "reduce");
    return this.someElements("reduce").reduce((a, b) => combine(a, b));
  }

  reduceTree(combine: (a: never, b: never) => never, pass?: (element: never) => never): never {
    checkFunction(combine, "reduceTree");
    return tree(this.someElements("reduceTree"), combine, pass);
  }

  forall(holds: Predicate): Bool {
    return result(reduced("andr", this.conditions(holds, "forall")), bitType("Bool")).signal;
  }

  exists(holds: Predicate): Bool {
    return result(reduced("orr", this.conditions(holds, "exists")), bitType("Bool")).signal;
  }

  contains(source: unknown): Bool {
    if (arguments.length > 1) meant("contains", arguments, 1);
    if (this.length === 0) return this.exists(() => false);
    const type = aligned(commonType([...this.elements(), source], "contains"));
    const site = unnamed(computedHere());
    const wanted = groundsAs(type, source, site);
    const matches = this.elements().map((element) => {
      const equal = groundsAs(type, element, site).map((ground, i) => apply("eq", [ground, wanted[i]!]));
      return intermediate(reduced("andr", equal), site);
    });
    return result(reduced("orr", matches), bitType("Bool")).signal;
  }

  count(holds: Predicate): UInt {
    const bits = this.conditions(holds, "count");
    const site = computedHere();
    const sum = tree(bits, (a, b) => intermediate(apply("add", [a, b]), site)) ?? ir.literal(0n, ir.uintType(1));
    return result(apply("bits", [sum], leastWidth(BigInt(this.length), false) - 1, 0), undefined, site).signal;
  }

  indexWhere(holds: Predicate): UInt {
    this.someElements("indexWhere");
    return this.winner([...this.conditions(holds, "indexWhere").entries()].reverse());
  }

  lastIndexWhere(holds: Predicate): UInt {
    this.someElements("lastIndexWhere");
    return this.winner([...this.conditions(holds, "lastIndexWhere").entries()]);
  }

  /** The position of the last entry whose condition holds, or else of the first. */
  private winner(entries: [number, ir.Expression][]): UInt {
    const site = computedHere();
    const width = ir.addressWidth(this.length);
    let chosen: ir.Expression | undefined;
    for (const [position, condition] of entries) {
      const constant = ir.literal(BigInt(position), ir.uintType(width));
      chosen = chosen ? choose(condition, constant, intermediate(chosen, site)) : constant;
    }
    return result(chosen!, integerType("UInt", width), site).signal;
  }

  private elements(): never[] {
    return partsOf(this[valueKey]).map((part) => part.signal);
  }

  private someElements(method: string): never[] {
    return this.length > 0
      ? this.elements()
      : fail("bad-argument", `the Vec of ${method}`, "one with an element", this);
  }

  private conditions(holds: Predicate, method: string): ir.Expression[] {
    const what = `the condition of ${method}`;
    checkFunction(holds, method);
    return this.map((element, index) => {
      const condition = toBool(holds(element, index), what);
      // The bits are joined or summed, which would hide from the compiler one that proves to be wider.
      return condition.width === null ? expressionAs(bitType("Bool"), condition.signal, here(), what) : read(condition);
    });
  }
}

const isPosition = (key: string | symbol) => typeof key === "string" && /^-?\d+$/.test(key);

// `vec[3]` finds no property until it reaches this, so a long Vec costs nothing for the elements that go unused.
Object.setPrototypeOf(
  VecSignal.prototype,
  new Proxy(Object.create(AggregateBase.prototype), {
    get: (target, key, vec) => (isPosition(key) ? vec.at(Number(key)) : Reflect.get(target, key, vec)),
    set: (target, key, value, vec) =>
      isPosition(key)
        ? fail("javascript-operator", vec[key][valueKey], "JavaScript's =", ".assign(…)")
        : Reflect.set(target, key, value, vec),
  }),
);

registerFacade(["Vec"], VecSignal);
